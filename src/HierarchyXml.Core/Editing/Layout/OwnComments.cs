using HierarchyXml.Model;

namespace HierarchyXml.Editing;

/// <summary>The comments that are about an element: those on the lines directly above it, and those that end its line.</summary>
internal sealed class OwnComments
{
    private readonly HxElement _element;
    private readonly List<Piece> _above;
    private readonly List<Piece> _after = [];

    public OwnComments(HxElement element)
    {
        _element = element;
        var slot = element.OpenSlot();
        _above = Piece.Between(slot.List!, Insertion.AboveItsComments(slot).Previous, slot).FindAll(piece => !piece.IsLayout);

        var end = slot.Next;
        for (; end is { IsSpace: true } or { Kind: PieceKind.Comment, Expansion: null }; end = end.Next)
            _after.Add(end);
        if (!(end?.IsLineEnd ?? Indent.Of(slot, out _)))
            _after.Clear();
        if (
            end is { IsLineEnd: true }
            && Indent.StartOfLine(_above.FirstOrDefault() ?? slot) is { } start
            && Indent.Of(slot, out _)
        )
        {
            Lines = Piece.Between(slot.List!, start.Previous, end);
        }

        while (_after.Count > 0 && _after[_after.Count - 1].IsSpace)
            _after.RemoveAt(_after.Count - 1);
    }

    /// <summary>
    /// The element's and the comments' lines without the last line end, or null if they share one with something else.
    /// </summary>
    public List<Piece>? Lines { get; }

    public void Remove()
    {
        foreach (var comment in _after.Concat(_above).Where(piece => !piece.IsSpace))
            Removal.Remove(comment);
    }

    /// <summary>Writes them beside the element, wherever that now is.</summary>
    public void PutBack()
    {
        var slot = _element.Slot!;
        var content = slot.List!;
        _above.ForEach(comment => Insertion.Before(slot, Copy(comment), model: slot));
        content.InsertAllAfter(slot, _after.FindAll(piece => !piece.IsSpace || !content.HasSignificantSpace).ConvertAll(Copy));
    }

    private Piece Copy(Piece piece) => new(piece.Kind, NodeImport.WithLineEnds(piece.Text, _element.Owner));
}
