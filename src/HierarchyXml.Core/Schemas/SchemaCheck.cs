using System.Xml;
using System.Xml.Schema;
using HierarchyXml.Errors;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Schemas;

/// <summary>Passes a document through System.Xml's validator, and records the place of each problem.</summary>
internal sealed class SchemaCheck : IXmlNamespaceResolver, IXmlLineInfo
{
    private readonly NameTable _names = new();
    private readonly List<HxException> _problems = [];
    private ElementView _element;
    private int _offset;

    // The validator keeps these for keys and references, whose problems it finds only later.
    int IXmlLineInfo.LineNumber => _element.Tree!.Locate(_offset).Line;

    int IXmlLineInfo.LinePosition => _element.Tree!.Locate(_offset).Column;

    /// <summary>The document must have no edits, because only its source has line numbers.</summary>
    public List<HxException> Run(HxDocument document, XmlSchemaSet schemas)
    {
        // A schema's patterns are regular expressions, which can run for a very long time on one value.
        for (var roots = document.Top.View.Children; roots.Next();)
            ParallelLoop.RunAbandonable(() => Validate(roots.Current, schemas));
        return _problems;
    }

    bool IXmlLineInfo.HasLineInfo() => true;

    IDictionary<string, string> IXmlNamespaceResolver.GetNamespacesInScope(XmlNamespaceScope scope) =>
        _element.Scope.InForce().ToDictionary(pair => pair.Key, pair => pair.Value);

    string? IXmlNamespaceResolver.LookupNamespace(string prefix) =>
        _element.Scope.Find(prefix) is { } uri ? _names.Add(uri) : null;

    string? IXmlNamespaceResolver.LookupPrefix(string namespaceName) =>
        _element.Scope.InForce().Find(pair => pair.Value == namespaceName).Key;

    private void Validate(in ElementView root, XmlSchemaSet schemas)
    {
        var flags = XmlSchemaValidationFlags.ProcessIdentityConstraints | XmlSchemaValidationFlags.AllowXmlAttributes;
        var validator = new XmlSchemaValidator(_names, schemas, this, flags) { XmlResolver = null, LineInfoProvider = this };
        validator.ValidationEventHandler += (_, problem) =>
            Report(problem.Message, problem.Exception.LineNumber, problem.Exception.LinePosition);
        validator.Initialize();

        var open = new Stack<(ElementView Element, ContentReader Content)>();
        Start(validator, root);

        // The validator silently accepts an element from a namespace that it has no schema for.
        string uri = root.Scope.NamespaceOfElement(root.Name.ToString());
        if (_problems.Count == 0 && !schemas.Contains(uri))
            Report($"No schema was given for the root element's namespace, '{uri}'. Add that schema to -Schema.", 0, 0);

        for (open.Push((root, root.Content)); open.Count > 0;)
        {
            Interruption.Check();
            var (element, content) = open.Pop();
            StandOn(element);
            if (!SkipToChild(validator, ref content))
            {
                validator.ValidateEndElement(null);
                continue;
            }

            open.Push((element, content));
            open.Push((content.Element, content.Element.Content));
            Start(validator, content.Element);
        }

        validator.EndValidation();
    }

    private bool SkipToChild(XmlSchemaValidator validator, ref ContentReader content)
    {
        while (content.Next())
        {
            if (content.Kind == PieceKind.Element)
                return true;
            if (!content.IsText)
                continue;
            var decoder = new ValueDecoder(_element.Dialect);
            content.AppendTo(decoder);
            if (content.IsData)
                validator.ValidateText(decoder.ToString());
            else
                validator.ValidateWhitespace(decoder.ToString());
        }

        return false;
    }

    private void Start(XmlSchemaValidator validator, in ElementView element)
    {
        StandOn(element);
        var scope = element.Scope;
        var properties = new List<(string LocalName, string Uri, string Value, int Offset)>();
        for (var property = element.Properties; property.Next();)
        {
            string name = property.Name.ToString();
            int offset = property.Name.Buffer == element.Tree!.Bytes ? property.Name.Start : _offset;
            if (QualifiedName.DeclaredBy(name) is null)
            {
                properties.Add(
                    (_names.Add(QualifiedName.LocalOf(name)), _names.Add(scope.NamespaceOfProperty(name)), property.Value, offset)
                );
            }
        }

        string elementName = element.Name.ToString();
        validator.ValidateElement(
            _names.Add(QualifiedName.LocalOf(elementName)),
            _names.Add(scope.NamespaceOfElement(elementName)),
            null,
            Instance("type"),
            Instance("nil"),
            null,
            null
        );
        foreach (var property in properties)
        {
            _offset = property.Offset;
            validator.ValidateAttribute(property.LocalName, property.Uri, property.Value, null);
        }

        StandOn(element);
        validator.GetUnspecifiedDefaultAttributes([]);
        validator.ValidateEndOfAttributes(null);

        string? Instance(string name) =>
            properties.Find(property => property.LocalName == name && property.Uri == QualifiedName.XsiNamespace).Value;
    }

    private void StandOn(in ElementView element)
    {
        _element = element;
        _offset = element.Tree!.Entries[element.Index].Start;
    }

    private void Report(string cause, int line, int column) =>
        _problems.Add(
            new HxException(
                HxErrorId.SchemaViolation,
                cause,
                line > 0 ? new Location(_element.Tree!.Origin, line, column) : _element.Tree!.Locate(_offset)
            )
        );
}
