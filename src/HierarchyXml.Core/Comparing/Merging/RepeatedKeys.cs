using HierarchyXml.Model;
using HierarchyXml.Platform;

namespace HierarchyXml.Comparing;

/// <summary>Elements of a merge's result that have the same key, and the element that had that key on our side, if any.</summary>
internal sealed class Repeat(List<Item> items, Item? ours)
{
    public List<Item> Items { get; } = items;

    public Item? Ours { get; } = ours;
}

/// <summary>
/// Finds the keys that the result of a merge repeats, although neither side did. Usually both sides have added them.
/// </summary>
internal sealed class RepeatedKeys(Key[] keys)
{
    // In a shorter list, a value is too often unique by chance.
    private const int FewestToDiscover = 3;

    private readonly SourceMatch _sources = new();

    public IEnumerable<Repeat> Find(Item merged, Item ours, Item theirs)
    {
        var pending = new Stack<Item[]>([[merged, ours, theirs]]);
        while (pending.Count > 0)
        {
            Interruption.Check();
            var versions = pending.Pop();
            if (versions.Skip(1).Any(side => _sources.AreSame(versions[0].View, side.View)))
                continue;
            var lists = Array.ConvertAll(versions, parent =>
                GroupPairing.Ungrouped(parent).ToLookup(at => at.List, at => at.Item)
            );
            foreach (var list in lists[0].Where(list => list.Count() > 1))
            {
                foreach (var repeat in RepeatsIn([.. list], [.. lists[1][list.Key]], [.. lists[2][list.Key]]))
                    yield return repeat;
            }

            var parents = Array.ConvertAll(versions, parent => parent.Children.Where(child => child.Children.Any()).ToList());
            var toOurs = new Pairing(parents[0], parents[1], Relation.Compared, keys);
            var toTheirs = new Pairing(parents[0], parents[2], Relation.Compared, keys);
            foreach (var parent in parents[0].Where(parent => toOurs[parent] is not null && toTheirs[parent] is not null))
                pending.Push([parent, toOurs[parent]!, toTheirs[parent]!]);
        }
    }

    private static bool IsUnbroken(List<Item> list) =>
        list[0].Parent == list[list.Count - 1].Parent
        && list[0]
            .Parent!.Nodes.GetRange(list[0].Position, list[list.Count - 1].Position - list[0].Position + 1)
            .Count(node => node.IsElement) == list.Count;

    private IEnumerable<Repeat> RepeatsIn(List<Item> merged, List<Item> ours, List<Item> theirs)
    {
        Func<Item, string?> keyOf = item => Conventions.KeyOf(item, keys);
        if (!merged.Exists(item => keyOf(item) is not null))
        {
            // In a group such as PropertyGroup, and for a section such as appSettings, the name is the key.
            bool areBare = merged.TrueForAll(item => item.Properties.Count == 0);
            if (areBare && (GroupPairing.IsInnerGroup(merged[0].Parent!) || IsOneSection(ours, theirs)))
                keyOf = item => item.Category;
            else if (Discover(merged, ours, theirs) is { } discovered)
                keyOf = discovered.ValueOf;
        }

        var repeats = merged.GroupBy(keyOf).Where(same => same.Key is not null && same.Count() > 1).ToList();
        if (repeats.Count == 0)
            return [];

        // Where different elements shared a value before, it is no key, and only an element that is there twice counts.
        var (before, theirsBefore) = (ours.ToLookup(keyOf), theirs.ToLookup(keyOf));
        bool isKey = before.Concat(theirsBefore).All(same => same.Key is null || AreEqual(same));
        return repeats
            .Where(same => before[same.Key].Count() <= 1 && theirsBefore[same.Key].Count() <= 1 && (isKey || AreEqual(same)))
            .Select(same => new Repeat([.. same], before[same.Key].FirstOrDefault()));

        static bool AreEqual(IEnumerable<Item> items) => items.Skip(1).All(item => item.DataId == items.First().DataId);
    }

    /// <summary>
    /// Whether each side has one list of this name, and the two share an item. If they share none, both may be meant.
    /// </summary>
    private bool IsOneSection(List<Item> ours, List<Item> theirs)
    {
        if (ours.Count != 1 || theirs.Count != 1)
            return false;
        var (ourKeys, theirKeys) = (KeysIn(ours[0]), KeysIn(theirs[0]));
        bool overlap = ourKeys.Overlaps(theirKeys);
        if (!overlap && ourKeys.Count > 0 && theirKeys.Count > 0)
        {
            LikelyMistake.Note(
                ours[0].Element,
                "section " + ours[0].Name,
                $"The two sides added '{ours[0].Name}' in different places, and both were kept. "
                    + "If only one is allowed, join them."
            );
        }

        return overlap;

        HashSet<string> KeysIn(Item list) => [.. list.Children.Select(item => Conventions.KeyOf(item, keys)).OfType<string>()];
    }

    // The steps of a script may repeat, but unlike the items of a list they stand among elements of other names.
    private static Key? Discover(List<Item> merged, List<Item> ours, List<Item> theirs) =>
        Math.Min(ours.Count, theirs.Count) >= FewestToDiscover
        && merged.Count > Math.Max(ours.Count, theirs.Count)
        && IsUnbroken(merged)
            ? KeyDiscovery
                .CandidatesOf(ours[0])
                .Append(new Key(Key.Text))
                .FirstOrDefault(key => KeyDiscovery.Identifies(key, ours) && KeyDiscovery.Identifies(key, theirs))
            : null;
}
