using HierarchyXml.Model;
using HierarchyXml.Platform;

namespace HierarchyXml.Comparing;

/// <summary>
/// Writes the XPath that selects one node and tells siblings apart by their keys, so that it also fits another version of
/// the file. It remembers each list of siblings that it has read, so make a new one after the document is edited.
/// </summary>
internal sealed class KeyedPaths
{
    private readonly SubtreeNumbers _numbers = new();
    private readonly Dictionary<HxElement, Dictionary<HxElement, (KeyedSteps List, Item Item)>> _children = [];
    private readonly Dictionary<HxElement, string> _steps = [];

    /// <summary>Gives the keyed path of an element, an attribute, or a text, comment or instruction node.</summary>
    public string Of(HxNode node) =>
        node is HxElement element ? Of(element)
        : Of(node.Anchor).TrimEnd('/') + "/" + (node is HxProperty property ? NodePath.StepOf(property) : node.Step);

    private string Of(HxElement element)
    {
        Interruption.Check();
        var steps = new Stack<string>();
        for (; element.Container is not null; element = element.Container)
        {
            if (!_steps.TryGetValue(element, out string? step))
                _steps.Add(element, step = StepOf(element));
            steps.Push(step);
        }

        return "/" + string.Join("/", steps);
    }

    private string StepOf(HxElement element)
    {
        var parent = element.Container!;
        if (parent.IsTop && parent.Owner.Root != parent)
            return NodePath.StepOf(element);
        if (!_children.TryGetValue(parent, out var children))
            _children.Add(parent, children = ChildrenOf(parent));
        return (children.TryGetValue(element, out var child) ? child.List.StepOf(child.Item) : null) ?? NodePath.StepOf(element);
    }

    private Dictionary<HxElement, (KeyedSteps, Item)> ChildrenOf(HxElement parent)
    {
        var children = new Dictionary<HxElement, (KeyedSteps, Item)>();
        var items = new Item(parent.View, _numbers).Children.ToList();
        var dictionaryKeys = items.Where(item => item.DictionaryKey is not null && item.Name == Conventions.DictionaryKey);
        var keys = new KeyedSteps([.. dictionaryKeys], Conventions.DictionaryKey);
        foreach (var sameLocalName in items.GroupBy(item => item.LocalName))
        {
            var byName = sameLocalName.GroupBy(item => item.Name).ToList();
            foreach (var namesakes in byName)
            {
                var list = new KeyedSteps([.. namesakes], NodePath.TestFor(namesakes.Key, hasNamesakes: byName.Count > 1));
                foreach (var item in namesakes)
                    children.Add(item.Element, (item.DictionaryKey is null ? list : keys, item));
            }
        }

        return children;
    }
}
