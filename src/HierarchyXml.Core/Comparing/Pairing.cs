using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;

namespace HierarchyXml.Comparing;

/// <summary>Pairs the children of two elements: by name and the first key that each has, and among equals by order.</summary>
internal sealed class Pairing
{
    public Pairing(in ElementView left, in ElementView right, string[] keys)
    {
        for (var children = left.Children; children.Next();)
            Left.Add(children.Current);
        for (var children = right.Children; children.Next();)
            Right.Add(children.Current);

        var waiting = new Dictionary<string, Queue<int>>();
        for (int i = 0; i < Left.Count; i++)
        {
            string identity = IdentityOf(Left[i], keys);
            if (!waiting.TryGetValue(identity, out var equals))
                waiting.Add(identity, equals = new Queue<int>(1));
            equals.Enqueue(i);
        }

        PartnerOfRight = Right.ConvertAll(child =>
            waiting.TryGetValue(IdentityOf(child, keys), out var equals) && equals.Count > 0 ? equals.Dequeue() : -1
        );
    }

    public List<ElementView> Left { get; } = [];

    public List<ElementView> Right { get; } = [];

    /// <summary>For each child on the right, the index of its partner on the left, or -1.</summary>
    public List<int> PartnerOfRight { get; }

    /// <summary>Gives the children on the right that keep their order: a longest run whose partners' indexes rise.</summary>
    public bool[] InOrder() => Rising.Longest(PartnerOfRight);

    // No name holds a space, so the parts cannot run together.
    private static string IdentityOf(in ElementView element, string[] keys)
    {
        Interruption.Check();
        foreach (string key in keys)
        {
            if ((element.FindPropertyValue(key) ?? ChildValue(element, key)) is { } value)
                return $"{element.Name} {key} {value}";
        }

        return element.Name.ToString();
    }

    private static string? ChildValue(in ElementView element, string name)
    {
        var wanted = Slice.Of(name);
        for (var children = element.Children; children.Next();)
        {
            if (children.Current.Name.Is(wanted))
                return ElementText.Value(children.Current);
        }

        return null;
    }
}
