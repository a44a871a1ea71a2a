using HierarchyXml.Model;

namespace HierarchyXml.Filters;

/// <summary>Finds elements: it follows the path of the first name among some filters, and tests what it reaches with the rest.</summary>
internal sealed class Selector
{
    private static readonly NamePath s_anyChild = new("*", ignoreCase: false);

    public Selector(HxFilter[] filters)
    {
        var tests = new List<HxFilter>();
        Flatten(HxFilter.All(filters), tests);
        Path = s_anyChild;
        for (int i = 0; i < tests.Count && Path == s_anyChild; i++)
        {
            if (tests[i] is not NameFilter name)
                continue;
            Path = name.Path;
            tests.RemoveAt(i);
        }

        Test = tests.Count == 0 ? null : HxFilter.All(tests.ToArray());
    }

    public Selector(NamePath path, HxFilter? test = null)
    {
        Path = path;
        Test = test;
    }

    public NamePath Path { get; }

    public HxFilter? Test { get; }

    /// <summary>Whether the path asks for its elements by name or from the top, and does not just take any.</summary>
    public bool NamesItsTarget => Path.IsAnchored || Path.Steps.LastOrDefault()?.Text != "*";

    public List<HxElement> Select(HxElement start, int most = int.MaxValue)
    {
        var found = new Found([], most, Path.HasParentStep);
        if (start.Exists && most > 0)
            Follow(Origin(start.View), 0, ref found);
        return found.Elements!;
    }

    public int Count(in ElementView start, int most)
    {
        var found = new Found(null, most, Path.HasParentStep);
        if (most > 0)
            Follow(Path.IsAnchored ? Origin(start) : start, 0, ref found);
        return found.Count;
    }

    /// <summary>Finds elements whose path starts at any depth below an element.</summary>
    public List<HxElement> SelectDeep(HxElement start, int maxDepth = int.MaxValue, int most = int.MaxValue)
    {
        var found = new Found([], most, Path.HasParentStep);
        if (!start.Exists || most == 0)
            return found.Elements!;

        // A path that only goes down is matched from its end, which gives the results in document order.
        var reader = new DescendantReader(Origin(start.View), maxDepth);
        if (Path.HasParentStep)
            Follow(reader.Current, 0, ref found);
        while (found.Count < most && reader.Next())
        {
            if (Path.HasParentStep)
                Follow(reader.Current, 0, ref found);
            else if (reader.Depth >= Path.Steps.Length && Path.Ends(reader.Current, isAnchored: false))
                Arrive(reader.Current, ref found);
        }

        return found.Elements!;
    }

    public bool IsPathOf(in ElementView element) => Path.Ends(element, Path.IsAnchored);

    /// <summary>Gives the same search for a stream, which knows only the start tags of an element's ancestors, and the rest of it late.</summary>
    public Selector ForStream()
    {
        if (Path.HasParentStep || Path.Steps.Take(Path.Steps.Length - 1).Any(step => !step.NeedsOnlyTheTag))
        {
            throw new HxException(
                HxErrorId.InvalidName,
                "A stream cannot go back, so its path may not hold '..', nor test more than the properties of a parent. Name the parent, and filter by its children."
            );
        }

        return Path.Steps.LastOrDefault() is { Tests: not null } last
            ? new Selector(
                Path.WithoutLastTests(),
                Test is null ? new StepFilter(last) : HxFilter.All(new StepFilter(last), Test)
            )
            : this;
    }

    /// <summary>Gives the element that the first step starts from.</summary>
    public ElementView Origin(ElementView start)
    {
        while (Path.IsAnchored && start.HasParent)
            start = start.Parent;
        return start;
    }

    public override string ToString() => Test is null ? $"name '{Path}'" : $"name '{Path}' and {Test}";

    private static void Flatten(HxFilter filter, List<HxFilter> tests)
    {
        if (filter is not JunctionFilter { NeedsAll: true } all)
        {
            tests.Add(filter);
            return;
        }

        foreach (var inner in all.Filters)
            Flatten(inner, tests);
    }

    // This recurses on the steps of the path, not on the depth of the document.
    private void Follow(in ElementView element, int index, ref Found found)
    {
        var steps = Path.Steps;
        if (index == steps.Length)
        {
            Arrive(element, ref found);
        }
        else if (!Path.HasParentStep || !steps[index].IsParent)
        {
            for (var children = new ChildReader(element); found.Count < found.Most && children.Next();)
            {
                if (steps[index].Matches(children.Current))
                    Follow(children.Current, index + 1, ref found);
            }
        }
        else if (
            element.HasParent
            && found.Visited!.Add(
                (element.Parent.Tree?.IsWindow == true ? element.Parent.Index : element.Parent.ToElement(), index)
            )
        )
        {
            Follow(element.Parent, index + 1, ref found);
        }
    }

    private void Arrive(in ElementView element, ref Found found)
    {
        if ((element.IsTop && element.Tree!.RootCount < 2) || Test?.Matches(element) == false)
            return;
        found.Elements?.Add(element.ToElement());
        found.Count++;
    }

    private struct Found(List<HxElement>? elements, int most, bool goesUp)
    {
        public readonly List<HxElement>? Elements = elements;
        public readonly int Most = most;

        // Many children lead up to one parent, which is followed once for each step.
        public readonly HashSet<(object, int)>? Visited = goesUp ? [] : null;
        public int Count;
    }
}
