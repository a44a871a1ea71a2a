using HierarchyXml.Model;

namespace HierarchyXml.Comparing;

/// <summary>Works out, for one element's children in three documents, which are versions of one another.</summary>
internal sealed class SiblingVersions
{
    private readonly Triple _parents;
    private readonly Key[] _keys;
    private readonly Pairing _ours;
    private readonly Pairing _theirs;
    private readonly Dictionary<Item, Item> _addedByBoth = [];
    private readonly Dictionary<Item, Item> _ourReplacements;
    private readonly HashSet<Item> _replacedByBoth = [];
    private readonly Dictionary<Item, ILookup<string, Item>> _namesakes = [];
    private readonly Dictionary<string, Traits> _traits = [];

    public SiblingVersions(Triple parents, Key[] keys)
    {
        (_parents, _keys) = (parents, keys);
        _ours = new Pairing(Old, parents.Ours.Nodes, Relation.Versions, keys);
        _theirs = new Pairing(Old, parents.Theirs.Nodes, Relation.Versions, keys);
        if (parents.Theirs.Nodes.Exists(IsOpenInTheirs) && parents.Ours.Nodes.Exists(IsOpenInOurs))
            PairAdditions();

        // If a node was paired only by its position, and the other side removed the original, it counts as an addition.
        foreach (var node in Old)
        {
            if (_ours[node] is null && _theirs.IsGuess(node))
                _theirs.Unpair(node);
            else if (_theirs[node] is null && _ours.IsGuess(node))
                _ours.Unpair(node);
        }

        _ourReplacements = ReplacementsIn(parents.Ours, _ours);
        foreach (var pair in ReplacementsIn(parents.Theirs, _theirs).Where(pair => _ourReplacements.ContainsKey(pair.Key)))
        {
            _ours.Pair(pair.Key, _ourReplacements[pair.Key]);
            _theirs.Pair(pair.Key, pair.Value);
            _replacedByBoth.Add(pair.Key);
        }
    }

    private List<Item> Old => _parents.Base?.Nodes ?? [];

    private ILookup<(string, string?), Item> OldByKey =>
        field ??= Old.ToLookup(node => (node.Category, Conventions.KeyOf(node, _keys)));

    public Item? BaseOfOurs(Item ours) => _ours[ours];

    public Item? BaseOfTheirs(Item theirs) => _theirs[theirs];

    public Item? OursOfBase(Item @base) => _ours[@base];

    public Item? TheirsOfBase(Item @base) => _theirs[@base];

    public Item? OursOfTheirs(Item theirs) =>
        _theirs[theirs] is { } @base ? _ours[@base]
        : _addedByBoth.TryGetValue(theirs, out var ours) ? ours
        : null;

    public Item? TheirsOfOurs(Item ours) =>
        _ours[ours] is { } @base ? _theirs[@base]
        : _addedByBoth.TryGetValue(ours, out var theirs) ? theirs
        : null;

    public bool IsOnlyOurs(Item ours) => BaseOfOurs(ours) is null && TheirsOfOurs(ours) is null;

    /// <summary>Gives the element that we have added where one of the base was, if we have removed that.</summary>
    public Item? OurReplacementOf(Item @base) => _ourReplacements.TryGetValue(@base, out var ours) ? ours : null;

    /// <summary>
    /// Gives the base's version of a node of any side, if all three have the node. Such nodes mark the places in a list.
    /// </summary>
    public Item? Survivor(Item node) =>
        (node.Parent == _parents.Base ? node : node.Parent == _parents.Ours ? _ours[node] : _theirs[node]) is { } old
        && _ours[old] is not null
        && _theirs[old] is not null
            ? old
            : null;

    /// <summary>Whether an element is the only one of its name, and nothing suggests that there could be more.</summary>
    public bool IsLone(Item element) => NamesakesOf(element).Count() == 1 && !Conventions.ShowsList(element);

    /// <summary>
    /// Says what happened if both sides changed an element, and one may have put another element in its place. The other's
    /// changes must not land on that. Gives null if the three are surely the same element.
    /// </summary>
    public string? DescribeReplacement(Item old, Item ours, Item theirs)
    {
        if (!old.IsElement || ours.DataId == old.DataId || theirs.DataId == old.DataId || ours.DataId == theirs.DataId)
            return null;
        if (_replacedByBoth.Contains(old))
            return "was replaced in two ways";
        var (isOursKnown, isTheirsKnown) = (IsKnown(old, ours), IsKnown(old, theirs));
        if (isOursKnown && isTheirsKnown)
            return null;

        if (!_traits.TryGetValue(old.Category, out var traits))
            _traits[old.Category] = traits = new Traits([.. NamesakesOf(old)]);
        return (isOursKnown || traits.Recognises(old, ours), isTheirsKnown || traits.Recognises(old, theirs)) switch
        {
            (true, true) when traits.Agree(old, ours, theirs) => null,
            (true, false) => "was changed here, and seems to have been replaced in the overlay",
            (false, true) => "seems to have been replaced here, and was changed in the overlay",
            _ => "was changed in two ways, and one of them may have replaced it",
        };
    }

