namespace HierarchyXml.Model;

/// <summary>The spelling that a value first had, which returns when the value does.</summary>
internal sealed class OriginalValue(string value, bool preservesSpace, List<Piece> pieces)
{
    public string Value { get; } = value;

    public bool PreservesSpace { get; } = preservesSpace;

    public List<Piece> Pieces { get; } = pieces;
}
