using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Writing;

namespace HierarchyXml.Editing;

/// <summary>Tells whether markup is already there, which makes setting it safe to run twice.</summary>
internal static class SameMarkup
{
    /// <summary>Finds these items in a row that includes the slot, as an earlier run of the edit would have left them.</summary>
    public static List<Piece>? FindAround(Piece slot, List<Piece> items)
    {
        var near = new List<Piece> { slot };
        for (
            var piece = slot;
            near.Count < items.Count && (piece = Piece.SkipLayout(piece!.Previous, forward: false)) is not null;

        )
        {
            near.Insert(0, piece);
        }

        int before = near.Count - 1;
        for (
            var piece = slot;
            near.Count < before + items.Count && (piece = Piece.SkipLayout(piece!.Next, forward: true)) is not null;

        )
        {
            near.Add(piece);
        }

        var wanted = MarkupOf(items).ToList();
        var there = MarkupOf(near).ToList();
        for (int start = 0; start + items.Count <= near.Count; start++)
        {
            if (there.Skip(start).Take(items.Count).SequenceEqual(wanted))
                return near.GetRange(start, items.Count);
        }

        return null;
    }

    /// <summary>Whether two lists of pieces are written alike. Indentation counts only if <paramref name="exactly"/>.</summary>
    public static bool Holds(List<Piece> left, List<Piece> right, bool exactly) =>
        MarkupOf(left, exactly).SequenceEqual(MarkupOf(right, exactly));

    private static IEnumerable<string> MarkupOf(List<Piece> pieces, bool exactly = false) =>
        pieces.Select(piece => XmlChars.WithLineFeeds(
            piece.Element is null ? piece.Text.ToString()
            : exactly ? MarkupWriter.Write(piece.Element).ToString()
            : LayoutWriter.Write(piece.Element, null).ToString()
        ));
}
