using HierarchyXml.Errors;
using HierarchyXml.Filters;
using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Drawing;

/// <summary>Draws the shape of an element as lines of text.</summary>
internal static class TreeDrawing
{
    private const int LongRun = 6;
    private const int ShownOfRun = 3;
    private const int MostProperties = 6;

    public static IEnumerable<string> Lines(HxElement root, int maxDepth)
    {
        // Each row is an element to draw, or the words for a folded run.
        var pending = new Stack<(ElementView Element, string? Words, string Lead, string Below, int Depth)>();
        pending.Push((root.View, null, "", "", 0));
        while (pending.Count > 0)
        {
            var (element, words, lead, below, depth) = pending.Pop();
            var rows = words is null ? Fold(element) : [];
            bool isCut = depth == maxDepth && rows.Count > 0;
            yield return lead
                + (words ?? Describe(element))
                + (isCut ? $" (+{new Selector([]).Count(element, int.MaxValue)} below)" : "");
            for (int i = rows.Count - 1; i >= 0 && !isCut; i--)
            {
                bool isLast = i == rows.Count - 1;
                pending.Push(
                    (
                        rows[i].Element,
                        rows[i].Words,
                        below + (isLast ? "\u2514\u2500 " : "\u251C\u2500 "),
                        below + (isLast ? "   " : "\u2502  "),
                        depth + 1
                    )
                );
            }
        }
    }

    /// <summary>Gives a value on one line, cut to a length.</summary>
    public static string Clip(string value, int length = 50)
    {
        var line = new StringBuilder();
        foreach (char c in value)
        {
            if (line.Length >= length && !char.IsLowSurrogate(c))
                return line.Append("...").ToString();

            if (!XmlChars.IsSpace(c))
                line.Append(Printable.IsControl(c) ? Printable.Mark : c);
            else if (line.Length == 0 || line[line.Length - 1] != ' ')
                line.Append(' ');
        }

        return line.ToString();
    }

    public static string DescribeProperties(in ElementView element)
    {
        var shown = new List<string>();
        int count = 0;
        for (var property = element.Properties; property.Next();)
        {
            if (++count <= MostProperties)
                shown.Add($"{property.Name}=\"{Clip(property.Value, 40)}\"");
        }

        return string.Join(" ", shown) + (count > MostProperties ? $" (+{count - MostProperties} more)" : "");
    }

    private static string Describe(in ElementView element)
    {
        string properties = DescribeProperties(element);
        string value = Clip(ElementText.Value(element));
        return (element.IsTop ? "(several roots)" : element.Name.ToString())
            + (properties.Length > 0 ? " " + properties : "")
            + (value.Length > 0 ? ": " + value : "");
    }

    private static List<(ElementView Element, string? Words)> Fold(in ElementView parent)
    {
        var rows = new List<(ElementView Element, string? Words)>();
        int run = 0;
        for (var children = parent.Children; ;)
        {
            bool hasChild = children.Next();
            if (run > 0 && !(hasChild && children.Current.Name.Is(rows[rows.Count - 1].Element.Name)))
            {
                if (run >= LongRun)
                    FoldRun(rows, run);
                run = 0;
            }

            if (!hasChild)
                return rows;
            if (++run <= LongRun)
                rows.Add((children.Current, null));
        }
    }

    private static void FoldRun(List<(ElementView Element, string? Words)> rows, int run)
    {
        var sample = rows[rows.Count - 1].Element;
        rows.RemoveRange(rows.Count - (LongRun - ShownOfRun), LongRun - ShownOfRun);
        rows.Add((sample, $"... {run - ShownOfRun} more {sample.Name}"));
    }
}
