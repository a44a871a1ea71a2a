using System.Runtime.CompilerServices;
using System.Xml;
using HierarchyXml.Editing;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Dom;

/// <summary>Gives the nodes of a document, or of an element as a root, as System.Xml sees them.</summary>
internal sealed class DomWalk
{
    /// <summary>The element that holds the roots of a file that has several, because an XmlDocument allows only one.</summary>
    public const string RootsName = "roots";

    private readonly ElementView _source;
    private readonly DomShape _shape;
    private readonly NameCache _names;
    private Level[] _levels = new Level[16];
    private int _open;
    private bool _isStarted;
    private bool _isRootDue;
    private DomPart[] _parts = [];
    private int _count;
    private int _node;

    public DomWalk(HxElement source, DomShape shape, XmlNameTable names)
    {
        _source = source.View;
        _shape = shape;
        _names = new NameCache(names);
        _isRootDue = !source.IsTop || (shape != DomShape.Data && source.Tree!.RootCount > 1);
        if (!_isRootDue)
            Open(_source, null, Scope.None, keepsSpace: false);
    }

    /// <summary>If set, each element is added to this list as it is read.</summary>
    public List<ElementView>? Elements { get; set; }

    /// <summary>Whether the DOCTYPE comes without its declarations, for when System.Xml cannot read them.</summary>
    public bool HidesSubset { get; set; }

    /// <summary>Whether an element that is shown as a root declares the namespaces that it inherits.</summary>
    public bool DeclaresInherited { get; set; }

    public XmlNameTable NameTable => _names.Table;

    private Scope OuterScope => _open > 0 ? _levels[_open - 1].Scope : Scope.None;

    /// <summary>Gives the next nodes, in an array that is reused if it is large enough. The last node has no type.</summary>
    public ArraySegment<DomPart> Take(int least, DomPart[] room)
    {
        Interruption.Check();
        (_parts, _count) = (room, 0);
        while (_count < least && Next())
            continue;
        if (_count < least)
            Add(XmlNodeType.None, null, null, null);
        return new ArraySegment<DomPart>(_parts, 0, _count);
    }

    public static bool IsEmptyTag(in ElementView element) =>
        !element.IsTop && (element.Node?.Tag?.IsEmptyTag ?? element.Tree!.IsEmptyTag(element.Index)) && !element.Content.Next();

    /// <summary>Whether an element that has not been edited has nothing but whitespace around its children.</summary>
    [MethodImpl(Framework.HotLoop)]
    private static bool HoldsOnlyElements(in ElementView element)
    {
        if (element.Node?.Content is not null || element.IsTop)
            return false;
        var (bytes, entries) = (element.Tree!.Bytes, element.Tree.Entries);
        int at = entries[element.Index].ContentStart;
        for (int child = element.Index + 1; child < entries[element.Index].Next; child = entries[child].Next)
        {
            if (!new Slice(bytes, at, entries[child].Start).IsSpace())
                return false;
            at = entries[child].End;
        }

        return new Slice(bytes, at, entries[element.Index].ContentEnd).IsSpace();
    }

    [MethodImpl(Framework.HotLoop)]
    private bool Next()
    {
        bool isFirst = !_isStarted;
        _isStarted = true;
        if (isFirst && _source.IsTop && _shape != DomShape.Data && ReadDeclaration())
            return true;
        if (_isRootDue)
        {
            _isRootDue = false;
            return Enter(_source);
        }

        while (_open > 0)
        {
            ref var level = ref _levels[_open - 1];
            if (ReadNext(ref level))
                return true;
            if (_levels[--_open].Name is { } name)
                return AddNode(XmlNodeType.EndElement, name, name.NamespaceIn(level.Scope), null, OuterScope);
        }

        return false;
    }

    private ref DomPart Add(XmlNodeType type, NameCache.Parts? name, string? uri, string? value)
    {
        if (_count == _parts.Length)
            Array.Resize(ref _parts, _count * 2);
        ref var part = ref _parts[_count++];
        part = default;
        (part.Type, part.Name, part.Uri, part.Value) = (type, name, uri, value);
        return ref part;
    }

