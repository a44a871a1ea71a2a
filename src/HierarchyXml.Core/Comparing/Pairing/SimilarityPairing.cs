using HierarchyXml.Platform;
using HierarchyXml.Values;

namespace HierarchyXml.Comparing;

/// <summary>Pairs elements by what they have in common, the most alike first.</summary>
internal static class SimilarityPairing
{
    // What many siblings share says little about any, and following it up would be quadratic.
    private const int MostHolders = 12;

    /// <summary>
    /// Pairs elements that <paramref name="mayPair"/> allows, and that share at least a part of what the smaller one has.
    /// </summary>
    public static void PairAlike(
        Pairing pairing,
        List<Item> left,
        List<Item> right,
        Func<Item, Item, bool>? mayPair = null,
        double leastShare = 0.5
    )
    {
        foreach (var (first, second, _) in Rank(left, right, leastShare))
        {
            if (pairing[first] is null && pairing[second] is null && mayPair?.Invoke(first, second) != false)
                pairing.Pair(first, second);
        }
    }

    /// <summary>Lists the pairs that have something in common, the most alike first.</summary>
    public static IEnumerable<(Item Left, Item Right, int Score)> Rank(List<Item> left, List<Item> right, double leastShare)
    {
        if (left.Count == 0 || right.Count == 0)
            return [];

        var holders = new Dictionary<string, List<Item>>();
        var sizes = new Dictionary<Item, int>();
        foreach (var item in left)
        {
            var features = FeaturesOf(item);
            sizes[item] = features.Count;
            foreach (string feature in features)
            {
                if (!holders.TryGetValue(feature, out var items))
                    holders.Add(feature, items = []);
                items.Add(item);
            }
        }

        var ranked = new List<(Item Left, Item Right, int Score)>();
        foreach (var item in right)
        {
            var features = FeaturesOf(item);
            var shared = features
                .SelectMany(feature => holders.TryGetValue(feature, out var items) && items.Count <= MostHolders ? items : [])
                .GroupBy(holder => holder);
            ranked.AddRange(
                shared
                    .Where(holder => holder.Count() >= leastShare * Math.Min(features.Count, sizes[holder.Key]))
                    .Select(holder => (holder.Key, item, holder.Count()))
            );
        }

        return ranked.OrderByDescending(pair => pair.Score).ThenBy(pair => Math.Abs(pair.Left.Position - pair.Right.Position));
    }

    private static HashSet<string> FeaturesOf(Item item)
    {
        Interruption.Check();
        bool isGroup = Conventions.IsGroup(item);
        var features = new HashSet<string>(item.Properties.Select(property => $"@{property.Key}={property.Meaning}"));
        if (item.Text.Length > 0)
            features.Add("#" + item.Text);
        foreach (var child in item.Children)
        {
            // In a group, a child is still the same one when its value has changed.
            features.Add("=" + XmlForm.Format(child.DataId));
            string? identity = child.DictionaryKey ?? Conventions.IdentityOf(child);
            if (identity is not null || isGroup || child.Nodes.Count > 0)
                features.Add(child.LocalName + " " + identity);
        }

        return features;
    }
}
