using HierarchyXml.Filters;
using HierarchyXml.Model;
using HierarchyXml.XPath;

namespace HierarchyXml.Editing;

/// <summary>Chooses the existing element under which the missing steps of a path are created.</summary>
internal static class ParentChoice
{
    private const string Condition = "Condition";

    /// <summary>Gives the deepest elements that are on the path, and the number of steps that lead to them.</summary>
    public static List<HxElement> Find(HxElement start, PathExpression path, HxPlace? place, out int steps)
    {
        for (steps = path.Steps.Length - 1; steps > 0 || path.IsAnchored; steps--)
        {
            var parents = new Selector(path.Take(steps)) { EditKey = [] }.Select(start);
            if (parents.Count == 0 && steps == 0)
                throw NotFound.OfElement(start, new Selector(path.Take(1)), isDeep: false);
            if (place?.Sibling?.Container is { } beside && parents.Contains(beside))
                return [beside];

            int levels = path.HasParentStep ? 0 : steps;
            parents.RemoveAll(parent => IsUnderCondition(parent, path, levels));
            if (parents.Count > 0)
                return parents;
        }

        return [start];
    }

    /// <summary>Of several parents, prefers those that already have children like the one that a step creates.</summary>
    public static List<HxElement> Prefer(List<HxElement> parents, PathExpression step)
    {
        if (parents.Count == 1)
            return parents;
        var next = new Selector(step.WithoutLastPredicates());
        return parents.FindAll(parent => next.Count(parent.View, 1) > 0) is { Count: > 0 } alike ? alike : parents;
    }

    /// <summary>
    /// Gives the place for a new parent: by -Before or -After if that names a sibling, else after similar groups.
    /// </summary>
    public static HxPlace PlaceOfParent(HxElement holder, string name, HxPlace? place) =>
        place is { IsSpecific: true } && place.FindAnchor(holder.OpenContent()) is not null ? place
        : KeyIndex.Namesake(holder, name) is { } group && IsConditionalGroup(group) ? HxPlace.After(group.Name!)
        : HxPlace.Last;

    /// <summary>
    /// Gives the place for the last step. If -Before or -After named a sibling of one of its parents, the step goes last.
    /// </summary>
    public static HxPlace PlaceOfLeaf(HxElement parent, int parentSteps, HxPlace? place)
    {
        var above = parent.Container;
        for (int i = 0; i < parentSteps && above is not null; i++, above = above.Container)
        {
            if (place?.Sibling is { IsRemoved: false } sibling && sibling.Container == above)
                return HxPlace.Last;
        }

        return place ?? HxPlace.Last;
    }

    // A setting in an MSBuild group with a Condition applies only to some builds, so such a group is passed over. That is
    // not so for an item or a target, or for a group that the path asks for with a predicate.
    private static bool IsUnderCondition(HxElement element, PathExpression path, int levels)
    {
        for (
            ;
            levels > 0 && path.Steps[levels - 1].Predicates is null && element != element.Owner.Root && IsGroup(element);
            levels--, element = element.Container!
        )
        {
            if (IsConditionalGroup(element))
                return true;
        }

        return false;
    }

    private static bool IsConditionalGroup(HxElement element) =>
        IsGroup(element) && !string.IsNullOrWhiteSpace(element[Condition]);

    // An MSBuild When always has a Condition, so it does not count as a group.
    private static bool IsGroup(HxElement element)
    {
        for (var property = element.View.Properties; property.Next();)
        {
            if (!property.Name.Is(Condition) && !property.Name.Is("Label"))
                return false;
        }

        return !element.View.Name.Is("When");
    }
}
