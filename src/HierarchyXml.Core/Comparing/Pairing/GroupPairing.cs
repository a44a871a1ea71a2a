namespace HierarchyXml.Comparing;

/// <summary>Pairs groups that have no identity, such as ItemGroup, by their Condition and by what they hold.</summary>
internal sealed class GroupPairing(Pairing pairing, List<Item> left, List<Item> right)
{
    private const int MostTried = 50;

    public static string LabelOf(Item item) => item.LocalName + " " + Conventions.IdentityOf(item);

    /// <summary>Gives the labels that more than one of some groups have. Such items are kept apart on purpose.</summary>
    public static HashSet<string> Repeated(IEnumerable<Item> groups) =>
        [
            .. groups
                .SelectMany(group => group.Children.Select(LabelOf).Distinct())
                .GroupBy(label => label)
                .Where(same => same.Count() > 1)
                .Select(same => same.Key),
        ];

    public static bool IsInnerGroup(Item item) => item.Parent is { View.IsTop: false } && Conventions.IsGroup(item);

    /// <summary>
    /// Gives the children with the name of the list that each belongs to. The items of all groups with one condition are one
    /// list to the program that reads them, so they count as children of the groups' parent.
    /// </summary>
    public static IEnumerable<(string List, Item Item)> Ungrouped(Item parent) =>
        (IsInnerGroup(parent) ? [] : parent.Children).SelectMany(child =>
            IsInnerGroup(child) && $"{child.Category}\0{Conventions.ConditionOf(child)}\0" is var group
                ? child.Children.Select(item => (group + item.Category, item))
                : [(child.Category, child)]
        );

    public void Run()
    {
        if (left.Count > 1 || right.Count > 1)
            pairing.PairEqual(left, right);
        foreach (var (lefts, rights) in Pairing.Split(left, right, Conventions.MarksOf))
        {
            if (
                lefts.Count == 1
                && rights.Count == 1
                && pairing[lefts[0]] is null
                && pairing[rights[0]] is null
                && IsSure(lefts[0])
            )
            {
                pairing.Pair(lefts[0], rights[0]);
            }
        }

        foreach (var (lefts, rights) in Pairing.Split(left, right, Conventions.ConditionOf))
        {
            var (openLefts, openRights) = (pairing.Unpaired(lefts), pairing.Unpaired(rights));
            SimilarityPairing.PairAlike(pairing, openLefts, openRights, leastShare: 0);
            if (pairing.Relation == Relation.Overlay && Repeated(rights) is var repeated)
            {
                FindHomes(
                    lefts,
                    pairing.Unpaired(rights).FindAll(group => !group.Children.Select(LabelOf).Any(repeated.Contains))
                );
            }
        }

        if (pairing.Relation > Relation.Versions)
            return;
        SimilarityPairing.PairAlike(pairing, pairing.Unpaired(left), pairing.Unpaired(right));
        pairing.LeaveToPlace([.. left, .. right]);
    }

    // The only plain group on each side may be two that were added apart, beside others that have conditions.
    private bool IsSure(Item group) => pairing.Relation != Relation.Branches || Conventions.MarksOf(group).Length > 0;

    /// <summary>
    /// Gives each group of an overlay one to go into: one that has its items, or else items of their kind, or else the first.
    /// </summary>
    private void FindHomes(List<Item> homes, List<Item> groups)
    {
        foreach (var (home, group, _) in SimilarityPairing.Rank(homes, groups, leastShare: 0))
        {
            if (pairing[group] is null)
                pairing.Pair(home, group);
        }

        foreach (var group in pairing.Unpaired(groups))
        {
            var kinds = new HashSet<string>(group.Children.Select(child => child.LocalName));
            var fitting = homes
                .Take(MostTried)
                .Where(home => group.Find("Label") is null || Conventions.MarksOf(home) == Conventions.MarksOf(group))
                .ToList();
            if (
                (fitting.Find(home => home.Children.Any(child => kinds.Contains(child.LocalName))) ?? fitting.FirstOrDefault()) is
                { } found
            )
            {
                pairing.Pair(found, group);
            }
        }
    }
}
