namespace HierarchyXml.Comparing;

/// <summary>Looks for an attribute or child that is unique among siblings that have no conventional name.</summary>
internal static class KeyDiscovery
{
    private const int MostCandidates = 16;

    /// <summary>
    /// Gives the first key that every element on the left has, and that no two on a side share. With
    /// <paramref name="bestFit"/> it gives the one that pairs the most, as either side may have changed any value.
    /// </summary>
    public static Key? KeyFor(List<Item> left, List<Item> right, bool bestFit)
    {
        if (left.Count == 1 && right.Count == 1)
        {
            return Conventions.IsKnownByFirstProperty(left[0])
                ? CandidatesOf(left[0]).Take(1).FirstOrDefault(key => key.ValueOf(right[0]) is not null)
                : null;
        }

        var keys = CandidatesOf(left[0])
            .Where(key => Identifies(key, left) && key.IsUniqueIn(right) && right.Exists(item => key.ValueOf(item) is not null));
        return bestFit
            ? keys.OrderByDescending(key => Pairing.Split(left, right, key.ValueOf).Count).FirstOrDefault()
            : keys.FirstOrDefault();
    }

    /// <summary>Gives a key of one or two parts that would pair an overlay's elements with some candidates, or null.</summary>
    public static Key? KeyThatSettles(List<Item> candidates, List<Item> wanted)
    {
        var singles = CandidatesOf(candidates[0]).Append(new Key(Key.Text)).ToList();
        return singles
            .Concat(singles.SelectMany((first, i) => singles.Skip(i + 1).Select(second => new Key($"{first}+{second}"))))
            .FirstOrDefault(key => Identifies(key, candidates) && key.IsUniqueIn(wanted));
    }

    public static IEnumerable<Key> AttributesOf(Item item) => PropertiesOf(item, "").Select(text => new Key(text));

    public static bool Identifies(Key key, List<Item> items) =>
        items.TrueForAll(item => key.ValueOf(item) is not null) && key.IsUniqueIn(items);

    public static IEnumerable<Key> CandidatesOf(Item item)
    {
        var children = item
            .Children.Take(MostCandidates * 4)
            .GroupBy(child => child.Name)
            .Where(namesakes => namesakes.Count() == 1)
            .Select(namesakes => namesakes.First())
            .ToList();
        return PropertiesOf(item, "")
            .Concat(
                children.SelectMany(child =>
                    (Conventions.CanIdentify(child.LocalName, child.Text) ? [child.Name] : Enumerable.Empty<string>()).Concat(
                        PropertiesOf(child, child.Name + "/")
                    )
                )
            )
            .Take(MostCandidates)
            .Select(text => new Key(text));
    }

    private static IEnumerable<string> PropertiesOf(Item item, string path) =>
        item
            .Properties.Where(property => Conventions.CanIdentify(property.LocalName, property.Value))
            .Select(property => path + "@" + property.Name);
}
