using HierarchyXml.Model;

namespace HierarchyXml.Editing;

/// <summary>Replaces an element's own text, keeping its indentation, comments and children.</summary>
internal static class ValueEdit
{
    public static void Set(HxElement element, string value, bool asCData = false, bool force = false)
    {
        SectionGuard.CheckValue(element);
        ValueAttributes.PrepareFor(element, value);
        string oldValue = element.Value!;
        if (oldValue == value && !asCData)
            return;
        ElementEdit.RefuseNamelessRoot(element);

        var content = element.OpenContent();
        bool preserves = element.Scope.PreservesSpace;
        var old = FindValue(content, preserves, out var later);
        bool wasCData = old.Exists(piece => piece.Kind == PieceKind.CData);
        if (oldValue == value && wasCData)
            return;
        if (later.Count > 0 && !force)
        {
            throw element.Error(
                HxErrorId.InvalidValue,
                "There is text between or after the children, and a new value would replace it too. "
                    + "To do that, use Set-HxValue -Force."
            );
        }

        element.Owner.Secrets?.NoteReplacement(oldValue, value);
        element.Owner.ChangeNotifier?.Announce(HxEditKind.Value, element, null, oldValue, value);
        using var parts = element.Owner.ChangeNotifier?.Silence();
        var previous = old.Count > 0 ? old[0].Previous : AfterOpeningComments(content);
        bool isOneRun = later.Count == 0 && old.TrueForAll(piece => piece == old[0] || piece.Previous!.Kind <= PieceKind.CData);
        if (content.OriginalValue is null && isOneRun)
            content.SetOriginalValue(new OriginalValue(oldValue, preserves, old));
        old.ForEach(content.Remove);
        later.ForEach(content.Remove);

        content.InsertAllAfter(previous, PiecesFor(element, value, asCData, wasCData, preserves));
        if (content.IsMixed)
            content.SetMixed(false);
    }

    private static List<Piece> PiecesFor(HxElement element, string value, bool asCData, bool wasCData, bool preserves)
    {
        if (
            !asCData
            && element.Content!.OriginalValue is { } original
            && original.Value == value
            && original.PreservesSpace == preserves
        )
        {
            return original.Pieces.ConvertAll(piece => piece.Copy());
        }

        return asCData || wasCData
            ? Escaping.ForCData(value, element.Owner)
            : Piece.OfText(Escaping.ForText(value, element.Owner, keepsEnds: preserves));
    }

    /// <summary>Gives the pieces that hold the value before the first child, and any data after that child.</summary>
    private static List<Piece> FindValue(Content content, bool preserves, out List<Piece> later)
    {
        var head = new List<Piece>();
        later = [];
        bool pastChild = false;
        for (var piece = content.First; piece is not null; piece = piece.Next)
        {
            pastChild |= piece.Kind == PieceKind.Element;
            if (piece.Kind > PieceKind.CData)
                continue;
            if (!pastChild)
                head.Add(piece);
            else if (piece.IsData || preserves)
                later.Add(piece);
        }

        // If there is only whitespace, it does not indent any value, so it is replaced too.
        int first = head.FindIndex(piece => piece.IsData);
        if (preserves || (first < 0 && head.Count == content.Count))
            return head;
        return first < 0 ? [] : head.GetRange(first, head.FindLastIndex(piece => piece.IsData) - first + 1);
    }

    private static Piece? AfterOpeningComments(Content content)
    {
        Piece? last = null;
        for (var piece = content.First; piece is { Kind: PieceKind.Comment }; piece = piece.Next)
            last = piece;
        return last;
    }
}
