using HierarchyXml.Platform;
using HierarchyXml.Values;

namespace HierarchyXml.Comparing;

/// <summary>
/// Recognises an element of a list in a later version of that list, by its traits: the values in it and below it that
/// none of its siblings has. A trait weighs as much as its value is long, as a short value may be shared by chance.
/// </summary>
internal sealed class Traits
{
    private const int HeaviestValue = 12;
    private const int NameWeight = HeaviestValue + 1;

    // Each level of a document reads the levels below it again, so only a sample of what is below the children is used.
    private const int MostDescendants = 100;

    private readonly Dictionary<Item, Dictionary<string, Trait>> _read = [];
    private readonly Dictionary<string, Item?> _holders;
    private readonly ILookup<int, Item> _byData;

    public Traits(List<Item> siblings) => (_holders, _byData) = (HoldersIn(siblings), siblings.ToLookup(item => item.DataId));

    /// <summary>
    /// Whether what an element has kept of its traits outweighs each one that it has lost, as any of those could be its key.
    /// </summary>
    public bool Recognises(Item old, Item now)
    {
        var own = OwnTraitsOf(old);
        if (own.Count > 0)
            return Weigh(own, now) >= Math.Max(1, HeaviestLost(own, now));

        // Only their places tell equal elements apart. Any other element is known by all of its values together.
        return _byData[old.DataId].Count() > 1 || HeaviestLost(TraitsOf(old), now) == 0;
    }

    /// <summary>Whether an element that has another key or name has kept enough else to show that it was renamed.</summary>
    public bool ShowsRename(Item old, Item now) => Weigh(OwnTraitsOf(old), now) >= NameWeight;

    /// <summary>
    /// Whether two versions of an element have kept a trait in common, so that they agree on what the element is.
    /// </summary>
    public bool Agree(Item old, Item ours, Item theirs) =>
        OwnTraitsOf(old) is not { Count: > 0 } own
        || own.Exists(trait => TraitsOf(ours).ContainsKey(trait.Key) && TraitsOf(theirs).ContainsKey(trait.Key));

    /// <summary>Lists the pairs that share traits which are unique on both sides, those with the heaviest first.</summary>
    public IEnumerable<(Item Old, Item Now)> Rank(List<Item> later) =>
        HoldersIn(later)
            .Where(pair => pair.Value is not null && _holders.TryGetValue(pair.Key, out var old) && old is not null)
            .GroupBy(pair => (Old: _holders[pair.Key]!, Now: pair.Value!), pair => TraitsOf(pair.Value!)[pair.Key].Weight)
            .OrderByDescending(weights => weights.Sum())
            .ThenBy(weights => Math.Abs(weights.Key.Old.Position - weights.Key.Now.Position))
            .Select(weights => weights.Key);

    /// <summary>Whether one of two elements holds every value that the other does.</summary>
    public static bool OneIncludesTheOther(Item first, Item second) =>
        new HashSet<string>(ValuesOf(first).Keys) is var left
        && ValuesOf(second).Keys is var right
        && (left.IsSubsetOf(right) || left.IsSupersetOf(right));

    private static Dictionary<string, Trait> ValuesOf(Item item)
    {
        Interruption.Check();
        var traits = new Dictionary<string, Trait>();
        List<Item> nodes = [item, .. item.Children];
        int most = nodes.Count + MostDescendants;
        for (int i = 0; i < nodes.Count; i++)
        {
            var node = nodes[i];
            string owner = i == 0 ? "" : node.LocalName;
            if (i > 0)
                nodes.AddRange(node.Children.Take(most - nodes.Count));
            foreach (var property in node.Properties)
            {
                bool couldBeKey = Conventions.CanIdentify(property.LocalName, property.Value);
                Add($"{owner}@{property.Key}={property.Meaning}", property.Value, couldBeKey);
            }

            if (node.Text.Contains('\n'))
                Array.ForEach(node.Text.Split('\n'), line => Add($"{owner}#{line.Trim()}", line.Trim(), couldBeKey: false));
            else if (node.Text.Length > 0)
                Add($"{owner}#{node.Text}", node.Text, Conventions.CanIdentify(node.LocalName, node.Text));
            else if (i > 0 && node.Properties.Count == 0 && node.Nodes.Count == 0)
                traits[owner] = new Trait(1, couldBeKey: false);
        }

        return traits;

        void Add(string text, string value, bool couldBeKey) =>
            traits[text] = new Trait(Conventions.IsSwitch(value) ? 0 : Math.Min(value.Length, HeaviestValue), couldBeKey);
    }

    private Dictionary<string, Trait> TraitsOf(Item item)
    {
        if (_read.TryGetValue(item, out var traits))
            return traits;
        _read[item] = traits = ValuesOf(item);
        if (traits.Any(trait => trait.Key[0] is not ('@' or '#') && trait.Value.Weight > 0))
            traits["=" + string.Join(" ", item.Children.Select(child => XmlForm.Format(child.DataId)))] = new(NameWeight, false);
        if (Conventions.IdentityOf(item) is { } identity)
            traits["!" + identity] = new Trait(NameWeight, couldBeKey: true);
        foreach (var child in item.Children)
        {
            if (Conventions.IdentityOf(child) is { } name)
                traits[$"{child.LocalName}!{name}"] = new Trait(NameWeight, couldBeKey: true);
        }

        return traits;
    }

    /// <summary>Gives for each trait the one element that has it, or null if several do.</summary>
    private Dictionary<string, Item?> HoldersIn(List<Item> items)
    {
        var holders = new Dictionary<string, Item?>();
        foreach (var item in items)
        {
            foreach (var trait in TraitsOf(item).Where(trait => trait.Value.Weight > 0))
                holders[trait.Key] = holders.ContainsKey(trait.Key) ? null : item;
        }

        return holders;
    }

    private List<KeyValuePair<string, Trait>> OwnTraitsOf(Item old) =>
        [.. TraitsOf(old).Where(trait => trait.Value.Weight > 0 && _holders[trait.Key] == old)];

    private int Weigh(List<KeyValuePair<string, Trait>> traits, Item now) =>
        traits.Where(trait => TraitsOf(now).ContainsKey(trait.Key)).Sum(trait => trait.Value.Weight);

    private int HeaviestLost(IEnumerable<KeyValuePair<string, Trait>> traits, Item now) =>
        traits
            .Where(trait => trait.Value.CouldBeKey && !TraitsOf(now).ContainsKey(trait.Key))
            .Aggregate(0, (heaviest, trait) => Math.Max(heaviest, trait.Value.Weight));

    private readonly struct Trait(int weight, bool couldBeKey)
    {
        public int Weight { get; } = weight;

        public bool CouldBeKey { get; } = couldBeKey;
    }
}
