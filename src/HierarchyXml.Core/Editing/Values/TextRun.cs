using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Editing;

/// <summary>
/// The character data between two other pieces, which may be none. It can be set whatever else its element holds.
/// </summary>
internal sealed class TextRun
{
    private readonly Content _content;
    private readonly Piece? _after;
    private readonly List<Piece> _pieces = [];

    /// <param name="content">The content.</param>
    /// <param name="after">The piece before the run, or null at the start.</param>
    /// <param name="limit">A piece that ends the run, even if it is character data.</param>
    public TextRun(Content content, Piece? after, Piece? limit = null)
    {
        _content = content;
        _after = after;
        for (
            End = content.After(after);
            End is { Kind: <= PieceKind.Text or PieceKind.Opaque } && End != limit;
            End = End.Next
        )
        {
            if (End.Kind != PieceKind.Opaque)
                _pieces.Add(End);
        }
    }

    /// <summary>The piece after the run, or null at the end.</summary>
    public Piece? End { get; }

    /// <summary>The text as it is written.</summary>
    public string Escaped => string.Concat(_pieces.Select(piece => piece.Text.ToString()));

    public string Value => Decode(Escaped);

    /// <summary>Whether it is nothing but literal whitespace, or nothing at all.</summary>
    public bool IsSpace => _pieces.TrueForAll(piece => piece.Text.IsSpace());

    public int LineEnds => _pieces.Count(piece => piece.IsLineEnd);

    private HxElement Holder => _content.Owner;

    /// <summary>
    /// Gives each run of some content. There is one before, between and after the other pieces, even if it is empty.
    /// </summary>
    public static IEnumerable<TextRun> AllOf(Content content)
    {
        var run = new TextRun(content, null);
        for (; run.End is not null; run = new TextRun(content, run.End))
            yield return run;
        yield return run;
    }

    /// <summary>
    /// Sets the value. Its unchanged start and end stay as they are written, unless <paramref name="escaped"/> gives the
    /// whole text.
    /// </summary>
    public void Set(string value, string? escaped = null)
    {
        if (escaped is null || !Means(escaped, value))
            escaped = EscapeChange(value);
        bool isLayout = IsSpace && string.IsNullOrWhiteSpace(escaped) && !Holder.Scope.PreservesSpace;
        if (!isLayout)
            Holder.Owner.ChangeNotifier?.Announce(HxEditKind.Value, Holder, null, Value, value);
        using var parts = Holder.Owner.ChangeNotifier?.Silence();
        var previous = _pieces.Count > 0 ? _pieces[0].Previous : _after;
        _pieces.ForEach(_content.Remove);
        _content.InsertAllAfter(previous, Piece.SplitText(Slice.Of(escaped)));
    }

    /// <summary>Adds empty lines to whitespace that has a line end, until it has this number of line ends.</summary>
    public void Widen(int lineEnds)
    {
        for (int count = LineEnds; count > 0 && count < lineEnds; count++)
        {
            var first = _pieces.Find(piece => piece.IsLineEnd)!;
            _content.InsertAfter(first, new Piece(PieceKind.LineEnd, first.Text));
        }
    }

    private static bool IsSpaceOnOneLine(IEnumerable<char> edge) =>
        edge.TakeWhile(c => XmlChars.IsSpace(c)).ToList() is { Count: > 0 } space
        && !space.Contains('\n')
        && !space.Contains('\r');

    private string EscapeChange(string value)
    {
        string old = Escaped;
        var parts = Split(old);
        int head = 0;
        int tail = parts.Count;
        int start = 0;
        int end = value.Length;
        for (; head < tail && Holds(start, parts[head].Value); head++)
            start += parts[head].Value.Length;
        for (; tail > head && Holds(end - parts[tail - 1].Value.Length, parts[tail - 1].Value); tail--)
            end -= parts[tail - 1].Value.Length;

        string escaped =
            string.Concat(parts.Take(head).Select(part => part.Escaped))
            + Escape(value.Substring(start, end - start))
            + string.Concat(parts.Skip(tail).Select(part => part.Escaped));
        if (!Means(escaped, value))
            escaped = Escape(value);

        // A space at either end of a whole value would be read as indentation, unless there was one there before.
        bool isWhole = _after is null && End is null && !Holder.Scope.PreservesSpace;
        bool hasNewSpace =
            (IsSpaceOnOneLine(escaped) && !IsSpaceOnOneLine(old))
            || (IsSpaceOnOneLine(Enumerable.Reverse(escaped)) && !IsSpaceOnOneLine(Enumerable.Reverse(old)));
        return isWhole && hasNewSpace ? Escaping.EscapeEnds(escaped) : escaped;

        bool Holds(int at, string part) =>
            at >= start && at + part.Length <= end && string.CompareOrdinal(value, at, part, 0, part.Length) == 0;
    }

    /// <summary>Cuts escaped text into references, line ends, and words.</summary>
    private List<(string Escaped, string Value)> Split(string escaped)
    {
        var parts = new List<(string, string)>();
        for (int at = 0, end; at < escaped.Length; at = end)
        {
            end = at + 1;
            while (
                end < escaped.Length
                && !XmlChars.IsSpace(escaped[at])
                && !XmlChars.IsSpace(escaped[end])
                && escaped[end] != '&'
            )
            {
                if (escaped[end++] == ';' && escaped[at] == '&')
                    break;
            }

            if (escaped[at] == '\r' && end < escaped.Length && escaped[end] == '\n')
                end++;
            string part = escaped.Substring(at, end - at);
            parts.Add((part, part[0] is '&' or '\r' || Holder.Owner.Dialect.IsXml11 ? Decode(part) : part));
        }

        return parts;
    }

    private string Escape(string value) => Escaping.ForText(XmlForm.Of(value, Holder), Holder.Owner, keepsEnds: true);

    // Two parts that are each right may together form a line end or the end of a CDATA section.
    private bool Means(string escaped, string value) => !escaped.Contains("]]>") && Decode(escaped) == value;

    private string Decode(string escaped) => new ValueDecoder(Holder.Owner.Dialect).Append(Slice.Of(escaped)).ToString();
}
