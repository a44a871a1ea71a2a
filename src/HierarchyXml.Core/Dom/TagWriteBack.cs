using System.Xml;
using HierarchyXml.Editing;
using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Dom;

/// <summary>Writes back an element's name and attributes, and declares whatever namespaces they need.</summary>
internal sealed class TagWriteBack(LinkedDocument dom)
{
    public static bool IsSame(in ElementView element, XmlElement node)
    {
        // A new element has not had its prefix checked.
        var scope = element.Scope;
        if (element.Tree is null || element.Name.ToString() != node.Name || (scope.Find(node.Prefix) ?? "") != node.NamespaceURI)
            return false;

        int count = node.HasAttributes ? node.Attributes.Count : 0;
        var property = element.Properties;
        for (int i = 0; i < count; i++)
        {
            var attribute = node.Attributes[i];
            if (
                !property.Next()
                || property.Name.ToString() != attribute.Name
                || property.Value != attribute.Value
                || property.IsDefault == attribute.Specified
            )
            {
                return false;
            }

            if (scope.NamespaceOfProperty(attribute.Name) != attribute.NamespaceURI)
                return false;
        }

        return !property.Next();
    }

    public HxElement Write(HxElement element, XmlElement node)
    {
        var tag = element.OpenTag();
        bool hasNewName = element.Tree is null || element.Name != node.Name;
        if (element.Name != node.Name)
            tag.Rename(QualifiedName.Check(node.Name));

        var attributes = node.Attributes.Cast<XmlAttribute>().Where(attribute => attribute.Specified).ToList();
        foreach (var declaration in attributes.Where(IsDeclaration))
            Put(element, declaration.Name, declaration.Value);
        RemoveDeclarations(element, node);
        DeclareForName(element, node, hasNewName);

        var wanted = attributes.ConvertAll(attribute =>
            IsDeclaration(attribute)
                ? tag.Find(attribute.Name)!
                : Put(element, NameFor(element, node, attribute), attribute.Value)
        );
        var kept = new HashSet<string>(wanted.Select(property => property.Name!));
        if (kept.Count < wanted.Count)
        {
            throw element.Error(
                HxErrorId.InvalidName,
                "Two attributes would be written with the same name. Rename or remove one of them."
            );
        }

        PropertyEdit.RemoveAll(
            tag.Properties.FindAll(property => !kept.Contains(property.Name!) && QualifiedName.DeclaredBy(property.Name!) is null)
        );
        if (dom.IsExact)
            PropertyEdit.Arrange(element, wanted);
        DeclareForValues(element, node);
        return element;
    }

    private static bool IsDeclaration(XmlAttribute attribute) => QualifiedName.DeclaredBy(attribute.Name) is not null;

    private static HxProperty Put(HxElement element, string name, string value)
    {
        var property = element.Tag!.Find(name);
        if (property is { IsDefault: true })
            PropertyEdit.Write(property, XmlForm.Of(value, element));
        else if (property?.Value != value)
            Change(element, property, name, value);
        return element.Tag.Find(name)!;
    }

    private static void Change(HxElement element, HxProperty? old, string name, string value)
    {
        // XmlDocument.Load and MSBuild keep the line breaks of an attribute, which the standard turns into spaces.
        bool joinsLines = old?.Form.Value.HasLineEnd() == true && value.Contains(' ') && !value.Contains('\n');
        if (joinsLines && old!.NamespaceUri != QualifiedName.XsiNamespace)
        {
            LikelyMistake.Note(
                old,
                "joined lines of " + name,
                $"The attribute '{name}' was written on several lines, and is now on one, because its line breaks were read as "
                    + "spaces. If a program relies on those line breaks, put them into the new value."
            );
        }

        PropertyEdit.Put(element, name, XmlForm.Of(value, element));
    }

    private static bool Uses(XmlElement node, string prefix, string uri) =>
        (node.Prefix == prefix && node.NamespaceURI == uri)
        || (
            prefix.Length > 0
            && node.Attributes.Cast<XmlAttribute>()
                .Any(attribute =>
                    attribute.Prefix == prefix && (attribute.NamespaceURI == uri || attribute.NamespaceURI.Length == 0)
                )
        );

    /// <summary>
    /// Gives the default namespace that XmlDocument.Save assumes. For an ancestor without a prefix it goes by the name, and
    /// ignores an xmlns attribute. That is why SetAttribute('xmlns', ...) moves an element's descendants along with it.
    /// </summary>
    private static string DefaultNamespaceAround(XmlElement node)
    {
        for (var above = node.ParentNode as XmlElement; above is not null; above = above.ParentNode as XmlElement)
        {
            if (above.Prefix.Length == 0)
                return above.NamespaceURI;
            if (above.GetAttributeNode("xmlns") is { } declaration)
                return declaration.Value;
        }

        return "";
    }

