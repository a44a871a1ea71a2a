namespace HierarchyXml.Diffing;

/// <summary>A run of old lines and the new lines that replace it.</summary>
internal sealed class LineChange(int oldStart, int newStart)
{
    public int OldStart { get; } = oldStart;

    public int NewStart { get; } = newStart;

    public int OldEnd { get; set; } = oldStart;

    public int NewEnd { get; set; } = newStart;
}

/// <summary>
/// Finds the changed lines. Where several answers are equally good it makes the choices that git makes, because those
/// decide whether a merge by lines is clean, and in what order its result is.
/// </summary>
internal static class LineDiff
{
    private const int MostNeighbours = 100;

    /// <summary>Cuts text after each line feed. As in git and patch, a carriage return is part of its line.</summary>
    public static List<string> LinesOf(string text)
    {
        var lines = new List<string>();
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = text.IndexOf('\n', start) is >= 0 and var feed ? feed + 1 : text.Length;
            lines.Add(text.Substring(start, end - start));
        }

        return lines;
    }

    /// <summary>Counts the items that two lists share at their starts, and of the other items those at their ends.</summary>
    public static (int Head, int Tail) SameEnds<T>(IReadOnlyList<T> left, IReadOnlyList<T> right, Func<T, T, bool> areSame)
    {
        int most = Math.Min(left.Count, right.Count);
        int head = 0;
        while (head < most && areSame(left[head], right[head]))
            head++;
        int tail = 0;
        while (head + tail < most && areSame(left[left.Count - 1 - tail], right[right.Count - 1 - tail]))
            tail++;
        return (head, tail);
    }

    public static List<LineChange> Find<T>(List<T> oldLines, List<T> newLines)
        where T : notnull
    {
        var numbers = new Dictionary<T, int>();
        var (old, now) = (Number(oldLines), Number(newLines));
        var (head, tail) = SameEnds(old, now, (left, right) => left == right);

        bool[] removed = [.. old.Select((_, at) => at >= head && at < old.Length - tail)];
        bool[] added = [.. now.Select((_, at) => at >= head && at < now.Length - tail)];
        var oldTried = WorthMatching(old, head, old.Length - tail, Tally(now, numbers.Count));
        var newTried = WorthMatching(now, head, now.Length - tail, Tally(old, numbers.Count));
        var search = new CommonSubsequence([.. oldTried.Select(at => old[at])], [.. newTried.Select(at => now[at])]);
        search.Find((left, right) => removed[oldTried[left]] = added[newTried[right]] = false);

        Slide(old, removed, added);
        Slide(now, added, removed);
        return ChangesOf(removed, added);

        int[] Number(List<T> lines) =>
            [.. lines.Select(line => numbers.TryGetValue(line, out int number) ? number : numbers[line] = numbers.Count)];
    }

    private static int[] Tally(int[] lines, int kinds)
    {
        var counts = new int[kinds];
        foreach (int line in lines)
            counts[line]++;
        return counts;
    }

    /// <summary>
    /// Gives the places of the lines that the other text has too. A very common line, such as an end tag, is left out
    /// where it stands among new lines, because a match there would be chance.
    /// </summary>
    private static List<int> WorthMatching(int[] lines, int start, int end, int[] countInOther)
    {
        int common = 1;
        while (common < 1024 && common * common <= lines.Length)
            common *= 2;
        var places = Enumerable.Range(start, end - start);
        return [.. places.Where(at => Matches(at) > 0 && (Matches(at) < common || !IsAmongNew(at)))];

        int Matches(int at) => countInOther[lines[at]];

        bool IsAmongNew(int at) =>
            Neighbours(at, -1) is { New: > 0 } above
            && Neighbours(at, 1) is { New: > 0 } below
            && above.New + below.New > 3 * (above.Common + below.Common + 2);

        (int New, int Common) Neighbours(int from, int step)
        {
            var seen = (New: 0, Common: 0);
            for (int at = from + step; at >= start && at < end && seen.New + seen.Common < MostNeighbours; at += step)
            {
                if (Matches(at) == 0)
                    seen.New++;
                else if (Matches(at) >= common)
                    seen.Common++;
                else
                    break;
            }

            return seen;
        }
    }

    /// <summary>
    /// A run of changed lines can be shifted while the line that it gives up equals the one that it takes. This joins the
    /// runs that can meet, and leaves each one at the last place where it faces a change in the other text, or else lowest.
    /// </summary>
    private static void Slide(int[] lines, bool[] changed, bool[] changedInOther)
    {
        // A place is named by the number of unchanged lines above it, which is the same in both texts.
        var facesChange = new bool[changedInOther.Length + 1];
        int place = 0;
        foreach (bool isChanged in changedInOther)
        {
            if (isChanged)
                facesChange[place] = true;
            else
                place++;
        }

        int start = 0;
        int end = 0;
        for (place = 0; start < lines.Length; start = end + 1, place++)
        {
            end = start;
            Widen();
            for (int size = 0; size < end - start;)
            {
                size = end - start;
                while (start > 0 && lines[start - 1] == lines[end - 1])
                    ShiftUp();
                int facing = facesChange[place] ? place : -1;
                while (end < lines.Length && lines[start] == lines[end])
                {
                    (changed[start++], changed[end++]) = (false, true);
                    Widen();
                    facing = facesChange[++place] ? place : facing;
                }

                while (size == end - start && facing >= 0 && place > facing)
                    ShiftUp();
            }
        }

        void ShiftUp()
        {
            (changed[--start], changed[--end]) = (true, false);
            place--;
            Widen();
        }

        void Widen()
        {
            while (start > 0 && changed[start - 1])
                start--;
            while (end < lines.Length && changed[end])
                end++;
        }
    }

    private static List<LineChange> ChangesOf(bool[] removed, bool[] added)
    {
        var changes = new List<LineChange>();
        for (int old = 0, now = 0; old < removed.Length || now < added.Length; old++, now++)
        {
            var (oldStart, newStart) = (old, now);
            while (old < removed.Length && removed[old])
                old++;
            while (now < added.Length && added[now])
                now++;
            if (old > oldStart || now > newStart)
                changes.Add(new LineChange(oldStart, newStart) { OldEnd = old, NewEnd = now });
        }

        return changes;
    }
}
