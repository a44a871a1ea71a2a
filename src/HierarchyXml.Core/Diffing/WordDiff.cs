namespace HierarchyXml.Diffing;

/// <summary>Finds what changed within a line, in whole words.</summary>
internal static class WordDiff
{
    // Changes that are only a character or two apart, as in a version number, are easier to read as one.
    private const int ShortestGap = 3;

    /// <summary>Gives the changes as ranges of characters, or none if the lines have too little in common.</summary>
    public static List<LineChange> Find(string oldLine, string newLine)
    {
        var (oldWords, oldStarts) = Words(oldLine);
        var (newWords, newStarts) = Words(newLine);
        var changes = new List<LineChange>();
        foreach (var words in LineDiff.Find(oldWords, newWords))
        {
            if (changes.Count == 0 || oldStarts[words.OldStart] - changes[changes.Count - 1].OldEnd > ShortestGap)
                changes.Add(new LineChange(oldStarts[words.OldStart], newStarts[words.NewStart]));
            changes[changes.Count - 1].OldEnd = oldStarts[words.OldEnd];
            changes[changes.Count - 1].NewEnd = newStarts[words.NewEnd];
        }

        int kept = oldLine.Length - changes.Sum(change => change.OldEnd - change.OldStart);
        return kept * 2L >= Math.Min(oldLine.Length, newLine.Length) ? changes : [];
    }

    /// <summary>Counts the characters that two lines share at their starts and their ends.</summary>
    public static int SharedEnds(string left, string right)
    {
        int most = Math.Min(left.Length, right.Length);
        int start = 0;
        while (start < most && left[start] == right[start])
            start++;
        int end = 0;
        while (start + end < most && left[left.Length - 1 - end] == right[right.Length - 1 - end])
            end++;
        return start + end;
    }

    // A long word is cut up, so that one changed letter in a key or a hash can still be found.
    private static (List<string> Words, List<int> Starts) Words(string line)
    {
        const int LongestWord = 24;
        var words = new List<string>();
        var starts = new List<int> { 0 };
        for (int start = 0, end; start < line.Length; start = end)
        {
            end = start + 1;
            while (
                end < line.Length
                && (
                    char.IsLowSurrogate(line[end])
                    || (end - start < LongestWord && char.IsLetterOrDigit(line[start]) && char.IsLetterOrDigit(line[end]))
                )
            )
            {
                end++;
            }

            words.Add(line.Substring(start, end - start));
            starts.Add(end);
        }

        return (words, starts);
    }
}
