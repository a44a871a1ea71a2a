using HierarchyXml.Model;

namespace HierarchyXml.Editing;

/// <summary>Finds the sibling that a place names.</summary>
internal static class Anchors
{
    /// <summary>Throws if the anchor is an element that is not a child of <paramref name="parent"/>.</summary>
    public static void Check(this HxPlace place, HxElement parent)
    {
        if (place.Sibling is not null && (place.Sibling.IsRemoved || place.Sibling.Container != parent))
        {
            throw parent.Error(
                HxErrorId.InvalidValue,
                place.Sibling.IsRemoved
                    ? "The element to go beside has been removed."
                    : $"The element to go beside, {place.Sibling.XPath}, is not a child of this one. Its .Parent is where it stands."
            );
        }
    }

    /// <summary>Gives the child to go beside, other than those that are being moved, or null for last.</summary>
    public static Piece? FindAnchor(this HxPlace place, Content content, HashSet<HxElement>? moving = null)
    {
        if (place.Name is not { } name)
            return place.Sibling?.Slot?.List == content ? place.Sibling.Slot : null;

        // A name that was absent stays so until such a child arrives, and need not be sought through every sibling again.
        if (content.AbsentAnchor?.Text == name.Text && content.AbsentAnchor.IgnoresCase == name.IgnoresCase)
            return null;
        if (Seek(place, content, name, moving) is { } anchor)
            return anchor;

        if (moving is null)
            content.AbsentAnchor = name;
        if (
            Slip.IsHeard
            && place.IsSpecific
            && Seek(place, content, new NameStep(name.Text, ignoreCase: true), moving)?.Element is { } near
        )
        {
            Slip.Note(
                near,
                "anchor " + name.Text,
                $"The element went last, as the anchor '{name.Text}' is not there. '{near.Name}' differs only by case; spell it so."
            );
        }

        return null;
    }

    private static Piece? Seek(HxPlace place, Content content, NameStep name, HashSet<HxElement>? moving)
    {
        var piece = place.IsBefore ? content.First : content.Last;
        while (piece is not null && !(piece.Element is { } child && moving?.Contains(child) != true && name.Matches(child.View)))
            piece = place.IsBefore ? piece.Next : piece.Previous;
        return piece;
    }
}
