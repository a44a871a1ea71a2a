using System.Globalization;
using System.Text.RegularExpressions;

namespace HierarchyXml.Tests;

internal static class Patch
{
    /// <summary>Applies a unified diff, insisting that every position, count and line of context is exact.</summary>
    public static string Apply(string text, string diff)
    {
        var old = Regex.Split(text, "(?<=\n)").Where(line => line.Length > 0).ToList();
        var result = new List<string>();
        int next = 0;
        foreach (Match hunk in Regex.Matches(diff, @"(?m)^@@ -(\d+),(\d+) \+(\d+),(\d+) @@\n((?:[-+ \\][^\n]*\n)*)"))
        {
            int[] numbers =
            [
                .. hunk.Groups.Values.Skip(1).Take(4).Select(group => int.Parse(group.Value, CultureInfo.InvariantCulture)),
            ];
            while (next < numbers[0] - Math.Sign(numbers[1]))
                result.Add(old[next++]);
            Assert.Equal(numbers[2] - Math.Sign(numbers[3]), result.Count);

            var (oldStart, newStart) = (next, result.Count);
            foreach (Match line in Regex.Matches(hunk.Groups[5].Value, @"([-+ ])([^\n]*)\n(\\ No newline at end of file\n)?"))
            {
                string content = line.Groups[2].Value + (line.Groups[3].Success ? "" : "\n");
                if (line.Groups[1].Value != "+")
                    Assert.Equal(old[next++], content);
                if (line.Groups[1].Value != "-")
                    result.Add(content);
            }

            Assert.Equal((numbers[1], numbers[3]), (next - oldStart, result.Count - newStart));
        }

        return string.Concat(result.Concat(old.Skip(next)));
    }
}