    private void Declare(HxElement element, string prefix, string uri) =>
        dom.Links.Implied.Add(Put(element, QualifiedName.DeclarationOf(prefix), uri));

    // As with System.Xml's writer, a descendant that still needs one declares it again.
    private void RemoveDeclarations(HxElement element, XmlElement node)
    {
        foreach (var property in dom.IsExact ? element.Properties : [])
        {
            if (
                QualifiedName.DeclaredBy(property.Name!) is { } prefix
                && !node.HasAttribute(property.Name!)
                && !(dom.Links.Implied.Contains(property) && (prefix.Length > 0 || node.Prefix.Length == 0))
                && !Uses(node, prefix, property.Value!)
            )
            {
                PropertyEdit.Unlink(property);
            }
        }
    }

    private void DeclareForName(HxElement element, XmlElement node, bool hasNewName)
    {
        // A prefix without a namespace, from CreateElement('p:a'), can only mean the one that the file has.
        if (node.Prefix.Length > 0 && node.NamespaceURI.Length == 0)
        {
            if (hasNewName)
                Namespaces.CheckDeclared(element, node.Name);
            return;
        }

        string declaration = QualifiedName.DeclarationOf(node.Prefix);
        if (node.GetAttributeNode(declaration)?.Specified == true)
            return;
        string? inherited = element.Container!.Scope.Find(node.Prefix);
        bool inherits = dom.IsExact && node.Prefix.Length == 0 && node.NamespaceURI == DefaultNamespaceAround(node);
        string uri = inherits ? inherited! : node.NamespaceURI;
        if (element.Scope.Find(node.Prefix) == uri)
            return;
        if (uri == inherited && element.Tag!.Find(declaration) is { IsDefault: false } outdated)
        {
            PropertyEdit.Unlink(outdated);
            return;
        }

        Declare(element, node.Prefix, uri);
        if (uri.Length == 0)
        {
            LikelyMistake.Note(
                element,
                "outside " + inherited,
                $"'{node.Name}' has no namespace, so it is written with xmlns=\"\" and is outside its parent's namespace. "
                    + $"To put it in that namespace, use CreateElement('{node.Name}', $parent.NamespaceURI)."
            );
        }
    }

    private string NameFor(HxElement element, XmlElement node, XmlAttribute attribute)
    {
        string uri = attribute.NamespaceURI;
        string prefix = uri == QualifiedName.XmlNamespace ? "xml" : attribute.Prefix;
        if (uri.Length == 0)
        {
            if (element.Tag!.Find(attribute.Name) is null)
                Namespaces.CheckDeclared(element, attribute.Name);
            return attribute.Name;
        }

        if (prefix.Length == 0 || !dom.IsExact)
        {
            if (
                element.Properties.FirstOrDefault(property =>
                    property.LocalName == attribute.LocalName && property.NamespaceUri == uri
                ) is
                { } there
            )
            {
                return there.Name!;
            }

            if (prefix.Length == 0 || element.Scope.Find(prefix) != uri)
                prefix = PrefixInForce(element, uri) ?? prefix;
        }

        if (prefix.Length == 0 || element.Scope.Find(prefix) != uri)
        {
            // A prefix that is already bound to another namespace is not reused, because names or values here may depend on it.
            if (
                prefix.Length == 0
                || (
                    element.Scope.Find(prefix) is { } other
                    && (Uses(node, prefix, other) || element[QualifiedName.DeclarationOf(prefix)] is not null)
                )
            )
            {
                prefix = PrefixInForce(element, uri)
                    ?? Enumerable
                        .Range(1, int.MaxValue)
                        .Select(number => "p" + XmlForm.Format(number))
                        .First(free => element.Scope.Find(free) is null);
            }

            if (element.Scope.Find(prefix) != uri)
                Declare(element, prefix, uri);
        }

        return prefix + ":" + attribute.LocalName;
    }

    private static string? PrefixInForce(HxElement element, string uri) =>
        element.Scope.InForce().Find(pair => pair.Value == uri && pair.Key.Length > 0).Key;

    // The DOM knows nothing of a prefix in a value such as xsi:type="p:Kind", but the file that the node came from does.
    private void DeclareForValues(HxElement element, XmlElement node)
    {
        if (dom.Links.ModelOf(node) is not { } model)
            return;
        var prefixes = new List<string>();
        for (var property = element.View.Properties; property.Next();)
            prefixes.AddRange(Namespaces.PrefixesIn(property));
        foreach (string prefix in prefixes)
        {
            if (element.Scope.Find(prefix) is null && model.Scope.Find(prefix) is { } uri)
                Declare(element, prefix, uri);
        }
    }
}