    private bool AddNode(XmlNodeType type, NameCache.Parts? name, string? uri, string? value, Scope scope)
    {
        _node = _count;
        ref var node = ref Add(type, name, uri, value);
        (node.Scope, node.Depth) = (scope, _open > 0 && _levels[0].Name is null ? _open - 1 : _open);
        return true;
    }

    private bool AddNamedNode(XmlNodeType type, string name, string value) =>
        AddNode(type, _names.Of(Slice.Of(name)), null, value, OuterScope);

    private void AddAttribute(NameCache.Parts name, string uri, string value, bool isDefault = false)
    {
        Add(XmlNodeType.Attribute, name, uri, value).IsDefault = isDefault;
        _parts[_node].AttributeCount++;
    }

    private void AddAttribute(string name, string? value)
    {
        if (value is not null)
            AddAttribute(_names.Of(Slice.Of(name)), "", value);
    }

    [MethodImpl(Framework.HotLoop)]
    private bool Enter(in ElementView element)
    {
        Elements?.Add(element);
        var scope = element.Scope;
        var name = _names.Of(element.IsTop ? Slice.Of(RootsName) : element.Name);
        AddNode(XmlNodeType.Element, name, name.NamespaceIn(scope), null, scope);
        ReadAttributes(element, scope);
        if (DeclaresInherited && _open == 0)
            DeclareInherited(element, scope);
        if (_shape == DomShape.Data ? !element.Content.Next() : IsEmptyTag(element))
            _parts[_node].IsEmpty = true;
        else
            Open(element, name, scope, _shape == DomShape.Data ? ElementText.SpaceIsData(element) : scope.PreservesSpace);
        return true;
    }

    [MethodImpl(Framework.HotLoop)]
    private void ReadAttributes(in ElementView element, Scope scope)
    {
        // Only lenient reading allows a repeated name, and then the first one counts.
        var seen = element.Dialect.Mode == HxReadMode.Lenient ? new HashSet<string>() : null;
        for (var property = element.Properties; property.Next();)
        {
            var name = _names.Of(property.Name);
            if (seen?.Add(name.Name) == false)
                continue;
            string uri =
                name.Prefix.Length > 0 ? name.NamespaceIn(scope)
                : name.Name == "xmlns" ? NameTable.Add(QualifiedName.XmlnsNamespace)
                : "";
            AddAttribute(name, uri, property.Value, _shape != DomShape.Data && property.IsDefault);
        }
    }

    private void DeclareInherited(in ElementView element, Scope scope)
    {
        foreach (var binding in scope.InForce())
        {
            string name = QualifiedName.DeclarationOf(binding.Key);
            if (binding.Key != "xml" && binding.Value.Length > 0 && element.FindPropertyValue(name) is null)
                AddAttribute(_names.Of(Slice.Of(name)), NameTable.Add(QualifiedName.XmlnsNamespace), binding.Value);
        }
    }

    [MethodImpl(Framework.HotLoop)]
    private void Open(in ElementView element, NameCache.Parts? name, Scope scope, bool keepsSpace)
    {
        if (_open == _levels.Length)
            Array.Resize(ref _levels, _open * 2);
        ref var level = ref _levels[_open++];
        (level.Name, level.Scope, level.KeepsSpace) = (name, scope, keepsSpace);
        if (!keepsSpace && _shape < DomShape.Whole && HoldsOnlyElements(element))
        {
            level.Holds = Holding.Elements;
            level.Children = element.Children;
        }
        else if (ElementText.TryGetLiteral(element, out var text) && !text.IsSpace())
        {
            level.Holds = Holding.Text;
            level.Text = text.ToString();
        }
        else
        {
            level.Holds = Holding.Anything;
            level.Nodes = new NodeReader(element);
        }
    }

