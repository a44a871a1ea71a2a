using HierarchyXml.Diffing;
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
        if (left.Count == 0 || right.Count == 0)
            return;
        if (relation == Relation.Versions)
            PairUnchanged(left, right);
        var lists = ByCategory(left, right);
        foreach (var (lefts, rights) in lists.Where(list => list.Left[0].IsElement))
            new ListPairing(this, lefts, rights).Run();
        foreach (var (lefts, rights) in lists.Where(list => !list.Left[0].IsElement))
            PairNonElements(lefts, rights);
        if (_loose.Count > 0 && relation <= Relation.Versions)
            PairByPlace(left, right);
        if (relation <= Relation.Versions && RootIn(left) is { } oldRoot && RootIn(right) is { } newRoot)
            Pair(oldRoot, newRoot);
        if (relation == Relation.Versions)
            PairRenamed(left, right);
    }

    public Relation Relation { get; }

    public Key[] Keys { get; }

    /// <summary>The elements on the right that were paired because each side has just one of their name.</summary>
    public HashSet<Item> Lone { get; } = [];

    /// <summary>The elements of an overlay that were paired without a key that was given or is conventional.</summary>
    public Dictionary<Item, OverlayGuess> OverlayGuesses { get; } = [];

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

    /// <summary>Gives each item of some lists its place: the nearest landmark at or before it, or null at the start.</summary>
    public static Dictionary<Item, Item?> PlacesOf(List<Item>[] lists, Func<Item, Item?> landmarkOf)
    {
        var places = new Dictionary<Item, Item?>();
        foreach (var list in lists)
        {
            Item? place = null;
            foreach (var item in list)
                places[item] = place = landmarkOf(item) ?? place;
        }

        return places;
    }

    /// <summary>Whether an element has a key that was given or is conventional.</summary>
    public bool HasKey(Item item) => Conventions.KeyOf(item, Keys) is not null;

    /// <summary>Whether an item's partner has nothing in common with it but its place.</summary>
    public bool IsGuess(Item item) => _guessed.Contains(item);

    public List<Item> Unpaired(List<Item> items) => items.FindAll(item => !_partners.ContainsKey(item));

    public void Pair(Item left, Item right) => (_partners[left], _partners[right]) = (right, left);

    public void PairInOrder(List<Item> left, List<Item> right)
    {
        for (int i = 0; i < Math.Min(left.Count, right.Count); i++)
            Pair(left[i], right[i]);
    }

    /// <summary>Pairs the items that have the same value, in order where several do.</summary>
    public void PairByValue<T>(List<Item> left, List<Item> right, Func<Item, T?> valueOf)
        where T : notnull => Split(left, right, valueOf).ForEach(part => PairInOrder(part.Left, part.Right));

    public void Unpair(Item item)
    {
        if (this[item] is { } partner)
        {
            _partners.Remove(partner);
            _guessed.Remove(partner);
        }

        _partners.Remove(item);
        _guessed.Remove(item);
    }

    /// <summary>
    /// Pairs items that are equal. Where they repeat, the ends of the lists that have not changed tell which went or came.
    /// </summary>
    public void PairEqual(List<Item> left, List<Item> right)
    {
        (left, right) = (Unpaired(left), Unpaired(right));
        var (head, tail) = LineDiff.SameEnds(left, right, (first, second) => first.DataId == second.DataId);
        PairInOrder(left.GetRange(0, head), right.GetRange(0, head));
        PairInOrder(left.GetRange(left.Count - tail, tail), right.GetRange(right.Count - tail, tail));
        PairByValue(Unpaired(left), Unpaired(right), item => item.DataId);
    }

    /// <summary>Leaves items that have no identity to be paired by their places, once all else is paired.</summary>
    public void LeaveToPlace(IEnumerable<Item> items) => _loose.AddRange(items);

    private static Item? RootIn(List<Item> nodes) =>
        nodes[0].Parent is { View.IsTop: true } && nodes.Count(node => node.IsElement) == 1
            ? nodes.Find(node => node.IsElement)
            : null;

    // A name that is written the same on both sides is the same name, if its namespace is all that has changed.
    private static List<(List<Item> Left, List<Item> Right)> ByCategory(List<Item> left, List<Item> right)
    {
        var lists = Split(left, right, item => item.Category);
        var shared = new HashSet<string>(lists.Select(list => list.Left[0].Category));
        return [.. lists, .. Split(left, right, item => shared.Contains(item.Category) ? null : item.Name)];
    }

    /// <summary>
    /// Pairs the elements that a diff of the two lists finds unchanged. Among equal elements, their neighbours decide.
    /// </summary>
    private void PairUnchanged(List<Item> left, List<Item> right)
    {
        var changes = LineDiff.Find(left.ConvertAll(item => item.OrderedId), right.ConvertAll(item => item.OrderedId));
        var unchanged = new List<(Item Left, Item Right)>();
        var (old, now) = (0, 0);
        foreach (var change in changes.Append(new LineChange(left.Count, right.Count)))
        {
            while (old < change.OldStart)
                unchanged.Add((left[old++], right[now++]));
            (old, now) = (change.OldEnd, change.NewEnd);
        }

        // In a row of equal elements, a diff may report a change as an addition and a removal, although nothing has moved.
        var inPlace = left.Zip(right, (one, other) => (one, other)).Where(pair => pair.one.OrderedId == pair.other.OrderedId);
        if (left.Count == right.Count && inPlace.Count() >= unchanged.Count)
            unchanged = [.. inPlace];
        foreach (var (first, second) in unchanged.Where(pair => pair.Left is { IsElement: true, DictionaryKey: null }))
            Pair(first, second);
    }

    private void PairNonElements(List<Item> left, List<Item> right)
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

        PairByValue(left, right, item => (item.DataId, subjects[item]));
        PairEqual(left, right);
        if (left.Count == 1 && right.Count == 1 && left[0].Kind != PieceKind.Comment)
            Pair(left[0], right[0]);
        LeaveToPlace(Unpaired([.. left, .. right]));
    }

    private Dictionary<Item, Item?> PlacesAmongPaired(List<Item> left, List<Item> right)
    {
        var isLeft = new HashSet<Item>(left);
        return PlacesOf([left, right], item => this[item] is not null && isLeft.Contains(item) ? item : this[item]);
    }

    /// <summary>
    /// Pairs elements of different names that stand in the same place, if what they hold shows that the tag was renamed.
    /// </summary>
    private void PairRenamed(List<Item> left, List<Item> right)
    {
        var (removed, added) = (Unpaired(left).FindAll(IsParent), Unpaired(right).FindAll(IsParent));
        if (removed.Count == 0 || added.Count == 0)
            return;
        var (places, traits) = (PlacesAmongPaired(left, right), new Traits(left.FindAll(IsParent)));
        foreach (var (old, now) in traits.Rank(added))
        {
            if (
                (this[old], this[now]) is (null, null)
                && old.LocalName != now.LocalName
                && places[old] == places[now]
                && traits.ShowsRename(old, now)
                && old.HasChildNamedLike(now)
            )
            {
                Pair(old, now);
            }
        }

        static bool IsParent(Item item) => item.DictionaryKey is null && item.Children.Any();
    }

    private void PairByPlace(List<Item> left, List<Item> right)
    {
        var loose = new HashSet<Item>(Unpaired(_loose));
        var anchors = PlacesAmongPaired(left, right);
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
