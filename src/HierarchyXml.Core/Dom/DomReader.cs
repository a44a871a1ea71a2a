using System.Xml;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Reading;

namespace HierarchyXml.Dom;

/// <summary>An XmlReader over the nodes that a <see cref="DomWalk"/> gives.</summary>
internal sealed class DomReader(DomWalk walk) : XmlReader
{
    private const int PartsAhead = 4096;

    private DomPart[] _parts = new DomPart[8];
    private int _count;
    private ArraySegment<DomPart> _ahead;
    private Task? _walking;
    private int _node;

    // The index of the node, or of the attribute on which the reader stands.
    private int _current;
    private bool _isInValue;

    public DomReader(HxElement source, DomShape shape, XmlNameTable names)
        : this(new DomWalk(source, shape, names)) { }

    /// <summary>Whether another thread walks ahead. The caller must then use neither the source nor its name table.</summary>
    public bool ReadsAhead { get; set; }

    /// <summary>What relative addresses in the document start from.</summary>
    public Uri? Address { get; set; }

    public override string BaseURI => Address?.AbsoluteUri ?? "";

    public override XmlNameTable NameTable => walk.NameTable;

    public override ReadState ReadState =>
        _count == 0 ? ReadState.Initial
        : Node.Type == XmlNodeType.None ? ReadState.EndOfFile
        : ReadState.Interactive;

    public override bool EOF => ReadState == ReadState.EndOfFile;

    public override int Depth => Node.Depth + (_current == _node ? 0 : 1) + (_isInValue ? 1 : 0);

    public override XmlNodeType NodeType => _isInValue ? XmlNodeType.Text : Current.Type;

    public override string Name => CurrentName?.Name ?? "";

    public override string LocalName =>
        (Node.Type is XmlNodeType.ProcessingInstruction or XmlNodeType.DocumentType ? CurrentName?.Name : CurrentName?.LocalName)
        ?? "";

    public override string Prefix => CurrentName?.Prefix ?? "";

    public override string NamespaceURI => _isInValue ? "" : Current.Uri ?? "";

    public override string Value => Current.Value ?? "";

    public override bool IsDefault => Current.IsDefault;

    public override bool IsEmptyElement => Current.IsEmpty;

    public override int AttributeCount => Node.AttributeCount;

    public override XmlSpace XmlSpace => Node.Scope?.PreservesSpace == true ? XmlSpace.Preserve : XmlSpace.None;

    private ref DomPart Node => ref _parts[_node];

    private ref DomPart Current => ref _parts[_current];

    private NameCache.Parts? CurrentName => _isInValue ? null : Current.Name;

    public override bool Read()
    {
        _node += 1 + Node.AttributeCount;
        if (_node >= _count)
            TakeNextParts();
        (_current, _isInValue) = (_node, false);
        return Node.Type != XmlNodeType.None;
    }

    public override string? LookupNamespace(string prefix) => (Node.Scope ?? Scope.None).Find(prefix);

    public override void ResolveEntity() => throw new InvalidOperationException("Entities are already expanded.");

    public override string GetAttribute(int i) =>
        (i < AttributeCount ? ValueAt(i) : null) ?? throw new ArgumentOutOfRangeException(nameof(i));

    public override string? GetAttribute(string name) => ValueAt(IndexOf(name));

    public override string? GetAttribute(string name, string? namespaceURI) => ValueAt(IndexOf(name, namespaceURI));

    public override bool MoveToAttribute(string name) => MoveTo(IndexOf(name));

    public override bool MoveToAttribute(string name, string? ns) => MoveTo(IndexOf(name, ns));

    public override bool MoveToFirstAttribute() => MoveTo(0);

    public override bool MoveToNextAttribute() => MoveTo(_current - _node);

    public override bool MoveToElement()
    {
        bool moves = _current != _node;
        (_current, _isInValue) = (_node, false);
        return moves;
    }

    public override bool ReadAttributeValue() => _current != _node && !_isInValue && (_isInValue = true);

    protected override void Dispose(bool disposing)
    {
        if (_walking is not null)
            Task.WaitAny(_walking);
        base.Dispose(disposing);
    }

    private void TakeNextParts()
    {
        var room = _parts;
        _walking?.GetAwaiter().GetResult();
        var next = _walking is null ? walk.Take(1, room) : _ahead;
        (_parts, _count, _node) = (next.Array!, next.Count, 0);
        if (ReadsAhead)
            WalkAhead(_walking is null ? new DomPart[8] : room);
    }

    private void WalkAhead(DomPart[] room) => _walking = ParallelLoop.Start(() => _ahead = walk.Take(PartsAhead, room));

    private int IndexOf(string name) => IndexOf(part => part.Name!.Name == name);

    private int IndexOf(string name, string? uri) => IndexOf(part => part.Name!.LocalName == name && part.Uri == (uri ?? ""));

    // It is negative if there is no such attribute.
    private int IndexOf(Predicate<DomPart> matches) =>
        Array.FindIndex(_parts, _node + 1, AttributeCount, matches) - _node - 1;

    private string? ValueAt(int attribute) => attribute < 0 ? null : _parts[_node + 1 + attribute].Value;

    private bool MoveTo(int attribute)
    {
        if (attribute < 0 || attribute >= AttributeCount)
            return false;
        (_current, _isInValue) = (_node + 1 + attribute, false);
        return true;
    }
}
