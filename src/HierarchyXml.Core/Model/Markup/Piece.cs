using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>The kinds of content. Character data comes first.</summary>
internal enum PieceKind
{
    /// <summary>Spaces and tabs, outside or at the ends of text.</summary>
    Space,
    LineEnd,
    Text,
    CData,
    Element,
    Comment,
    Instruction,

    /// <summary>See <see cref="SourceTree.Opaque"/>.</summary>
    Opaque,
}

/// <summary>One item of an element's content, as it is written in the file.</summary>
internal sealed class Piece(PieceKind kind, Slice text)
{
    public readonly PieceKind Kind = kind;
    public readonly Slice Text = text;
    public Piece? Previous;
    public Piece? Next;

    public Piece(HxElement element)
        : this(PieceKind.Element, default) => Element = element;

    public HxElement? Element { get; }

    public Content? List { get; set; }

    /// <summary>The entity that this is a part of.</summary>
    public Expansion? Expansion { get; set; }

    public bool IsLinked { get; set; }

    /// <summary>This piece's part of the sum in its content's <see cref="Tally"/>.</summary>
    public long Share { get; set; }

    public bool IsStale { get; set; }

    public int Rank { get; set; }

    /// <summary>A number that grows from each piece to the next.</summary>
    public int Order
    {
        get
        {
            List!.Rank();
            return Rank;
        }
    }

    /// <summary>Whether this is whitespace that an edit may add to or take from.</summary>
    public bool IsLayout => Kind <= PieceKind.LineEnd && Expansion is null;

    public bool IsSpace => Kind == PieceKind.Space && Expansion is null;

    public bool IsLineEnd => Kind == PieceKind.LineEnd && Expansion is null;

    public bool IsData => Kind is PieceKind.Text or PieceKind.CData;

    /// <summary>Gives a piece with the same text or element, which is not yet in any content.</summary>
    public Piece Copy() => Element is null ? new Piece(Kind, Text) : new Piece(Element);

    /// <summary>Gives the nearest piece on one side that holds an element, or null.</summary>
    public Piece? ElementBeside(bool forward)
    {
        var piece = this;
        do piece = forward ? piece.Next : piece.Previous;
        while (piece is { Element: null });
        return piece;
    }

    /// <summary>Gives the piece for some escaped text, or none for no text.</summary>
    public static List<Piece> OfText(string escaped) => escaped.Length == 0 ? [] : [new Piece(PieceKind.Text, Slice.Of(escaped))];

    /// <summary>Cuts escaped text into its data and the spaces and line ends on either side.</summary>
    public static List<Piece> SplitText(Slice text)
    {
        var pieces = new List<Piece>();
        var data = text.Trim();
        AddLayout(new Slice(text.Buffer, text.Start, data.Start), pieces);
        if (!data.IsEmpty)
            pieces.Add(new Piece(PieceKind.Text, data));
        AddLayout(new Slice(text.Buffer, data.End, text.End), pieces);
        return pieces;
    }

    /// <summary>Gives a CDATA section, comment or processing instruction without its delimiters.</summary>
    public static Slice Inside(PieceKind kind, Slice markup)
    {
        int opening =
            kind == PieceKind.CData ? 9
            : kind == PieceKind.Comment ? 4
            : 2;
        return new Slice(markup.Buffer, markup.Start + opening, markup.End - (kind == PieceKind.Instruction ? 2 : 3));
    }

    /// <summary>Skips the whitespace that belongs to a piece's entity, and gives the last piece reached.</summary>
    public static Piece SkipEntitySpace(Piece piece, bool forward)
    {
        while (
            (forward ? piece.Next : piece.Previous) is { Kind: <= PieceKind.LineEnd } next && next.Expansion == piece.Expansion
        )
        {
            piece = next;
        }

        return piece;
    }

    /// <summary>Gives the pieces after one and before another. Null stands for either end of the content.</summary>
    public static List<Piece> Between(Content content, Piece? after, Piece? end)
    {
        var pieces = new List<Piece>();
        for (var piece = content.After(after); piece != end; piece = piece!.Next)
            pieces.Add(piece!);
        return pieces;
    }

    /// <summary>Gives the nearest piece, this one included, that is not layout.</summary>
    public static Piece? SkipLayout(Piece? piece, bool forward)
    {
        while (piece is { IsLayout: true })
            piece = forward ? piece.Next : piece.Previous;
        return piece;
    }

    private static void AddLayout(Slice space, List<Piece> pieces)
    {
        while (!space.IsEmpty)
        {
            int spaces = 0;
            while (spaces < space.Length && space[spaces] is (byte)' ' or (byte)'\t')
                spaces++;
            int length =
                spaces > 0 ? spaces
                : space.StartsWith("\r\n") ? 2
                : 1;
            pieces.Add(new Piece(spaces > 0 ? PieceKind.Space : PieceKind.LineEnd, space.Take(length)));
            space = space.From(length);
        }
    }
}
