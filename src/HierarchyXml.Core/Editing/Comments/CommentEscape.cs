using System.Text.RegularExpressions;

namespace HierarchyXml.Editing;

/// <summary>
/// Lets a comment hold <c>--</c>, and gives it back exactly. A dash after a dash becomes <c>&amp;#45;</c>, and such a
/// reference gains a zero. Both mean a dash in a value, so markup that a person comments or uncomments keeps its data.
/// </summary>
internal static class CommentEscape
{
    private static readonly Regex s_run = new("-(-|&#0*45;)+");

    public static string Hide(string text) => ReplaceDashes(text, dash => dash == "-" ? "&#45;" : dash.Insert(2, "0"));

    public static string Show(string text) => ReplaceDashes(text, dash => dash is "-" or "&#45;" ? "-" : dash.Remove(2, 1));

    private static string ReplaceDashes(string text, Func<string, string> change) =>
        s_run.Replace(text, run =>
            "-" + string.Concat(run.Groups[1].Captures.Cast<Capture>().Select(dash => change(dash.Value)))
        );
}
