using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Editing;

/// <summary>Writes comments and processing instructions, in which nothing can be escaped.</summary>
internal static class CommentMarkup
{
    /// <summary>The reverse of <see cref="ElementText.TextOf"/>. It throws for text that such markup cannot hold.</summary>
    public static Piece Create(PieceKind kind, string text, HxElement holder)
    {
        bool isComment = kind == PieceKind.Comment;
        bool endsEarly = isComment ? (text + "-").Contains("--") : text.Contains("?>");
        if (endsEarly || XmlChars.FindForbidden(text, xml11: false) >= 0)
        {
            throw holder.Error(
                HxErrorId.InvalidValue,
                isComment
                    ? "A comment cannot contain '--' or a control character, or end in '-'. Change the text."
                    : "A processing instruction cannot contain '?>' or a control character. Change the text."
            );
        }

        if (!isComment && text.IndexOf(' ') == text.Length - 1)
            text = text.TrimEnd(' ');
        return new Piece(kind, NodeImport.WithLineEnds(Slice.Of(isComment ? $"<!--{text}-->" : $"<?{text}?>"), holder.Owner));
    }
}
