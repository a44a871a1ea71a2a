using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Editing;

/// <summary>Finds how an element's nearest siblings are formatted, or if it has none, how the file is.</summary>
internal static class SiblingFormatting
{
    // Only so many pieces are looked at on each side, so that an edit's cost does not grow with its siblings.
    private const int Reach = 48;

    public static char QuoteFor(HxElement element)
    {
        foreach (var sibling in Near(element))
        {
            char quote = sibling.Tag is { } tag ? tag.LastForm?.Quote ?? '\0' : Style.QuoteIn(sibling.Tree!, sibling.Index);
            if (quote != 0)
                return quote;
        }

        return element.Owner.Style.Quote;
    }

    public static Slice EmptyTagTailFor(HxElement element)
    {
        foreach (var sibling in Near(element))
        {
            bool? isSpaced = sibling.Tag is { } tag
                ? (tag.IsEmptyTag && sibling.Content?.First is null ? !tag.Tail.IsEmpty : null)
                : Style.HasSpacedEmptyTag(sibling.Tree!, sibling.Index);
            if (isSpaced is not null)
                return isSpaced == true ? Slice.Of(" ") : Slice.Empty;
        }

        return element.Owner.Style.EmptyTagTail;
    }

    /// <summary>
    /// Gives the piece whose indentation a new neighbour should copy. A comment is a poor guide, because it is often at the left
    /// margin.
    /// </summary>
    public static Piece ModelFor(Piece piece)
    {
        var before = piece;
        var after = piece;
        for (int i = 0; i < Reach && (before ?? after) is not null; i++, before = before?.Previous, after = after?.Next)
        {
            if ((before?.Element is not null ? before : after) is { Element: not null } nearest)
                return Indent.Of(nearest, out _) || !Indent.Of(piece, out _) ? nearest : piece;
        }

        return piece;
    }

    private static IEnumerable<HxElement> Near(HxElement element)
    {
        if (element.IsRemoved || element.Container!.IsTop)
            yield break;

        var before = element.OpenSlot();
        var after = before;
        for (int i = 0; i < Reach; i++)
        {
            if ((before = before?.Previous)?.Element is { } earlier)
                yield return earlier;
            if ((after = after?.Next)?.Element is { } later)
                yield return later;
        }
    }
}
