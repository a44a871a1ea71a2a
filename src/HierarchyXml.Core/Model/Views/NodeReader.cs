using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>
/// Steps through content as other XML models see it: a run of text is one node. Opaque pieces are skipped, except for a
/// document's DOCTYPE.
/// </summary>
internal struct NodeReader
{
    private readonly Dialect _dialect;
    private readonly bool _isTop;
    private ContentReader _ahead;
    private bool _hasMore;
    private string? _joined;

    public NodeReader(in ElementView parent)
    {
        _dialect = parent.Dialect;
        _isTop = parent.IsTop && parent.Tree!.RootCount < 2;
        _ahead = parent.Content;
        _hasMore = _ahead.Next();
    }

    /// <summary>The kind, which is <see cref="PieceKind.Text"/> for any run of text.</summary>
    public PieceKind Kind { get; private set; }

    public ElementView Element { get; private set; }

    /// <summary>The node as it is written, unless it is an element or a run of several parts.</summary>
    public Slice Text { get; private set; }

    /// <summary>The node's piece, or the first of them, if the content has been opened.</summary>
    public Piece? Piece { get; private set; }

    /// <summary>Whether this is a run of nothing but literal whitespace.</summary>
    public bool IsSpace { get; private set; }

    /// <summary>The node's text. For a processing instruction that is its target, a space and its data.</summary>
    public readonly string Value =>
        Kind != PieceKind.Text ? ElementText.TextOf(Kind, Text, _dialect)
        : _joined is not null ? _joined
        : ValueDecoder.IsLiteralText(Text, _dialect) ? Text.ToString()
        : new ValueDecoder(_dialect).Append(Text).ToString();

    public bool Next()
    {
        while (_hasMore && IsHidden())
            _hasMore = _ahead.Next();
        if (!_hasMore)
            return false;

        Kind = _ahead.Kind < PieceKind.Text ? PieceKind.Text : _ahead.Kind;
        Piece = _ahead.Piece;
        if (Kind == PieceKind.Element)
            Element = _ahead.Element;
        else
            Text = _ahead.Text;
        IsSpace = Kind == PieceKind.Text && Text.IsSpace();
        _joined = null;
        _hasMore = _ahead.Next();
        if (Kind == PieceKind.Text && _hasMore && (_ahead.Kind <= PieceKind.Text || IsHidden()))
            JoinRun();
        return true;
    }

    private readonly bool IsHidden() =>
        _ahead.Kind == PieceKind.Opaque && !(_isTop && Doctype.Read(_ahead.Text, _dialect) is not null);

    private void JoinRun()
    {
        var decoder = new ValueDecoder(_dialect).Append(Text);
        for (; _hasMore && (_ahead.Kind <= PieceKind.Text || IsHidden()); _hasMore = _ahead.Next())
        {
            if (_ahead.Kind == PieceKind.Opaque)
                continue;
            decoder.Append(_ahead.Text);
            IsSpace &= _ahead.Text.IsSpace();
        }

        _joined = decoder.ToString();
    }
}
