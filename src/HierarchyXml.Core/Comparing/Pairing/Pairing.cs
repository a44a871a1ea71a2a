using HierarchyXml.Model;
using HierarchyXml.Platform;

namespace HierarchyXml.Comparing;

/// <summary>What two lists of siblings are to each other, which decides how bold a guess may be.</summary>
internal enum Relation
{
    /// <summary>Two whole lists. A wrong guess only makes a report longer.</summary>
    Compared,

    /// <summary>A list, and a later version of it.</summary>
    Versions,

    /// <summary>Two later versions of one list. Only what is evidently the same pairs.</summary>
    Branches,

    /// <summary>A list, and some changes to it. A wrong guess would overwrite an element.</summary>
    Overlay,
}

/// <summary>Pairs two lists of siblings, for comparing and for every kind of merge.</summary>
internal sealed class Pairing
{
    private readonly Dictionary<Item, Item> _partners = [];
    private readonly HashSet<Item> _guessed = [];
    private readonly List<Item> _loose = [];

    public Pairing(List<Item> left, List<Item> right, Relation relation, Key[] keys)
    {
        (Relation, Keys) = (relation, keys);
        var lists = BySort(left, right);
        foreach (var (lefts, rights) in lists.Where(list => list.Left[0].IsElement))
            new ListPairing(this, lefts, rights).Run();
        foreach (var (lefts, rights) in lists.Where(list => !list.Left[0].IsElement))
            PairRemarks(lefts, rights);
        if (_loose.Count > 0 && relation <= Relation.Versions)
            PairByPlace(left, right);
    }

    public Relation Relation { get; }

    public Key[] Keys { get; }

    /// <summary>Gives the partner of an item on either side. A group of an overlay may share its partner with others.</summary>
    public Item? this[Item item] => _partners.TryGetValue(item, out var partner) ? partner : null;

    /// <summary>Splits two lists by some value, and gives the parts that both sides have.</summary>
    public static List<(List<Item> Left, List<Item> Right)> Split<T>(
        IEnumerable<Item> left,
        IEnumerable<Item> right,
        Func<Item, T?> valueOf
    )
        where T : notnull
    {
        var parts = new Dictionary<T, (List<Item> Left, List<Item> Right)>();
        var shared = new List<(List<Item>, List<Item>)>();
        foreach (var item in left)
        {
            Interruption.Check();
            if (valueOf(item) is not { } value)
                continue;
            if (!parts.TryGetValue(value, out var part))
                parts.Add(value, part = (new List<Item>(1), new List<Item>(1)));
            part.Left.Add(item);
        }

        foreach (var item in right)
        {
            Interruption.Check();
            if (valueOf(item) is not { } value || !parts.TryGetValue(value, out var part))
                continue;
            if (part.Right.Count == 0)
                shared.Add(part);
            part.Right.Add(item);
        }

        return shared;
    }

    /// <summary>Whether an item's partner has nothing in common with it but its place.</summary>
    public bool IsGuess(Item item) => _guessed.Contains(item);

    public List<Item> Unpaired(List<Item> items) => items.FindAll(item => !_partners.ContainsKey(item));

    public void Pair(Item left, Item right) => (_partners[left], _partners[right]) = (right, left);

    public void PairInOrder(List<Item> left, List<Item> right)
    {
        for (int i = 0; i < Math.Min(left.Count, right.Count); i++)
            Pair(left[i], right[i]);
    }

    public void Unpair(Item item)
    {
        if (this[item] is { } partner)
            _partners.Remove(partner);
        _partners.Remove(item);
    }

    /// <summary>Pairs items that are equal. Where they repeat, the ends of the lists that have not changed tell which went or came.</summary>
    public void PairEqual(List<Item> left, List<Item> right)
    {
        int most = Math.Min(left.Count, right.Count);
        int start = 0;
        for (; start < most && left[start].Data == right[start].Data; start++)
            Pair(left[start], right[start]);
        for (int end = 1; start + end <= most && left[left.Count - end].Data == right[right.Count - end].Data; end++)
            Pair(left[left.Count - end], right[right.Count - end]);
        foreach (var (lefts, rights) in Split(Unpaired(left), Unpaired(right), item => item.Data))
            PairInOrder(lefts, rights);
    }

    /// <summary>Leaves items that have no identity to be paired by their places, once all else is paired.</summary>
    public void LeaveToPlace(IEnumerable<Item> items) => _loose.AddRange(items);

    // A name that is written the same on both sides is the same name, if its namespace is all that has changed.
    private static List<(List<Item> Left, List<Item> Right)> BySort(List<Item> left, List<Item> right)
    {
        var lists = Split(left, right, item => item.Sort);
        var shared = new HashSet<string>(lists.Select(list => list.Left[0].Sort));
        return [.. lists, .. Split(left, right, item => shared.Contains(item.Sort) ? null : item.Name)];
    }

    private void PairRemarks(List<Item> left, List<Item> right)
    {
        // Comments repeat, and each is about the element that follows it.
        var subjects = new Dictionary<Item, Item?>();
        foreach (var side in new[] { left, right })
        {
            Item? subject = null;
            foreach (var node in Enumerable.Reverse(side[0].Parent!.Nodes))
            {
                subjects[node] = subject =
                    !node.IsElement ? subject
                    : side == left ? node
                    : this[node];
            }
        }

        foreach (var (lefts, rights) in Split(left, right, item => (item.Data, subjects[item])))
            PairInOrder(lefts, rights);
        PairEqual(Unpaired(left), Unpaired(right));
        if (left.Count == 1 && right.Count == 1 && left[0].Kind != PieceKind.Comment)
            Pair(left[0], right[0]);
        LeaveToPlace(Unpaired([.. left, .. right]));
    }

    private void PairByPlace(List<Item> left, List<Item> right)
    {
        var loose = new HashSet<Item>(Unpaired(_loose));
        var anchors = new Dictionary<Item, Item?>();
        foreach (var side in new[] { left, right })
        {
            Item? anchor = null;
            foreach (var item in side)
            {
                anchors[item] = anchor =
                    this[item] is not { } partner ? anchor
                    : side == left ? item
                    : partner;
            }
        }

        PairEqualCounts(item => anchors[item]);
        if (Relation == Relation.Compared)
            PairEqualCounts(_ => null);

        void PairEqualCounts(Func<Item, Item?> anchorOf)
        {
            foreach (
                var (lefts, rights) in Split(Unpaired(left).Where(loose.Contains), Unpaired(right).Where(loose.Contains), item =>
                    (item.LocalName, Conventions.ConditionOf(item), anchorOf(item))
                )
            )
            {
                if (lefts.Count != rights.Count)
                    continue;
                PairInOrder(lefts, rights);
                _guessed.UnionWith([.. lefts, .. rights]);
            }
        }
    }
}
