using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Writing;

namespace HierarchyXml.Editing;

/// <summary>Turns an element into a comment in its place, and the markup in a comment into elements.</summary>
internal static class Commenting
{
    private static readonly char[] s_spaces = [' ', '\t', '\r', '\n'];
    private static readonly char[] s_lineEnds = ['\r', '\n'];

    public static void Disable(HxElement element)
    {
        if (element.IsDetached())
            return;
        if (element == element.Owner.Root)
        {
            throw element.Error(
                HxErrorId.InvalidValue,
                "The root element cannot be commented out. Give the path of an element inside it."
            );
        }

        var slot = element.OpenSlot();
        if (element.Owner.Dialect.Mode == HxReadMode.Lenient)
            Damage.PrepareForSomethingAfter(slot);
        string markup = DocumentText.WithReferences(element.Owner.Tree, MarkupWriter.Write(element)).ToString();
        Replacement.Note(element, slot.List!.Replace(slot, CommentOf(" " + markup + " ")));
    }

    /// <summary>Puts back an element that <see cref="Disable"/> took out, if its comment is still there.</summary>
    public static void Restore(HxElement element)
    {
        if (Replacement.Of(element) is { Kind: PieceKind.Comment } comment && comment.List!.Owner.Owner == element.Owner)
            comment.List.Replace(comment, new Piece(element));
    }

    /// <summary>Turns some of the markup in a comment into elements. What is between them stays a comment.</summary>
    public static void Enable(CommentedMarkup markup, List<(int Start, int End, HxElement Element)> chosen, bool keepsSpace)
    {
        var comment = markup.Comment;
        var content = comment.List!;
        bool hasLine = Indent.Of(comment, out var margin);
        bool isBlock = SpaceAtStart(markup.Text).IndexOfAny(s_lineEnds) >= 0;
        var pieces = new List<Piece>();
        int at = 0;
        foreach (var (start, end, element) in chosen)
        {
            AddBetween(markup.Text.Substring(at, start - at), isFirst: at == 0, isLast: false);
            Fragment.CheckPrefixes(element, content.Owner);
            if (element.Owner.MayHaveNamespaces)
                content.Owner.Owner.ForgetScopes();
            NodeImport.AdoptVerbatim(element, content.Owner.Owner);
            pieces.Add(new Piece(element));
            at = end;
        }

        AddBetween(markup.Text.Substring(at), isFirst: false, isLast: true);
        content.InsertAllAfter(comment, pieces);
        content.Remove(comment);

        void AddBetween(string text, bool isFirst, bool isLast)
        {
            string words = text.Trim(s_spaces);
            string lead = SpaceAtStart(text);
            if (words.Length > 0)
            {
                string tail = text.Substring(lead.Length + words.Length);
                if (!isFirst)
                    AddSpace(isBlock && LastLine(lead).Length > 0 ? lead.TrimEnd(' ', '\t') + margin.ToString() : lead);
                string opening =
                    isFirst ? lead
                    : isBlock && LastLine(lead).Length > 0 ? LastLine(lead)
                    : " ";
                string closing =
                    isLast ? tail
                    : isBlock && LastLine(tail).Length > 0 ? LastLine(tail).TrimEnd(' ', '\t') + margin.ToString()
                    : " ";
                pieces.Add(CommentOf(opening + words + closing));
                if (!isLast)
                    AddSpace(tail);
            }
            else if (isFirst && isBlock && !keepsSpace)
            {
                // The element keeps the indentation that it has in the comment, as the lines inside it do.
                while (comment.Previous is { IsSpace: true })
                    content.Remove(comment.Previous);
                AddSpace(hasLine ? LastLine(text).TrimStart(s_lineEnds) : LastLine(text));
            }
            else if (!isFirst && !isLast)
            {
                AddSpace(text);
            }
        }

        void AddSpace(string space)
        {
            if (!keepsSpace)
                pieces.AddRange(Piece.SplitText(Slice.Of(space)));
        }
    }

    private static Piece CommentOf(string text) => new(PieceKind.Comment, Slice.Of($"<!--{CommentEscape.Hide(text)}-->"));

    private static string SpaceAtStart(string text) => text.Substring(0, text.Length - text.TrimStart(s_spaces).Length);

    /// <summary>Gives the last line end of some whitespace with the indentation after it, or nothing.</summary>
    private static string LastLine(string space)
    {
        int at = space.LastIndexOfAny(s_lineEnds);
        return at < 0 ? "" : space.Substring(at > 0 && space[at] == '\n' && space[at - 1] == '\r' ? at - 1 : at);
    }
}
