using HierarchyXml.Platform;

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
/// Finds the changed lines with Myers's algorithm, which gives the fewest changes. Its cost grows with the square
/// of their number, so after a bounded number it settles for the path that got furthest and starts again from there.
/// </summary>
internal static class LineDiff
{
    private const int Horizon = 512;

    public static List<LineChange> Find(List<string> oldLines, List<string> newLines)
    {
        var ids = new Dictionary<string, int>();
        int[] left = Number(oldLines);
        int[] right = Number(newLines);
        var changes = new List<LineChange>();
        for (var at = (Old: 0, New: 0); at.Old < left.Length || at.New < right.Length;)
            at = Advance(left, right, at, changes);
        return changes;

        int[] Number(List<string> lines) =>
            lines.ConvertAll(line => ids.TryGetValue(line, out int id) ? id : ids[line] = ids.Count).ToArray();
    }

    private static (int Old, int New) Advance(int[] left, int[] right, (int Old, int New) start, List<LineChange> changes)
    {
        Interruption.Check();

        // rounds[d][i] is how far into the old lines a path gets with d changes, of which i are removals; -1 if there is none.
        var rounds = new List<int[]>();
        int best = 0;
        for (bool isDone = false; !isDone && rounds.Count <= Horizon;)
        {
            int d = rounds.Count;
            var round = new int[d + 1];
            long furthest = -1;
            for (int i = 0; i <= d; i++)
            {
                int x =
                    d == 0 ? start.Old
                    : CameByRemoval(d, i) ? rounds[d - 1][i - 1] + 1
                    : i < d ? rounds[d - 1][i]
                    : -1;
                int y = NewLineAt(x, d, i);
                while (x >= 0 && x < left.Length && y < right.Length && left[x] == right[y])
                    (x, y) = (x + 1, y + 1);
                round[i] = x < 0 || x > left.Length || y > right.Length ? -1 : x;
                if (round[i] < 0)
                    continue;

                // Among paths that got equally far, the one nearest the diagonal is the best guess.
                long reach = ((long)(x + y) << 16) - Math.Abs((2 * i) - d);
                if (reach > furthest)
                    (furthest, best) = (reach, i);
                isDone |= x == left.Length && y == right.Length;
            }

            rounds.Add(round);
        }

        var steps = new Stack<(int Old, int New, bool IsRemoval)>();
        for (int d = rounds.Count - 1, i = best; d > 0; d--)
        {
            bool isRemoval = CameByRemoval(d, i);
            if (isRemoval)
                i--;
            steps.Push((rounds[d - 1][i], NewLineAt(rounds[d - 1][i], d - 1, i), isRemoval));
        }

        foreach (var step in steps)
            Record(changes, step.Old, step.New, step.IsRemoval);
        int end = rounds[rounds.Count - 1][best];
        return (end, NewLineAt(end, rounds.Count - 1, best));

        int NewLineAt(int x, int d, int removals) => start.New + (x - start.Old) - removals + (d - removals);

        bool CameByRemoval(int d, int i) =>
            i > 0 && rounds[d - 1][i - 1] is >= 0 and var x && x < left.Length && (i == d || x >= rounds[d - 1][i]);
    }

    private static void Record(List<LineChange> changes, int oldLine, int newLine, bool isRemoval)
    {
        var change = changes.Count > 0 ? changes[changes.Count - 1] : null;
        if (change is null || change.OldEnd != oldLine || change.NewEnd != newLine)
            changes.Add(change = new LineChange(oldLine, newLine));
        if (isRemoval)
            change.OldEnd++;
        else
            change.NewEnd++;
    }
}
