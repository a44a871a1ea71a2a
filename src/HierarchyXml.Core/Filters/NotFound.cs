using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.XPath;

namespace HierarchyXml.Filters;

/// <summary>Explains why nothing, or too much, was found: which step failed, and what is there.</summary>
internal static class NotFound
{
    private const int MostListed = 10;

    public static HxException OfElement(HxElement start, Selector selector, bool isDeep)
    {
        if (!start.Exists)
            return OfNothing();

        var path = PathWalk.Disambiguate(selector.Path, start.View);
        if (path.Fault is { } fault)
            return start.Error(HxErrorId.NoMatch, "Nothing was found. " + fault.Cause);
        var named = isDeep
            ? new Selector(selector.Path).SelectNodesDeep(start, int.MaxValue, int.MaxValue)
            : new Selector(path).SelectNodes(start);
        if (named.Count > 0)
            return start.Error(HxErrorId.NoMatch, OfFilter(selector, named));
        if (isDeep)
        {
            return start.Error(
                HxErrorId.NoMatch,
                $"No element matches '{path}' at any depth. {WhatIsThere(NamesOf(start.GetDescendants()), "element")}"
                    + AdviceOnPath(start, path, isDeep: true)
            );
        }

        if (!path.IsSimple || path.WalkedSteps < path.Steps.Length)
            return OfXPath(start, "path", path, steps => new Selector(path.Take(steps)).SelectNodes(start));

        var parents = new List<HxElement> { selector.Origin(start.View).ToElement() };
        int step = 0;
        for (; step < path.Steps.Length - 1 && new Selector(path.Take(step + 1)).Select(start) is { Count: > 0 } reached; step++)
            parents = reached;

        string failed = path.Steps.Length > 0 ? path.Steps[step].Text : "..";
        var byName = path.Take(step + 1).WithoutLastPredicates();
        if (
            path.Steps.Length > 0
            && path.Steps[step].Predicates is not null
            && new Selector(byName).Select(start) is { Count: > 0 } failing
        )
        {
            return start.Error(
                HxErrorId.NoMatch,
                (step < path.Steps.Length - 1 ? $"No element matches '{path}'. " : "")
                    + OfFilter(new Selector(byName, new StepFilter(path.Steps[step])), failing)
                    + AdviceOnPath(start, path)
            );
        }

        string where = path.Steps.Length > 1 ? $" (step {step + 1} of '{path}')" : "";
        string advice =
            failed == ".."
                ? "The root has no parent."
                : WhatIsThere(NamesOf(parents.SelectMany(parent => parent.Children)), "child element");
        return parents[0].Error(HxErrorId.NoMatch, $"No element matches '{failed}'{where}. {advice}{AdviceOnPath(start, path)}");
    }

    public static HxException OfProperty(HxElement element, HxFilter filter, string? name)
    {
        if (!element.Exists)
            return OfNothing();
        return element.Error(
            HxErrorId.NoMatch,
            $"No attribute matches {filter}. {WhatIsThere(NamesOf(element.Properties), "attribute")}"
                + (name is not null && MissAdvice.OnAttribute(element, name) is { } advice ? " " + advice : "")
        );
    }

    public static HxException OfXPath(HxElement start, XPathQuery query) =>
        OfXPath(start, "XPath", query.Path, steps => query.TrySelect(steps, start));

    private static HxException OfXPath(HxElement start, string kind, PathExpression path, Func<int, List<HxNode>?> selectSteps)
    {
        List<HxElement> reached = [PathWalk.Origin(path, start.View).ToElement()];
        int failed = 0;
        for (; failed < path.Steps.Length - 1 && selectSteps(failed + 1) is { Count: > 0 } nodes; failed++)
            reached = [.. nodes.OfType<HxElement>()];

        var step = path.Steps.ElementAtOrDefault(failed);
        string there = step is null ? "" : " " + WhatIsThere(step, path.Only(failed), reached);
        string advice = MissAdvice.OnPath(start, path, PathUse.Required) is { } text ? " " + text : "";
        string cause = $"The {kind} '{path}' selects nothing, because the step '{step}' finds nothing.{there}{advice}";
        return start.Error(HxErrorId.NoMatch, cause);
    }