    /// <summary>Moves to the next node of an element that this shape has. Gives false at the element's end.</summary>
    [MethodImpl(Framework.HotLoop)]
    private bool ReadNext(ref Level level)
    {
        switch (level.Holds)
        {
            case Holding.Elements:
                return level.Children.Next() && Enter(level.Children.Current);
            case Holding.Text when level.Text is { } text:
                level.Text = null;
                return AddNode(XmlNodeType.Text, null, null, text, level.Scope);
            case Holding.Anything:
                while (level.Nodes.Next())
                {
                    if (level.Nodes.Kind == PieceKind.Element ? Enter(level.Nodes.Element) : ReadOther(level))
                        return true;
                }

                return false;
            default:
                return false;
        }
    }

    /// <summary>Gives whether this shape includes the node.</summary>
    private bool ReadOther(in Level level)
    {
        ref readonly var node = ref level.Nodes;
        if (node.Kind == PieceKind.Opaque)
            return _shape != DomShape.Data && ReadDoctype(Doctype.Read(node.Text, _source.Dialect)!);
        if (node.Kind <= PieceKind.CData && !ShowsText(level))
            return false;

        if (node.Kind == PieceKind.Instruction)
        {
            string data = ElementText.DataOf(node.Text, _source.Dialect);
            return AddNamedNode(XmlNodeType.ProcessingInstruction, ElementText.TargetOf(node.Text), data);
        }

        var type = node.Kind switch
        {
            PieceKind.CData => XmlNodeType.CDATA,
            PieceKind.Comment => XmlNodeType.Comment,
            _ when !node.IsSpace || _shape == DomShape.Data => XmlNodeType.Text,
            _ => level.KeepsSpace ? XmlNodeType.SignificantWhitespace : XmlNodeType.Whitespace,
        };
        return AddNode(type, null, null, node.Value, level.Scope);
    }

    private bool ShowsText(in Level level) =>
        level.Name is null
            ? level.Nodes.IsSpace && _shape == DomShape.Preserved
            : !level.Nodes.IsSpace || level.KeepsSpace || _shape >= DomShape.Whole;

    private bool ReadDeclaration()
    {
        var content = _source.Content;
        while (!(content.Kind == PieceKind.Opaque && content.Text.StartsWith("<?xml")))
        {
            if (content.Kind == PieceKind.Element || !content.Next())
                return false;
        }

        // Lenient reading lets through what System.Xml would refuse.
        string?[] parts = DeclarationEdit.PartsOf(content.Text);
        (string Name, string? Value)[] attributes =
        [
            ("version", parts[0] == "1.1" ? "1.1" : "1.0"),
            ("encoding", parts[1]),
            ("standalone", parts[2] is "yes" or "no" ? parts[2] : null),
        ];
        var given = attributes.Where(part => part.Value is not null).Select(part => $"{part.Name}=\"{part.Value}\"");
        AddNamedNode(XmlNodeType.XmlDeclaration, "xml", string.Join(" ", given));
        Array.ForEach(attributes, part => AddAttribute(part.Name, part.Value));
        return true;
    }

    private bool ReadDoctype(Doctype doctype)
    {
        AddNamedNode(XmlNodeType.DocumentType, doctype.Name, HidesSubset ? "" : doctype.Subset);
        AddAttribute("PUBLIC", doctype.PublicId);
        AddAttribute("SYSTEM", doctype.SystemId);
        return true;
    }

    // Nearly all elements hold only elements or only plain text, and those are read without stepping through their whitespace.
    private enum Holding
    {
        Elements,
        Text,
        Anything,
    }

    /// <summary>An element whose content is being read. Only the reader that <see cref="Holds"/> calls for is set.</summary>
    private struct Level
    {
        // The document has no name.
        public NameCache.Parts? Name;
        public Scope Scope;
        public bool KeepsSpace;
        public Holding Holds;
        public ChildReader Children;
        public string? Text;
        public NodeReader Nodes;
    }
}
