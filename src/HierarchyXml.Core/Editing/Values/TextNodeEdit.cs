using HierarchyXml.Model;

namespace HierarchyXml.Editing;

/// <summary>
/// Sets one of XPath's text nodes. It holds on to its own pieces, as a removal may since have joined it to the next.
/// </summary>
internal sealed class TextNodeEdit
{
    private readonly Content _content;
    private List<Piece> _pieces = [];
    private Piece? _after;

    public TextNodeEdit(Piece first)
    {
        _content = first.List!;
        for (var piece = first; piece is { Kind: <= PieceKind.CData or PieceKind.Opaque }; piece = piece.Next)
            _pieces.Add(piece);
        IsWholeValue =
            HasOnlyComments(first.Previous, forward: false) && HasOnlyComments(_pieces[_pieces.Count - 1].Next, forward: true);
    }

    /// <summary>
    /// Whether its element held no child and no other text when it was selected, so that it is that element's value.
    /// </summary>
    public bool IsWholeValue { get; }

    public bool IsStale => _pieces.Count > 0 ? !_pieces.TrueForAll(piece => piece.IsLinked) : _after?.IsLinked == false;

    public void Set(string value)
    {
        var after = _pieces.Count > 0 ? _pieces[0].Previous : _after;
        var end = _content.After(_pieces.LastOrDefault() ?? after);
        if (_pieces.Exists(piece => piece.Kind == PieceKind.CData))
        {
            _pieces.ForEach(_content.Remove);
            _content.InsertAllAfter(after, value.Length == 0 ? [] : Escaping.ForCData(value, _content.Owner.Owner));
        }
        else
        {
            new TextRun(_content, after, end).Set(value);
        }

        var pieces = Piece.Between(_content, after, end);
        foreach (var edge in new[] { pieces.LastOrDefault(), after }.OfType<Piece>())
            Removal.KeepApart(edge);
        if (!_content.IsMixed && value.Length > 0)
            _content.SetMixed(null);
        (_pieces, _after) = (pieces, after);
    }

    // Processing instructions count as comments here.
    private static bool HasOnlyComments(Piece? piece, bool forward)
    {
        while (piece is { Kind: > PieceKind.Element })
            piece = forward ? piece.Next : piece.Previous;
        return piece is null;
    }
}
