using System.Text.RegularExpressions;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;

namespace HierarchyXml.Editing;

/// <summary>
/// Tells the elements in a comment from the prose around them. It only pairs tags; the scanner checks what is between them.
/// </summary>
internal sealed class CommentedMarkup
{
    private static readonly Regex s_markup = new(
        """<!--.*?(?:-->|\z)|<!\[CDATA\[.*?(?:]]>|\z)|<\?.*?(?:\?>|\z)|"""
            + """<(/?)((?>[\w:][^\s<>/]*))(?>(?:=\s*"[^"]*"|=\s*'[^']*'|[^<>])*)>""",
        RegexOptions.Singleline
    );

    public CommentedMarkup(Piece comment)
    {
        Comment = comment;
        Text = CommentEscape.Show(Piece.Inside(PieceKind.Comment, comment.Text).ToString());
        var whole = PairTags();
        Elements = [.. whole.Where((_, index) => !IsMention(whole, index))];
    }

    public Piece Comment { get; }

    /// <summary>The text of the comment, with its escaped dashes restored.</summary>
    public string Text { get; }

    /// <summary>The ranges of the outermost elements in the text.</summary>
    public List<(int Start, int End)> Elements { get; }

    /// <summary>The name in each start tag, even if the tag is nested, unclosed or part of a sentence.</summary>
    public List<string> Names { get; } = [];

    /// <summary>Parses one of the elements as if it were in the comment's place, or throws.</summary>
    public HxElement Read((int Start, int End) extent)
    {
        var holder = Comment.List!.Owner;
        var markup = Slice.Of(Text.Substring(extent.Start, extent.End - extent.Start)).CopyPadded();
        return Fragment.Read(markup, holder.Owner.Dialect, holder.Scope).Root;
    }

    private List<(int Start, int End)> PairTags()
    {
        var whole = new List<(int Start, int End)>();
        var open = new Dictionary<string, Stack<int>>();
        for (var tag = s_markup.Match(Text); tag.Success; tag = tag.NextMatch())
        {
            Interruption.Check();
            string name = tag.Groups[2].Value;
            int end = tag.Index + tag.Length;
            if (name.Length == 0)
                continue;
            if (!open.TryGetValue(name, out var starts))
                open.Add(name, starts = new Stack<int>());

            if (tag.Groups[1].Length == 0)
            {
                Names.Add(name);
                if (Text[end - 2] == '/')
                    whole.Add((tag.Index, end));
                else
                    starts.Push(tag.Index);
            }
            else if (starts.Count > 0)
            {
                int start = starts.Pop();
                while (whole.Count > 0 && whole[whole.Count - 1].Start > start)
                    whole.RemoveAt(whole.Count - 1);
                if (whole.Count == 0 || whole[whole.Count - 1].End <= start)
                    whole.Add((start, end));
            }
        }

        return whole;
    }

    // "Put <b>this</b> first" and "see <clear/>" are sentences, while "for tests: <add key='a'/>" is markup with a remark.
    private bool IsMention(List<(int Start, int End)> whole, int index)
    {
        var (start, end) = whole[index];
        int from = index == 0 ? 0 : whole[index - 1].End;
        int to = index + 1 == whole.Count ? Text.Length : whole[index + 1].Start;
        string before = Text.Substring(from, start - from).Split('\n', '\r').Last().Trim();
        string after = Text.Substring(end, to - end).Split('\n', '\r')[0].Trim();
        bool followsWords = before.Length > 0 && !before.EndsWith(":", StringComparison.Ordinal);
        bool isBareName = Text[end - 2] == '/' && Text.IndexOf('=', start, end - start) < 0;
        return isBareName ? followsWords || after.Length > 0 : followsWords && after.Length > 0;
    }
}
