using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Editing;

/// <summary>Takes an element or comment out, with its line if it has one to itself.</summary>
internal static class Removal
{
    /// <summary>
    /// Removes an item, but leaves an end tag that shared its line on that line, so that no other line changes.
    /// </summary>
    public static void RemoveInPlace(Piece item)
    {
        var content = item.List!;
        if (item.Next is null && !content.Owner.IsTop && Indent.Of(item, out _) && !content.HasSignificantSpace)
            content.Remove(item);
        else
            Remove(item);
    }

    public static void Remove(Piece item)
    {
        var content = item.List!;
        if (!content.HasSignificantSpace)
            RemoveSpaceAround(item, content);

        var previous = item.Previous;
        content.Remove(item);
        if (previous is not null)
            KeepApart(previous);
        if (content.IsUnfolded && Piece.SkipLayout(content.First, forward: true) is null && !content.HasSignificantSpace)
            content.ToList().ForEach(content.Remove);
    }

    /// <summary>
    /// Rewrites a piece that would run together with its new neighbour, as CR does with LF, or "]]" with "&gt;".
    /// </summary>
    public static void KeepApart(Piece piece)
    {
        if (piece is not { Expansion: null, Next: { Kind: <= PieceKind.Text } next })
            return;

        var text = piece.Text;
        if (piece.Kind == PieceKind.LineEnd && text.Is("\r") && next.Text.StartsWith("\n"))
        {
            piece.List!.Replace(piece, new Piece(PieceKind.LineEnd, Slice.Of("\r\n")));
        }
        else if (piece.Kind == PieceKind.Text && text.EndsWith("]") && next.Text[0] is (byte)']' or (byte)'>')
        {
            piece.List!.Replace(
                piece,
                new Piece(PieceKind.Text, Slice.Of(text.Take(text.Length - 1).ToString() + Escaping.Reference(']')))
            );
        }
    }

    private static void RemoveSpaceAround(Piece item, Content content)
    {
        var end = item.Next;
        while (end is { IsSpace: true })
            end = end.Next;
        bool startsLine = Indent.StartOfLine(item) is not null;
        bool endsLine = end is { IsLineEnd: true };

        // The first thing on a shared line leaves its indentation to the next.
        if (!startsLine || endsLine || end is null)
        {
            while (item.Previous is { IsSpace: true })
                content.Remove(item.Previous);
        }

        if (!startsLine)
            return;
        while (item.Next is { IsSpace: true })
            content.Remove(item.Next);
        if (endsLine)
        {
            content.Remove(end!);
            JoinGaps(item, content);
        }
        else if (end is null && item.Previous is { IsLineEnd: true })
        {
            content.Remove(item.Previous);
        }
    }

    /// <summary>Takes a blank line from below an item for each one above it, which leaves the wider of the two gaps.</summary>
    private static void JoinGaps(Piece item, Content content)
    {
        for (var above = item.Previous; above is not null;)
        {
            above = above.Previous is { IsSpace: true } ? above.Previous.Previous : above.Previous;
            var below = item.Next is { IsSpace: true } ? item.Next.Next : item.Next;
            if (above is not { IsLineEnd: true } || below is not { IsLineEnd: true })
                return;
            Piece.Between(content, item, below.Next).ForEach(content.Remove);
        }
    }
}
