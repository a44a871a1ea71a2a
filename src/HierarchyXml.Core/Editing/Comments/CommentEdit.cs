using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Editing;

internal static class CommentEdit
{
    public static void Add(HxElement element, string text, bool above)
    {
        // A comment has no escapes, so it cannot contain a character that XML 1.1 allows only as a reference.
        if (text.Contains("--") || XmlChars.FindForbidden(text, xml11: false) >= 0)
        {
            throw element.Error(
                HxErrorId.InvalidValue,
                "A comment cannot contain '--' or a control character. Remove it from the text."
            );
        }

        ElementEdit.RefuseNamelessRoot(element);

        var comment = new Piece(PieceKind.Comment, NodeImport.WithLineEnds(Slice.Of("<!-- " + text + " -->"), element.Owner));
        string wanted = ElementText.CommentText(comment.Text, element.Owner.Dialect);
        if (above)
            AddAbove(element.OpenSlot(), comment, wanted);
        else if (!IndexOf(element.OpenContent()).Has(wanted))
            AddInside(element.OpenContent(), comment);
    }

    public static void Remove(HxElement element, string pattern, bool recurse)
    {
        var wildcard = new Wildcard(pattern, ignoreCase: false);
        var dialect = element.Owner.Dialect;
        var views = recurse ? DescendantReader.SelfAndDescendants(element.View) : [element.View];
        var holders = views.Where(view => ElementText.Comments(view).Exists(IsMatch)).Select(view => view.ToElement()).ToList();
        foreach (var holder in holders)
        {
            holder
                .OpenContent()
                .ToList()
                .FindAll(piece => piece.Kind == PieceKind.Comment && IsMatch(ElementText.CommentText(piece.Text, dialect)))
                .ForEach(Removal.Remove);
        }

        bool IsMatch(string text) => text == pattern || wildcard.IsMatch(text);
    }

    private static CommentIndex IndexOf(Content content) => content.Comments ??= new CommentIndex(content);

    private static void AddAbove(Piece slot, Piece comment, string wanted)
    {
        for (
            var piece = IndexOf(slot.List!).Has(wanted) ? slot.Previous : null;
            piece is { IsLayout: true } or { Kind: PieceKind.Comment };
            piece = piece.Previous
        )
        {
            if (piece.Kind == PieceKind.Comment && ElementText.CommentText(piece.Text, slot.Element!.Owner.Dialect) == wanted)
                return;
        }

        Insertion.Before(slot, comment, model: slot);
    }

    private static void AddInside(Content content, Piece comment)
    {
        Piece? lastOpening = null;
        var next = content.Comments!.Opening ?? content.First;
        for (; next is { IsLayout: true } or { Kind: PieceKind.Comment, Expansion: null }; next = next.Next)
        {
            if (!next.IsLayout)
                lastOpening = next;
        }

        content.Comments.Opening = lastOpening;
        if (lastOpening is not null && Indent.Of(lastOpening, out _) && next is not { IsData: true })
            Insertion.After(lastOpening, comment, model: lastOpening);
        else if (next is { Element: not null } && Indent.Of(next, out _))
            Insertion.Before(next, comment, model: next);
        else
            content.InsertAfter(lastOpening, comment);
    }
}
