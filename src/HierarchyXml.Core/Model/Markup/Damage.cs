namespace HierarchyXml.Model;

/// <summary>Keeps edits from being swallowed by what lenient reading let through.</summary>
internal static class Damage
{
    /// <summary>Gives an end tag to each element that was left open at the end of a piece, as what follows would fall inside it.</summary>
    public static void PrepareForSomethingAfter(Piece? piece)
    {
        for (; piece is not null; piece = piece.Element.OpenContent().Last)
        {
            var holder = piece.List!.Owner;
            if (IsCutOff(piece))
            {
                throw holder.Error(
                    HxErrorId.InvalidValue,
                    "The file is cut off in the middle of markup here, so nothing can be put after it."
                );
            }

            if (piece.Element is not { Tree: not null } element || !element.OpenTag().IsLeftOpen)
                return;
            Close(element);
        }
    }

    public static void Close(HxElement element)
    {
        var tag = element.OpenTag();
        if (!tag.IsLeftOpen)
            return;
        element.BeginChange();
        tag.IsLeftOpen = false;
        Journal.OnUndo(() => tag.IsLeftOpen = true);
    }

    private static bool IsCutOff(Piece piece) =>
        piece.Kind == PieceKind.Opaque && piece.Text.Start == piece.List!.Owner.Tree?.CutOffAt;
}
