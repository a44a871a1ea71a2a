namespace HierarchyXml.Comparing;

/// <summary>
/// Pairs the elements of one name: by the user's keys, by conventional names, by what is unique among them, and by what they
/// hold.
/// </summary>
internal sealed class ListPairing(Pairing pairing, List<Item> left, List<Item> right)
{
    // An overlay's element that lacks a qualifier is tried against each candidate, which must not become quadratic.
    private const int MostTried = 100_000;

    private readonly List<(Key Key, bool IsStrict)> _qualifiers = [.. Conventions.Qualifiers];
    private readonly HashSet<Item> _named = [];

    private bool IsOverlay => pairing.Relation == Relation.Overlay;

    private bool IsWhole => pairing.Relation <= Relation.Versions;

    private Traits Traits => field ??= new Traits(left);

    public void Run()
    {
        if (left[0].DictionaryKey is not null || right[0].DictionaryKey is not null)
        {
            pairing.PairByValue(left, right, item => item.DictionaryKey ?? "");
            return;
        }

        bool isLone = left.Count == 1 && right.Count == 1;
        var asked = pairing.Keys.Where(IsUsed).ToList();
        if (
            asked.Count == 0
            && (left.Exists(Conventions.IsGroup) || right.Exists(Conventions.IsGroup))
            && !left.Concat(right).Any(item => Conventions.IdentityOf(item) is not null && !Conventions.IsGroup(item))
        )
        {
            new GroupPairing(pairing, left, right).Run();
        }
        else if (
            isLone
            && asked.Count == 0
            && !Conventions.ShowsList(left[0])
            && !Conventions.ShowsList(right[0])
            && (
                IsWhole
                || Conventions.ConditionOf(right[0]) is ""
                || Conventions.ConditionOf(left[0]) == Conventions.ConditionOf(right[0])
            )
        )
        {
            pairing.Pair(left[0], right[0]);
            pairing.Lone.Add(right[0]);
        }
        else if (!IsWhole || (pairing.Unpaired(left).Count > 0 && pairing.Unpaired(right).Count > 0))
        {
            PairList(asked);
        }
    }

    private bool IsUsed(Key key) =>
        left.Exists(item => key.ValueOf(item) is not null) || right.Exists(item => key.ValueOf(item) is not null);

    private bool IsUnique(Key key) => key.IsUniqueIn(left) && key.IsUniqueIn(right);

    private void PairList(List<Key> asked)
    {
        // A key that is not unique can tell two elements apart, but cannot say that they are the same.
        var keys = asked.FindAll(IsUnique);
        _qualifiers.AddRange(asked.Except(keys).Select(key => (key, false)));
        var conventional = Conventions.Names.Where(IsUsed).ToList();
        if (keys.Count == 0 && conventional.Count > 1 && !IsUnique(conventional[0]))
            _qualifiers.AddRange(conventional.Skip(1).Select(key => (key, false)));
        _qualifiers.RemoveAll(qualifier => !IsUsed(qualifier.Key));

        keys.ForEach(key => PairBy(key.ValueOf, isAsked: true));
        conventional.ForEach(key => PairBy(item => Conventions.IdentityBy(key, item), isAsked: false));

        var nameless = left.FindAll(item => !_named.Contains(item));
        PairQualified(
            IsOverlay && nameless.Count == 0 && keys.Count == 0 ? pairing.Unpaired(left) : nameless,
            right.FindAll(item => !_named.Contains(item)),
            shareName: false
        );
        if (!IsWhole)
            return;
        PairByTraits(left, right, (old, now) => Traits.ShowsRename(old, now));
        SimilarityPairing.PairAlike(pairing, pairing.Unpaired(left), pairing.Unpaired(right), (first, second) =>
            !_named.Contains(first) || !_named.Contains(second)
        );
        pairing.LeaveToPlace(left.Concat(right).Where(item => !_named.Contains(item)));
    }

    // Two elements that an earlier key has named, and has not paired, are not the same whatever a later key says.
    private void PairBy(Func<Item, string?> valueOf, bool isAsked)
    {
        Take(pairing.Unpaired(left), pairing.Unpaired(right).FindAll(item => !_named.Contains(item)));
        if (_named.Count > 0)
        {
            Take(
                pairing.Unpaired(left).FindAll(item => !_named.Contains(item)),
                pairing.Unpaired(right).FindAll(_named.Contains)
            );
        }

        _named.UnionWith(left.Concat(right).Where(item => valueOf(item) is not null));

        void Take(List<Item> lefts, List<Item> rights)
        {
            if (isAsked)
                pairing.PairByValue(lefts, rights, valueOf);
            else
                Pairing.Split(lefts, rights, valueOf).ForEach(part => PairQualified(part.Left, part.Right, shareName: true));
        }
    }

