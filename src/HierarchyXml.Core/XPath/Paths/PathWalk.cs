using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Reading;

namespace HierarchyXml.XPath;

/// <summary>
/// Follows the steps of a path from element to element, and gives what System.Xml's engine would in a fraction of the time.
/// It is a struct because a nested filter starts one for every element that it tests.
/// </summary>
internal partial struct PathWalk(PathStep[] steps, Scope? scope)
{
    // A run of steps is followed by recursion.
    private const int LongestRun = 32;

    /// <summary>Receives the elements in document order, if they are wanted.</summary>
    public List<ElementView>? Found;

    public HxFilter? Filter;
    public int Most = int.MaxValue;
    public int MaxDepth = int.MaxValue;

    /// <summary>Whether the place above the root counts as an element, as it does in the middle of an XPath.</summary>
    public bool TakesTop;

    /// <summary>
    /// Set by an edit, which keeps an index of each long list that it passes. These are its values for the last step.
    /// </summary>
    public List<KeyPart>? Key;

    public int Count { get; private set; }

    /// <summary>Whether the steps led to any element, even one that <see cref="Filter"/> rejected.</summary>
    public bool HasArrived { get; private set; }

    /// <summary>Gives the element that a path's first step starts from.</summary>
    public static ElementView Origin(PathExpression path, ElementView start)
    {
        while (path.IsAnchored && start.HasParent)
            start = start.Parent;
        return start;
    }

    /// <summary>Gives the elements that a path's walked steps lead to.</summary>
    public static List<ElementView> Reach(PathExpression path, in ElementView start, Scope? scope, bool keepsIndexes = false)
    {
        var steps = path.Take(path.WalkedSteps).Steps;
        var walk = new PathWalk(steps, scope) { Found = [], TakesTop = true, Key = keepsIndexes ? [] : null };
        walk.Run(Origin(path, start));
        return walk.Found;
    }

    public void Run(in ElementView origin)
    {
        if (steps.Length > 0 && EndOfRun(0) == steps.Length)
        {
            FollowRun(origin, 0, steps.Length);
            return;
        }

        List<ElementView> reached = [origin];
        bool mayNest = false;
        for (int first = 0, end; first < steps.Length; first = end)
        {
            end = EndOfRun(first);
            var part = new PathWalk(steps, scope) { Found = [], TakesTop = true, Key = Key };
            foreach (var element in mayNest && steps[first].IsDeep ? DocumentOrder.Outermost(reached) : reached)
                part.FollowRun(element, first, end);
            reached = part.Found;
            if (steps[first].Kind == StepKind.Parent || (mayNest && !steps[first].IsDeep))
                DocumentOrder.Sort(reached);
            mayNest |= steps[first].IsDeep;
        }

        for (int i = 0; i < reached.Count && Count < Most; i++)
        {
            if (MaxDepth == int.MaxValue || DocumentOrder.DepthBelow(origin, reached[i]) <= MaxDepth)
                Arrive(reached[i]);
        }
    }

    // A run is some steps that are followed in one pass: '..', or steps to children of which only the first may have '//'.
    private readonly int EndOfRun(int first)
    {
        int end = first + 1;
        while (
            end < steps.Length
            && steps[first].Kind == StepKind.Element
            && steps[end] is { Kind: StepKind.Element, IsDeep: false }
            && (steps[first].IsDeep ? steps[end - 1].Position == 0 : end - first < LongestRun)
        )
        {
            end++;
        }

        return end;
    }

    private void FollowRun(in ElementView start, int first, int end)
    {
        if (steps[first].IsDeep)
            FollowDescendants(start, first, end);
        else if (steps[first].Kind == StepKind.Element)
            FollowChildren(start, first, end);
        else if (start.HasParent)
            Arrive(start.Parent);
    }

    private void FollowChildren(in ElementView parent, int index, int end)
    {
        var step = steps[index];
        if (Key is not null && IndexedSearch.Children(parent, step, scope, index == steps.Length - 1 ? Key : []) is { } listed)
        {
            foreach (var child in listed)
                GoOn(child.View, index + 1, end);
            return;
        }

        int passed = 0;
        ElementView last = default;
        for (var children = new ChildReader(parent); Count < Most && children.Next();)
        {
            if (!step.Matches(children.Current, scope))
                continue;
            (last, passed) = (children.Current, passed + 1);
            if (step.Position == 0 || passed == step.Position)
                GoOn(children.Current, index + 1, end);
            if (passed == step.Position)
                break;
        }

        if (step.Position == PathStep.Last && passed > 0)
            GoOn(last, index + 1, end);
    }

    private void GoOn(in ElementView element, int index, int end)
    {
        if (index == end)
        {
            Arrive(element);
            return;
        }

        Interruption.Check();
        FollowChildren(element, index, end);
    }

    // The steps are matched from the last one back, which gives the elements in document order.
    private void FollowDescendants(in ElementView start, int first, int end)
    {
        var last = steps[end - 1];
        var counted = last.Position == 0 ? null : new List<ElementView>();
        byte[]? name = scope is null || !last.Name.HasPrefix ? last.Name.Bytes : null;

        if (Key is not null && IndexedSearch.Descendants(start, last, scope) is { } listed)
        {
            foreach (var element in listed)
                TryDescendant(element.View, start, first, end, counted);
        }
        else if (MaxDepth == int.MaxValue && start.Tree is { } tree && start.Node?.IsTouched != true)
        {
            // Where nothing has been edited, the index of the source is the list of descendants.
            int limit = tree.Entries[start.Index].Next;
            for (int i = start.Index + 1; Count < Most && (i = name is null ? i : tree.FindNamed(i, limit, name)) < limit; i++)
                TryDescendant(new ElementView(tree, i), start, first, end, counted);
        }
        else
        {
            for (var reader = new DescendantReader(start, MaxDepth); Count < Most && reader.Next();)
                TryDescendant(reader.Current, start, first, end, counted);
        }

        foreach (var element in counted is null ? [] : AtPosition(counted, last.Position))
        {
            if (Count < Most)
                Arrive(element);
        }
    }

    private void TryDescendant(in ElementView element, in ElementView start, int first, int end, List<ElementView>? counted)
    {
        Interruption.Check();
        if (!steps[end - 1].Matches(element, scope))
            return;
        var above = element;
        for (int i = end - 2; i >= first; i--)
        {
            if ((above = above.Parent).Is(start) || !steps[i].Matches(above, scope))
                return;
        }

        if (counted is null)
            Arrive(element);
        else
            counted.Add(element);
    }

    private static List<ElementView> AtPosition(List<ElementView> elements, int position)
    {
        if (position == PathStep.Last)
            elements.Reverse();
        var counts = new Dictionary<(object?, int), int>();
        var found = elements.FindAll(element =>
        {
            var parent = element.Parent;
            var key = (parent.Tree ?? (object?)parent.Node, parent.Index);
            counts.TryGetValue(key, out int before);
            return (counts[key] = before + 1) == Math.Abs(position);
        });
        if (position == PathStep.Last)
            found.Reverse();
        return found;
    }

    private void Arrive(in ElementView element)
    {
        if (Count == Most || (element.IsTop && !TakesTop && element.Tree!.RootCount < 2))
            return;
        HasArrived = true;
        if (Filter?.Matches(element) == false)
            return;
        Found?.Add(element);
        Count++;
    }
}
