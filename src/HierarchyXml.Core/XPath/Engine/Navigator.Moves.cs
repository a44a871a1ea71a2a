using System.Xml.XPath;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;

namespace HierarchyXml.XPath;

internal sealed partial class Navigator
{
    public override bool MoveTo(XPathNavigator other)
    {
        if (other is not Navigator that)
            return false;
        (_element, _type, _content, _property, _namespaces, _namespace) = (
            that._element,
            that._type,
            that._content,
            that._property,
            that._namespaces,
            that._namespace
        );
        return true;
    }

    public override bool MoveToParent() => IsOnElement ? _element.HasParent && StandOn(_element.Parent) : StandOn(_element);

    public override bool MoveToFirstChild() => IsOnElement && MoveAlong(_element, _element.Content, skipsText: false);

    public override bool MoveToNext() =>
        IsOnContent
            ? MoveAlong(_element, _content, skipsText: _type == XPathNodeType.Text)
            : _type == XPathNodeType.Element
                && _element.HasParent
                && MoveAlong(_element.Parent, ContentReader.At(_element), skipsText: false);

    // The XPath engine reaches earlier siblings from the first one, so this need not be quick.
    public override bool MoveToPrevious()
    {
        var walker = Clone();
        if (
            !(IsOnContent || _type == XPathNodeType.Element)
            || !walker.MoveToParent()
            || !walker.MoveToFirstChild()
            || walker.IsSamePosition(this)
        )
        {
            return false;
        }

        var previous = walker.Clone();
        while (walker.MoveToNext() && !walker.IsSamePosition(this))
            previous.MoveTo(walker);
        return MoveTo(previous);
    }

    public override bool MoveToFirstAttribute() => _type == XPathNodeType.Element && MoveAlong(_element.Properties);

    public override bool MoveToNextAttribute() => _type == XPathNodeType.Attribute && MoveAlong(_property);

    public override bool MoveToFirstNamespace(XPathNamespaceScope namespaceScope)
    {
        if (_type != XPathNodeType.Element)
            return false;
        var namespaces = _element.Scope.InForce().FindAll(pair => pair.Key != "xml");
        namespaces.Add(new KeyValuePair<string, string>("xml", QualifiedName.XmlNamespace));
        return MoveToNamespace(namespaces, 0, namespaceScope);
    }

    public override bool MoveToNextNamespace(XPathNamespaceScope namespaceScope) =>
        _type == XPathNodeType.Namespace && MoveToNamespace(_namespaces!, _namespace + 1, namespaceScope);

    public override bool MoveToId(string id)
    {
        if (_element.Dialect.AttributeLists is null)
            return false;
        for (var reader = new DescendantReader(_element.ToElement().Owner.Top.View); reader.Next();)
        {
            if (
                _element.Dialect.FindAttributes(reader.Current.Name)?.IdName is { } name
                && reader.Current.FindPropertyValue(name) == id
            )
            {
                return StandOn(reader.Current);
            }
        }

        return false;
    }

    public bool StandOn(in ElementView element)
    {
        _element = element;
        _type = element.IsTop ? XPathNodeType.Root : XPathNodeType.Element;
        return true;
    }

    // Adjacent text and CDATA are one node, which is identified by its first item.
    private bool MoveAlong(in ElementView parent, ContentReader content, bool skipsText)
    {
        Interruption.Check();
        while (content.Next())
        {
            if (content.Kind == PieceKind.Element)
                return StandOn(content.Element);
            if (content.Kind == PieceKind.Opaque || (content.IsText && (skipsText || parent.IsTop)))
                continue;

            _element = parent;
            _content = content;
            _type =
                content.IsText ? XPathNodeType.Text
                : content.Kind == PieceKind.Comment ? XPathNodeType.Comment
                : XPathNodeType.ProcessingInstruction;
            return true;
        }

        return false;
    }

    private bool MoveAlong(PropertyReader property)
    {
        Interruption.Check();
        while (property.Next())
        {
            if (!ShowsDeclarations && QualifiedName.IsDeclaration(property.Name))
                continue;
            _property = property;
            _type = XPathNodeType.Attribute;
            return true;
        }

        return false;
    }

    private bool MoveToNamespace(List<KeyValuePair<string, string>> namespaces, int index, XPathNamespaceScope scope)
    {
        for (; index < namespaces.Count; index++)
        {
            string prefix = namespaces[index].Key;
            bool isRoot = !_element.HasParent || _element.Parent.IsTop;
            if (scope != XPathNamespaceScope.All && prefix == "xml")
                continue;
            if (
                scope == XPathNamespaceScope.Local
                && !isRoot
                && _element.FindPropertyValue(QualifiedName.DeclarationOf(prefix)) is null
            )
            {
                continue;
            }

            (_namespaces, _namespace, _type) = (namespaces, index, XPathNodeType.Namespace);
            return true;
        }

        return false;
    }
}
