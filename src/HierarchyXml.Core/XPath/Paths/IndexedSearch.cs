using HierarchyXml.Model;
using HierarchyXml.Reading;

namespace HierarchyXml.XPath;

/// <summary>
/// Finds the elements for a step without reading a long list again, so that many edits of one list take linear time.
/// </summary>
internal static class IndexedSearch
{
    /// <summary>
    /// Gives null if the list is better read from start to end. <paramref name="key"/> has more values that a match must
    /// have.
    /// </summary>
    public static List<HxElement>? Children(in ElementView view, PathStep step, Scope? scope, List<KeyPart> key)
    {
        var parent = view.ToElement();
        if (++parent.Cache.Searches <= KeyIndex.FewSearches || parent.OpenContent().Count < KeyIndex.FewPieces)
            return null;

        if (step.Name.IsWildcard)
            return parent.Cache.ChildrenByName(parent).Any(group => step.Name.Matches(group.First().View, scope)) ? null : [];
        if (step.Position != 0)
            return step is { Predicates: null, Name: { IgnoresCase: false, HasPrefix: false } } ? AtPosition(parent, step) : null;

        List<KeyPart> parts = [.. key, .. step.Keys.Where(IsIndexed).Select(PartFor)];
        var found = KeyIndex.Candidates(parent, step.Text, parts).Where(child => step.Matches(child.View, scope)).ToList();
        if (found.Count > 1)
            found.Sort((left, right) => left.Slot!.Order.CompareTo(right.Slot!.Order));
        return found;
    }

    /// <summary>Gives the descendants that may match a step, or null if they are better read one by one.</summary>
    public static IEnumerable<HxElement>? Descendants(in ElementView start, PathStep step, Scope? scope) =>
        step.Keys.FirstOrDefault(IsIndexed) is { } key
            ? DescendantIndex.Candidates(start.ToElement(), step.Name, scope, PartFor(key))
            : null;

    private static List<HxElement> AtPosition(HxElement parent, PathStep step)
    {
        var namesakes = parent.Cache.ChildrenByName(parent)[step.Text];
        var child = step.Position == PathStep.Last ? namesakes.LastOrDefault() : namesakes.ElementAtOrDefault(step.Position - 1);
        return child is null ? [] : [child];
    }

    private static bool IsIndexed(ValuePredicate key) => key is { Operator: ValueOperator.Equal, Children.Count: <= 1 };

    private static KeyPart PartFor(ValuePredicate key) =>
        new(key.Children.FirstOrDefault()?.Text, key.Attribute?.Text, key.Value);
}
