using HierarchyXml.Errors;

namespace HierarchyXml.Reading;

/// <summary>A line and column, each counted from 0.</summary>
internal readonly struct TextPosition(long line, long column)
{
    public long Line { get; } = line;

    public long Column { get; } = column;

    public Location In(string? path) => new(path, (int)Math.Min(Line + 1, int.MaxValue), (int)Math.Min(Column + 1, int.MaxValue));
}

/// <summary>
/// Finds lines and columns on demand. It keeps the position of every 1,024th byte rather than of every line,
/// so a look-up costs the same in a file of one long line.
/// </summary>
internal sealed class LineMap(SourceTree tree, int start, TextPosition origin)
{
    private const int Stride = 1024;

    private readonly List<TextPosition> _marks = [origin];

    /// <summary>In a stream's window, the positions of the start tags kept from earlier text, by their offsets.</summary>
    public Dictionary<int, TextPosition>? Earlier { get; set; }

    public TextPosition Find(int offset)
    {
        if (offset <= start)
            return offset < start && Earlier?.TryGetValue(offset, out var position) == true ? position : origin;

        int mark = (offset - start - 1) / Stride;
        for (int last = _marks.Count - 1; last < mark; last++)
            _marks.Add(Walk(_marks[last], start + (last * Stride), start + ((last + 1) * Stride)));
        return Walk(_marks[mark], start + (mark * Stride), offset);
    }

    /// <summary>Finds a position in one pass. Use it only for the last offset that will be asked for.</summary>
    public TextPosition FindLast(int offset) => Walk(_marks[0], start, offset);

    // An expansion takes up the columns of its reference, and everything in it has the reference's position.
    private TextPosition Walk(TextPosition position, int from, int to)
    {
        if (tree.Expansions is { } expansions)
        {
            for (int i = Extent.FirstEndingAfter(expansions, from); i < expansions.Count && expansions[i].Start < to; i++)
            {
                position = WalkText(position, from, Math.Max(from, expansions[i].Start));
                if (expansions[i].End > to)
                    return position;
                position = new TextPosition(position.Line, position.Column + expansions[i].Entity.Length + 2);
                from = expansions[i].End;
            }
        }

        return WalkText(position, from, to);
    }

    private TextPosition WalkText(TextPosition position, int from, int to)
    {
        int lineStart = Search.FindLineStart(tree.Bytes, from, to);
        return new TextPosition(
            position.Line + Search.CountLines(tree.Bytes, from, lineStart),
            (lineStart > from ? 0 : position.Column) + Search.CountChars(tree.Bytes, lineStart, to)
        );
    }
}