    private IEnumerable<Item> NamesakesOf(Item item)
    {
        if (!_namesakes.TryGetValue(item.Parent!, out var byCategory))
            _namesakes[item.Parent!] = byCategory = item.Parent!.Nodes.ToLookup(node => node.Category);
        return byCategory[item.Category];
    }

    /// <summary>
    /// Whether a key, or a name that only it has, says that two versions are one element. Groups have no identity to lose.
    /// </summary>
    private bool IsKnown(Item old, Item now) =>
        old.Parent!.View.IsTop
        || (
            Conventions.KeyOf(old, _keys) is { } key
                ? key == Conventions.KeyOf(now, _keys) && OldByKey[(old.Category, key)].Count() == 1
                : Conventions.IsGroup(old) || (IsLone(old) && IsLone(now))
        );

    private bool IsOpenInOurs(Item ours) => _ours[ours] is null || _ours.IsGuess(ours);

    private bool IsOpenInTheirs(Item theirs) => _theirs[theirs] is not { } @base || IsOpenInOurs(@base);

    /// <summary>
    /// Finds what both sides added, or what one already has of the other's changes, as after an earlier merge. That outranks
    /// a guess.
    /// </summary>
    private void PairAdditions()
    {
        var (ours, theirs) = (_parents.Ours.Nodes, _parents.Theirs.Nodes);
        var places = Pairing.PlacesOf([ours, theirs], node =>
            node.IsElement && Survivor(node) is { } old && !_ours.IsGuess(old) && !_theirs.IsGuess(old) ? old : null
        );
        var (openOurs, openTheirs) = (ours.FindAll(IsOpenInOurs), theirs.FindAll(IsOpenInTheirs));
        var branches = new Pairing(ours, theirs, Relation.Branches, _keys);
        var taken = new HashSet<Item>();
        foreach (var (lefts, rights) in Pairing.Split(openOurs, openTheirs, node => (node.DataId, places[node])))
        {
            for (int i = 0; i < Math.Min(lefts.Count, rights.Count); i++)
                Join(lefts[i], rights[i]);
        }

        foreach (var node in openTheirs)
        {
            if (
                branches[node] is { } partner
                && !taken.Contains(node)
                && !taken.Contains(partner)
                && IsOpenInOurs(partner)
                && (places[node] == places[partner] || IsSameAnywhere(partner, node))
            )
            {
                Join(partner, node);
            }
        }

        // A comment goes with the element that it describes.
        bool IsSameAnywhere(Item mine, Item other) =>
            other.Kind switch
            {
                PieceKind.Element => branches.HasKey(other) || Conventions.IsGroup(other) || Conventions.IsGroup(other.Parent!),
                PieceKind.Comment => ElementAfter(other) is { } subject && branches[subject] == ElementAfter(mine),
                _ => true,
            };

        void Join(Item mine, Item other)
        {
            taken.UnionWith([mine, other]);
            _ours.Unpair(mine);
            if (_theirs[other] is { } @base)
            {
                _ours.Unpair(@base);
                _ours.Pair(@base, mine);
            }
            else
            {
                (_addedByBoth[mine], _addedByBoth[other]) = (other, mine);
            }
        }
    }

    private static Item? ElementAfter(Item node)
    {
        const int MostComments = 20;
        var siblings = node.Parent!.Nodes;
        return siblings
            .GetRange(node.Position, Math.Min(MostComments, siblings.Count - node.Position))
            .Find(sibling => sibling.IsElement);
    }

    /// <summary>
    /// Gives, for the elements that a side has removed, those of the same name that it alone has added in their places.
    /// </summary>
    private Dictionary<Item, Item> ReplacementsIn(Item parent, Pairing pairing)
    {
        var replacements = new Dictionary<Item, Item>();
        var removed = pairing.Unpaired(Old).FindAll(node => node.IsElement && !Conventions.IsGroup(node));
        if (removed.Count == 0)
            return replacements;
        var added = pairing.Unpaired(parent.Nodes).Where(node => !_addedByBoth.ContainsKey(node));
        var places = Pairing.PlacesOf([Old, parent.Nodes], node =>
            !node.IsElement ? null
            : node.Parent == parent ? pairing[node]
            : pairing[node] is null ? null
            : node
        );
        foreach (var (lefts, rights) in Pairing.Split(removed, added, node => (node.Category, places[node])))
        {
            for (int i = 0; i < Math.Min(lefts.Count, rights.Count); i++)
                replacements[lefts[i]] = rights[i];
        }

        return replacements;
    }
}
