using HierarchyXml.Model;

namespace HierarchyXml.Editing;

/// <summary>Adds what comes before the root element.</summary>
internal static class PrologEdit
{
    /// <summary>Sets the declaration, and adds each instruction or comment that is not there yet.</summary>
    public static void Add(HxDocument document, List<Piece> items, bool first)
    {
        var content = document.Top.OpenContent();
        Piece? previous = null;
        foreach (var item in items)
        {
            if (item.Kind == PieceKind.Opaque)
            {
                DeclarationEdit.Set(document, item.Text);
                continue;
            }

            var prolog = content.ToList().TakeWhile(piece => piece.Element is null).Where(piece => !piece.IsLayout).ToList();
            if (prolog.Find(piece => piece.Kind == item.Kind && TextOf(piece) == TextOf(item)) is { } present)
            {
                previous = present;
                continue;
            }

            previous ??= first ? DeclarationEdit.Find(document) : prolog.LastOrDefault();
            Insertion.Place(document.Top, item, HxPlace.Following(previous));
            previous = item;
        }

        string TextOf(Piece piece) => ElementText.TextOf(piece.Kind, piece.Text, document.Dialect).Trim();
    }
}
