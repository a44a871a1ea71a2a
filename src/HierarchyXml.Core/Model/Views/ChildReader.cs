using HierarchyXml.Reading;

namespace HierarchyXml.Model;

/// <summary>Steps through an element's child elements.</summary>
internal struct ChildReader
{
    public ElementView Current;

    private readonly SourceTree? _tree;
    private readonly int _limit;
    private int _nextIndex;
    private Piece? _nextPiece;

    public ChildReader(in ElementView parent)
    {
        if (parent.Node?.Content is { } content)
        {
            _nextPiece = content.First;
            return;
        }

        _tree = parent.Tree!;
        _nextIndex = parent.Index + 1;
        _limit = _tree.Entries[parent.Index].Next;
    }

    public bool Next()
    {
        if (_nextIndex < _limit)
        {
            Current = new ElementView(_tree!, _nextIndex);
            _nextIndex = _tree!.Entries[_nextIndex].Next;
            return true;
        }

        while (_nextPiece is { } piece)
        {
            _nextPiece = piece.Next;
            if (piece.Element is null)
                continue;
            Current = new ElementView(piece.Element);
            return true;
        }

        return false;
    }
}