    /// <summary>Lists the elements that fail a step's predicates, or else the names that the step could have had.</summary>
    private static string WhatIsThere(PathStep step, PathExpression alone, List<HxElement> reached)
    {
        reached = step.IsDeep ? [.. reached.Take(MostListed)] : reached;
        var byName = new Selector(alone.WithoutLastPredicates());
        var namesakes = step.WithoutPredicates() == step ? [] : reached.SelectMany(element => byName.Select(element)).ToList();
        if (namesakes.Count > 0)
            return $"These elements have that name, but do not match the predicate: {List(namesakes)}.";

        bool isAttribute = step.ToString().StartsWith("@", StringComparison.Ordinal);
        var names = new List<string>();
        var seen = new HashSet<string>();
        foreach (var element in reached)
        {
            var below = new DescendantReader(element.View, step.IsDeep ? int.MaxValue : isAttribute ? 0 : 1);
            do
            {
                for (var attribute = below.Current.Properties; isAttribute && attribute.Next();)
                    Add(attribute.Name);
                if (!isAttribute && below.Depth > 0)
                    Add(below.Current.Name);
            } while (below.Next());
        }

        return WhatIsThere(names, isAttribute ? "attribute" : "child element");

        void Add(Slice name)
        {
            if (name.ToString() is var text && seen.Add(text))
                names.Add(text);
        }
    }

    public static HxException OfNothing() =>
        new(
            HxErrorId.NoMatch,
            "There is no node to work on, because an earlier command found nothing. Add -Required to that command to learn why."
        );

    public static HxException Ambiguous(HxElement start, Selector selector, IReadOnlyList<HxNode> matches) =>
        start.Error(
            HxErrorId.AmbiguousMatch,
            $"{matches.Count} {(matches[0] is HxElement ? "elements" : "nodes")} match {selector}, and one is needed: "
                + $"{List(matches)}. Tell them apart with a predicate such as [@name='x']. "
                + "Set-HxChild also takes -Key and -KeyChild. To change them all, use Edit-HxDocument -Update."
        );

    /// <summary>Whether a path starts with the name of the root that it is applied to, where no child has that name.</summary>
    public static bool RepeatsRoot(HxElement start, PathExpression path) =>
        !path.IsAnchored
        && start == start.Owner.Root
        && path.Steps.Length > 0
        && path.Steps[0] is { IsDeep: false } first
        && (first.AsXPath ?? first).Text == start.Name
        && new Selector(path.Take(1).WithoutLastPredicates()).Count(start.View, 1) == 0;

    private static string OfFilter(Selector selector, IReadOnlyList<HxNode> named) =>
        selector.Filter is null
            ? $"'{selector.Path}' is deeper than -Depth allows. Raise -Depth, or use -Recurse."
            : $"'{selector.Path}' finds {named.Count} element(s), but none passes the filter: {selector.Filter}. "
                + $"They are: {List(named)}.";

    private static string AdviceOnPath(HxElement start, PathExpression path, bool isDeep = false)
    {
        if (MissAdvice.OnPath(start, path, PathUse.Required, isDeep) is { } advice)
            return " " + advice;
        return !path.HasParentStep && new Selector(path).SelectDeep(start, most: 1).FirstOrDefault() is { } deeper
            ? $" There is one further down, at {deeper.XPath}. Use -Recurse to find it."
            : "";
    }

    private static string WhatIsThere(List<string> names, string kind) =>
        names.Count == 0 ? $"There is no {kind} here." : $"The names here are: {List(names, names.Count)}.";

    private static List<string> NamesOf(IEnumerable<HxNode> nodes) => nodes.Select(node => node.Name!).Distinct().ToList();

    // Only an attribute that names the element is quoted, because any other value may be a secret. These are not the
    // keys of KeyEvidence: a Condition tells MSBuild's groups apart, but is not the name of a setting.
    private static string Describe(HxNode node)
    {
        var key = (node as HxElement)?.Properties.FirstOrDefault(one => one.Name is "key" or "name" or "Include" or "Condition");
        string place = node.Line > 0 ? $"{node.XPath} (line {node.Line})" : node.XPath!;
        return key is null ? place : $"{place} with {key.Name}=\"{key.Value}\"";
    }

    private static string List(IReadOnlyList<HxNode> nodes) => List(nodes.Select(Describe), nodes.Count);

    private static string List(IEnumerable<string> items, int count) =>
        string.Join(", ", items.Take(MostListed)) + (count > MostListed ? $" and {count - MostListed} more" : "");
}
