using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>Steps through everything between an element's tags. One run of text may come as several items.</summary>
internal struct ContentReader
{
    private readonly SourceTree? _tree;
    private readonly int _end;
    private readonly int _childLimit;
    private int _start;
    private int _position;
    private int _child;
    private int _nextChild;
    private Piece? _nextPiece;

    public ContentReader(in ElementView parent)
    {
        if (parent.Node?.Content is { } content)
        {
            _nextPiece = content.First;
            return;
        }

        _tree = parent.Tree!;
        ref var entry = ref _tree.Entries[parent.Index];
        _position = entry.ContentStart;
        _end = entry.ContentEnd;
        _nextChild = parent.Index + 1;
        _childLimit = entry.Next;
    }

    public PieceKind Kind { get; private set; }

    /// <summary>The current item, if the content has been opened.</summary>
    public Piece? Piece { get; private set; }

    /// <summary>The current item as it is written, unless it is an element.</summary>
    public readonly Slice Text => Piece?.Text ?? new Slice(_tree!.Bytes, _start, _position);

    public readonly ElementView Element => Piece is null ? new ElementView(_tree!, _child) : new ElementView(Piece.Element!);

    /// <summary>Whether the item is character data of any kind, layout included.</summary>
    public readonly bool IsText => Kind <= PieceKind.CData;

    /// <summary>Whether the item is character data other than literal whitespace.</summary>
    public readonly bool IsData => Kind == PieceKind.CData || (Kind == PieceKind.Text && !Text.IsSpace());

    /// <summary>A number that grows from each item to the next.</summary>
    public readonly int Order => Piece?.Order ?? _start;

    /// <summary>Gives a reader of the parent's content that is positioned on a child.</summary>
    public static ContentReader At(in ElementView child)
    {
        var reader = new ContentReader(child.Parent);
        if (reader._tree is null)
        {
            reader._nextPiece = child.ToElement().Slot;
        }
        else
        {
            reader._nextChild = child.Index;
            reader._position = reader._tree.Entries[child.Index].Start;
        }

        reader.Next();
        return reader;
    }

    /// <summary>Gives a reader whose next item is a piece.</summary>
    public static ContentReader Before(Piece piece) => new() { _nextPiece = piece };

    public bool Next()
    {
        if (_tree is null)
            return NextPiece();
        if (_position == _end)
            return false;

        _start = _position;
        int gapEnd = _nextChild < _childLimit ? _tree.Entries[_nextChild].Start : _end;
        if (_position < gapEnd)
        {
            ReadGap(_tree, gapEnd);
            return true;
        }

        Kind = PieceKind.Element;
        _child = _nextChild;
        _position = _tree.Entries[_child].End;
        _nextChild = _tree.Entries[_child].Next;
        return true;
    }

    /// <summary>Adds the current item, which is character data, to a decoder.</summary>
    public readonly void AppendTo(ValueDecoder decoder) => decoder.AppendData(Kind, Text);

    private bool NextPiece()
    {
        if (_nextPiece is null)
            return false;
        Piece = _nextPiece;
        Kind = Piece.Kind;
        _nextPiece = Piece.Next;
        return true;
    }

    // The scanner has checked this text, so each item's end is sure to be found.
    private void ReadGap(SourceTree tree, int gapEnd)
    {
        if (tree.Opaque is { Count: > 0 } opaque && opaque[opaque.Count - 1].End > _position)
        {
            var next = opaque[Extent.FirstEndingAfter(opaque, _position)];
            gapEnd = Math.Min(gapEnd, next.Start);
            if (next.Start <= _position)
            {
                Kind = PieceKind.Opaque;
                _position = next.End;
                return;
            }
        }

        var gap = new Slice(tree.Bytes, _position, gapEnd);
        Kind =
            gap[0] != '<' ? PieceKind.Text
            : gap.StartsWith("<!--") ? PieceKind.Comment
            : gap.StartsWith("<![CDATA[") ? PieceKind.CData
            : gap.StartsWith("<?") && XmlChars.SkipName(gap.Buffer, gap.Start + 2, gap.End) > gap.Start + 2
                ? PieceKind.Instruction
            : PieceKind.Text;
        _position = Kind switch
        {
            PieceKind.Comment => gap.From(4).Find("-->") + 3,
            PieceKind.CData => gap.From(9).Find("]]>") + 3,
            PieceKind.Instruction => gap.From(2).Find("?>") + 2,
            _ when tree.Dialect.IsTemplate => Template.FindOutside(gap.StartsWith(Template.Open) ? gap : gap.From(1), (byte)'<'),
            _ => Search.Find(gap.Buffer, gap.Start + 1, gap.End, (byte)'<'),
        };
    }
}
