using HierarchyXml.Model;
using HierarchyXml.Platform;

namespace HierarchyXml.XPath;

/// <summary>One step of a plain path: a name, and what its predicates ask.</summary>
internal sealed class PlainStep(PlainName name)
{
    public const int Last = -1;

    public PlainName Name { get; } = name;

    public PlainTest? Test { get; set; }

    /// <summary>The place from 1 among those that pass, <see cref="Last"/>, or 0 for all of them.</summary>
    public int Position { get; set; }

    public bool Matches(in ElementView element) => Name.Matches(element) && Test?.Holds(element) != false;
}

/// <summary>
/// An XPath of the everyday shape, run on our own views: steps down, at most one <c>//</c>, perhaps a last property, and
/// perhaps <c>count()</c> round it all. It gives what System.Xml's engine would, in a fraction of the time.
/// </summary>
internal sealed class PlainPath
{
    public bool IsAbsolute { get; set; }

    public bool Counts { get; set; }

    /// <summary>The steps before any <c>//</c>.</summary>
    public List<PlainStep> Down { get; } = [];

    /// <summary>The steps after it, of which only the last may have a position.</summary>
    public List<PlainStep> Deep { get; } = [];

    public PlainName? Property { get; set; }

    public bool EndsAtPosition => Deep.Count > 0 && Deep[Deep.Count - 1].Position != 0;

    public object Evaluate(HxElement context)
    {
        var reached = Select(context.View);
        if (Property is not null)
            return PropertiesOf(reached) is var properties && Counts ? (double)properties.Count : properties;
        return Counts ? (double)reached.Count : reached.ConvertAll<HxNode>(element => element.ToElement());
    }

    /// <summary>Gives the elements that the steps lead to, in document order.</summary>
    public List<ElementView> Select(ElementView start)
    {
        while (IsAbsolute && start.HasParent)
            start = start.Parent;

        // Each list holds elements of one depth, so none is inside another and all stay in document order.
        List<ElementView> reached = [start];
        foreach (var step in Down)
            reached = ChildrenOf(reached, step);
        if (Deep.Count > 0)
            reached = DescendantsOf(reached);
        return EndsAtPosition ? AtPosition(reached, Deep[Deep.Count - 1].Position) : reached;
    }

    private static List<ElementView> AtPosition(List<ElementView> elements, int position)
    {
        if (position == PlainStep.Last)
            elements.Reverse();
        var counts = new Dictionary<(object?, int), int>();
        var found = elements.FindAll(element =>
        {
            var parent = element.Parent;
            var key = (parent.Tree ?? (object?)parent.Node, parent.Index);
            counts.TryGetValue(key, out int before);
            return (counts[key] = before + 1) == Math.Abs(position);
        });
        if (position == PlainStep.Last)
            found.Reverse();
        return found;
    }

    private static List<ElementView> ChildrenOf(List<ElementView> parents, PlainStep step)
    {
        var found = new List<ElementView>();
        foreach (var parent in parents)
        {
            Interruption.Check();
            int passed = 0;
            for (var children = parent.Children; (step.Position <= 0 || passed < step.Position) && children.Next();)
            {
                if (step.Matches(children.Current) && (step.Position <= 0 || ++passed == step.Position))
                    found.Add(children.Current);
            }
        }

        return step.Position == PlainStep.Last ? AtPosition(found, step.Position) : found;
    }

    private List<ElementView> DescendantsOf(List<ElementView> starts)
    {
        var found = new List<ElementView>();
        var last = Deep[Deep.Count - 1].Name;
        byte[]? name = last.Bytes;
        foreach (var start in starts)
        {
            // Where nothing has been edited, the index is the list of descendants.
            if ((name is not null || last.IsAny) && start.Tree is { } tree && start.Node?.IsTouched != true)
            {
                int limit = tree.Entries[start.Index].Next;
                for (
                    int index = start.Index + 1;
                    (index = name is null ? index : tree.FindNamed(index, limit, name)) < limit;
                    index++
                )
                {
                    AddIfItEndsThePath(new ElementView(tree, index), start, found);
                }

                continue;
            }

            for (var reader = new DescendantReader(start); reader.Next();)
            {
                if (last.Matches(reader.Current))
                    AddIfItEndsThePath(reader.Current, start, found);
            }
        }

        return found;
    }

    private void AddIfItEndsThePath(in ElementView element, in ElementView start, List<ElementView> found)
    {
        Interruption.Check();
        if (Deep[Deep.Count - 1].Test?.Holds(element) == false)
            return;

        var above = element;
        for (int i = Deep.Count - 2; i >= 0; i--)
        {
            if ((above = above.Parent).Is(start) || !Deep[i].Matches(above))
                return;
        }

        found.Add(element);
    }

    private List<HxNode> PropertiesOf(List<ElementView> elements)
    {
        var found = new List<HxNode>();
        foreach (var element in elements)
        {
            for (var property = element.Properties; property.Next();)
            {
                if (Property!.Matches(property))
                    found.Add(property.ToProperty());
            }
        }

        return found;
    }
}
