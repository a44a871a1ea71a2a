using HierarchyXml.Errors;
using HierarchyXml.Filters;
using HierarchyXml.Model;
using HierarchyXml.XPath;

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
                    ? "The element given for -Before or -After has been removed. Find the sibling again, or give its name."
                    : $"The element given for -Before or -After, {place.Sibling.XPath}, is not a child of this one. "
                        + "Add to its .Parent instead."
            );
        }
    }

    /// <summary>Gives the child to go beside, other than those that are being moved, or null for last.</summary>
    public static Piece? FindAnchor(this HxPlace place, Content content, HashSet<HxElement>? moving = null)
    {
        if (place.Name is not { } name)
            return place.Sibling?.Slot?.List == content ? place.Sibling.Slot : null;

        name.CheckLastStep(content.Owner);

        // A name that no child has is remembered until such a child is added, so the siblings are not searched again.
        var plain =
            name is { Steps.Length: 1, HasPredicates: false, IsAnchored: false, IsSimple: true, IsLocal: true }
            && !name.HasTwoMeanings
                ? name.Steps[0].Name
                : null;
        if (
            plain is not null
            && content.AbsentAnchor?.Text == plain.Text
            && content.AbsentAnchor.IgnoresCase == plain.IgnoresCase
        )
        {
            return null;
        }

        if (FindSibling(place, content, name, moving) is { } anchor)
            return anchor;

        if (moving is null && plain is not null)
            content.AbsentAnchor = plain;
        if (Warnings.AreCollected && place.IsSpecific && FindMistake(place, content, name, moving) is { } advice)
        {
            LikelyMistake.Note(
                content.Owner,
                "anchor " + name,
                $"The element went last, because '{name}' is not among its siblings. {advice}"
            );
        }

        return null;
    }

    private static string? FindMistake(HxPlace place, Content content, PathExpression name, HashSet<HxElement>? moving)
    {
        var (parent, root) = (content.Owner, content.Owner.Owner.Root);
        if (MissAdvice.OnPath(parent, name, PathUse.Query) is { } advice)
            return advice;
        if (FindSibling(place, content, name.IgnoringCase(), moving)?.Element is { } near)
            return MissAdvice.OnCase(near);
        bool isElsewhere = name.Steps.Length > 1
            && Array.Exists([parent, root], start => new Selector(name).Count(start.View, 1) > 0);
        return isElsewhere && moving is not null ? "To move it there, give that element itself to -Before or -After." : null;
    }

    // A path fits a sibling if it ends in it, so both add[@key='x'] and appSettings/add[@key='x'] do.
    private static Piece? FindSibling(HxPlace place, Content content, PathExpression name, HashSet<HxElement>? moving)
    {
        var selected = name.IsLocal && !name.HasTwoMeanings ? null : new Selector(name).SelectFromAbove(content.Owner);
        var piece = place.IsBefore ? content.First : content.Last;
        while (
            piece is not null
            && !(piece.Element is { } child && moving?.Contains(child) != true && IsAnchor(child))
        )
        {
            piece = place.IsBefore ? piece.Next : piece.Previous;
        }

        return piece;

        bool IsAnchor(HxElement child) => selected?.Contains(child) ?? name.Ends(child.View);
    }
}
