using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.XPath;

namespace HierarchyXml.Filters;

/// <summary>Finds nodes. It follows the path of the first name filter, and tests the results with the other filters.</summary>
internal sealed class Selector
{
    private const int All = int.MaxValue;

    private static readonly PathExpression s_anyChild = PathExpression.Parse("*");

    private PathExpression? _atAnyDepth;

    public Selector(HxFilter[] filters)
    {
        var parts = new List<HxFilter>();
        Flatten(HxFilter.All(filters), parts);
        Path = s_anyChild;
        for (int i = 0; i < parts.Count && Path == s_anyChild; i++)
        {
            if (parts[i] is not NameFilter name)
                continue;
            Path = name.Path;
            parts.RemoveAt(i);
        }

        Filter = parts.Count == 0 ? null : HxFilter.All(parts.ToArray());
    }

    public Selector(PathExpression path, HxFilter? filter = null)
    {
        Path = path;
        Filter = filter;
    }

    public PathExpression Path { get; }

    public HxFilter? Filter { get; }

    /// <summary>Set by an edit, so that long lists are indexed: the values that <see cref="Filter"/> asks for, if any.</summary>
    public List<KeyPart>? EditKey { get; set; }

    /// <summary>Whether the path names its elements or starts at the root, instead of matching any element.</summary>
    public bool NamesItsTarget => (Path.IsAnchored && Path.Steps.FirstOrDefault()?.IsDeep != true) || Path.LastStep?.Text != "*";

    public List<HxElement> Select(HxElement start, int most = All) => Select<HxElement>(Path, start, All, most);

    /// <summary>Finds elements whose path starts at any depth below an element.</summary>
    public List<HxElement> SelectDeep(HxElement start, int maxDepth = All, int most = All) =>
        SelectDeep<HxElement>(start, maxDepth, most);

    /// <summary>Also gives the attributes, text, comments and instructions that the path selects.</summary>
    public List<HxNode> SelectNodes(HxElement start, int most = All) => Select<HxNode>(Path, start, All, most);

    public List<HxNode> SelectNodesDeep(HxElement start, int maxDepth, int most) => SelectDeep<HxNode>(start, maxDepth, most);

    public int Count(in ElementView start, int most)
    {
        var path = PathWalk.Disambiguate(Path, start);
        return path.WalkedSteps == path.Steps.Length
            ? Walk(path, start, null, All, most)
            : Select<HxNode>(path, start.ToElement(), All, most).Count;
    }

    /// <summary>Gives the elements that the path selects from an element or from any of its ancestors.</summary>
    public HashSet<HxElement> SelectFromAbove(HxElement nearest)
    {
        var found = new HashSet<HxElement>();
        for (var start = nearest; start is not null; start = Path.IsAnchored || start.IsRemoved ? null : start.Container)
            found.UnionWith(Select(start));
        return found;
    }

    /// <summary>Gives the element that the first step starts from.</summary>
    public ElementView Origin(ElementView start) => PathWalk.Origin(Path, start);

    public override string ToString() => Filter is null ? $"name '{Path}'" : $"name '{Path}' and {Filter}";

    private static void Flatten(HxFilter filter, List<HxFilter> parts)
    {
        if (filter is not JunctionFilter { NeedsAll: true } all)
        {
            parts.Add(filter);
            return;
        }

        foreach (var inner in all.Filters)
            Flatten(inner, parts);
    }

    private List<T> SelectDeep<T>(HxElement start, int maxDepth, int most)
        where T : HxNode
    {
        if (Path.Steps.Length == 0 || !start.Exists || Path.Fault is not null)
            return [];
        if (Path.Steps[0].Kind is not (StepKind.Parent or StepKind.Engine))
        {
            _atAnyDepth ??= Path.With([Path.Steps[0].AtDepth(isDeep: true), .. Path.Steps.Skip(1)]);
            return Select<T>(_atAnyDepth, start, maxDepth, most);
        }

        // A first step such as '..' or (a|b) cannot follow '//', so the path is run from each element.
        var starts = Path.ToString().TrimStart('(', ' ').StartsWith("/", StringComparison.Ordinal)
            ? [start]
            : DescendantReader.SelfAndDescendants(start.View).Select(view => view.ToElement()).ToList();
        var found = starts.SelectMany(each => new Selector(Path).SelectNodes(each)).Distinct().ToList();
        var order = Comparer<List<long>>.Create(DocumentOrder.Compare);
        return Keep<T>(found.OrderBy(node => DocumentOrder.AddressOf(node.Anchor.View), order), start.View, maxDepth, most);
    }

    private List<T> Select<T>(PathExpression written, HxElement start, int maxDepth, int most)
        where T : HxNode
    {
        if (!start.Exists || most == 0 || written.Fault is not null)
            return [];
        var path = PathWalk.Disambiguate(written, start.View, EditKey is not null);
        if (path.WalkedSteps < path.Steps.Length)
        {
            var nodes = path.NeedsEngine ? (List<HxNode>)path.Engine.Evaluate(start) : Leaves(path, start);
            return Keep<T>(nodes, Origin(start.View), maxDepth, most);
        }

        var views = new List<ElementView>();
        Walk(path, start.View, views, maxDepth, most);
        var found = new List<T>(views.Count);
        foreach (var view in views)
            found.Add((T)(HxNode)view.ToElement());
        return found;
    }

    private List<T> Keep<T>(IEnumerable<HxNode> nodes, ElementView origin, int maxDepth, int most)
        where T : HxNode =>
        [
            .. nodes
                .OfType<T>()
                .Where(node => maxDepth == All || DocumentOrder.DepthBelow(origin, node.Anchor.View) <= maxDepth)
                .Where(node => Filter?.IsMatch(node) != false)
                .Take(most),
        ];

    // A simple path tries its prefixes as they are written, and looks at their namespaces only if that finds nothing.
    private List<HxNode> Leaves(PathExpression path, HxElement start)
    {
        var found = Find(path.HasPrefix && !path.IsSimple ? start.Scope : null);
        return found.Count == 0 && path.HasPrefix && path.IsSimple ? Find(start.Scope) : found;

        List<HxNode> Find(Scope? scope) =>
            LeafSteps.Select(PathWalk.Reach(path, start.View, scope, EditKey is not null), path.LastStep!, scope);
    }

    private int Walk(PathExpression path, in ElementView start, List<ElementView>? found, int maxDepth, int most)
    {
        for (var scope = path.HasPrefix && !path.IsSimple ? start.Scope : null; ; scope = start.Scope)
        {
            var walk = new PathWalk(path.Steps, scope)
            {
                Found = found,
                Filter = Filter,
                Most = most,
                MaxDepth = maxDepth,
                Key = EditKey,
            };
            walk.Run(path.IsAnchored ? Origin(start) : start);
            if (walk.HasArrived || !path.HasPrefix || scope is not null)
                return walk.Count;
        }
    }
}