    private void PairQualified(List<Item> lefts, List<Item> rights, bool shareName)
    {
        if (lefts.Count == 0 || rights.Count == 0)
            return;
        if (_qualifiers.Count == 0 || (IsWhole && shareName && lefts.Count == 1 && rights.Count == 1))
        {
            PairNamesakes(lefts, rights, shareName);
            return;
        }

        var parts = Pairing.Split(lefts, rights, item =>
            string.Join("\0", _qualifiers.Select(qualifier => qualifier.Key.ValueOf(item)))
        );
        parts.ForEach(part => PairNamesakes(part.Left, part.Right, shareName));
        if (!IsOverlay)
            return;

        var rest = rights.Except(parts.SelectMany(part => part.Right)).ToList();
        foreach (var item in (long)rest.Count * lefts.Count <= MostTried ? rest : [])
            PairNamesakes(pairing.Unpaired(lefts).FindAll(candidate => CouldBe(candidate, item)), [item], shareName);
    }

    private bool CouldBe(Item candidate, Item item) =>
        _qualifiers.TrueForAll(qualifier =>
            qualifier.Key.ValueOf(item) is not { } wanted
            || (qualifier.Key.ValueOf(candidate) is { } value ? value == wanted : !qualifier.IsStrict)
        );

    /// <summary>Pairs elements that nothing conventional tells apart.</summary>
    private void PairNamesakes(List<Item> lefts, List<Item> rights, bool shareName)
    {
        if (lefts.Count == 0)
            return;
        if (shareName && lefts.Count == 1 && rights.Count == 1)
        {
            pairing.Pair(lefts[0], rights[0]);
            return;
        }

        pairing.PairEqual(lefts, rights);
        PairByTraits(lefts, rights, (old, now) => Traits.Recognises(old, now));
        var open = pairing.Unpaired(rights);
        if (open.Count == 0 || pairing.Unpaired(lefts).Count == 0)
            return;
        if (KeyDiscovery.KeyFor(lefts, rights, bestFit: IsWhole) is { } key)
        {
            pairing.PairByValue(pairing.Unpaired(lefts), open, key.ValueOf);
            NoteGuesses(open, new OverlayGuess(lefts, rights, key));
            open.RemoveAll(item => key.ValueOf(item) is not null);
        }

        if (IsOverlay && open.Count > 0)
            PairByOrder(lefts, rights, open);
        else if (IsWhole && shareName)
            PairLeftovers(pairing.Unpaired(lefts), pairing.Unpaired(rights));
    }

    // What an element holds outranks a key that was only discovered, which may be a row number or a size.
    private void PairByTraits(List<Item> lefts, List<Item> rights, Func<Item, Item, bool> isSame)
    {
        if (pairing.Relation != Relation.Versions || pairing.Unpaired(rights) is not { Count: > 0 } added)
            return;
        var removed = new HashSet<Item>(pairing.Unpaired(lefts));
        foreach (var (old, now) in removed.Count > 0 ? Traits.Rank(added) : [])
        {
            if (removed.Contains(old) && (pairing[old], pairing[now]) is (null, null) && isSame(old, now))
                pairing.Pair(old, now);
        }
    }

    private void PairLeftovers(List<Item> lefts, List<Item> rights)
    {
        SimilarityPairing.PairAlike(pairing, lefts, rights);
        (lefts, rights) = (pairing.Unpaired(lefts), pairing.Unpaired(rights));
        if (lefts.Count == rights.Count)
            pairing.PairInOrder(lefts, rights);
    }

    private void PairByOrder(List<Item> lefts, List<Item> rights, List<Item> open)
    {
        if (pairing.Unpaired(lefts).Count == 0)
            return;
        var isOpen = new HashSet<Item>(open);
        var guess = new OverlayGuess(lefts, rights, discovered: null);
        if (
            lefts.Count != rights.Count
            || Enumerable.Range(0, lefts.Count).Any(i => isOpen.Contains(rights[i]) && pairing[lefts[i]] is not null)
        )
        {
            throw guess.Ambiguous(open[0]);
        }

        for (int i = 0; i < lefts.Count; i++)
        {
            if (isOpen.Contains(rights[i]))
                pairing.Pair(lefts[i], rights[i]);
        }

        NoteGuesses(open, guess);
    }

    private void NoteGuesses(List<Item> items, OverlayGuess guess)
    {
        foreach (var item in items.Where(item => IsOverlay && pairing[item] is not null))
            pairing.OverlayGuesses[item] = guess;
    }
}
