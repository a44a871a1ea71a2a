using HierarchyXml.Editing;
using HierarchyXml.Model;

namespace HierarchyXml.Comparing;

/// <summary>
/// Follows elements that have moved to another parent. Such an element looks removed in one place and added in another, so
/// a removal or an addition that meets a change by the other side waits here until all of them are known.
/// </summary>
internal sealed class Moves(ThreeWayMerge merge)
{
    private readonly Dictionary<int, Item> _addedHere = [];
    private readonly Dictionary<int, (Item Theirs, HxElement Copy)> _inserted = [];
    private readonly Dictionary<HxElement, Item> _copied = [];
    private readonly Dictionary<int, Item> _removedByBoth = [];
    private readonly List<(Item Base, Item Ours)> _changedAndRemoved = [];
    private readonly List<(Item Base, Item Theirs, HxElement Copy)> _removedAndChanged = [];
    private readonly List<(Item Ours, Item Theirs, bool AreLone)> _addedByBoth = [];
    private readonly List<HxProperty> _unwanted = [];

    public void NoteAddedHere(Item ours)
    {
        foreach (var item in WithItems(ours))
            _addedHere[item.DataId] = item;
    }

    /// <summary>
    /// For an element of the overlay that the current document lacked: a new one, or a changed one that was removed here.
    /// </summary>
    public void NoteInserted(Item? @base, Item theirs, HxElement copy)
    {
        if (@base is not null)
        {
            _removedAndChanged.Add((@base, theirs, copy));
            return;
        }

        var copies = theirs.Children.Zip(copy.Children, (child, made) => (Item: child, Copy: made)).Prepend((theirs, copy));
        foreach (var (item, made) in Conventions.IsGroup(theirs) ? copies : copies.Take(1))
        {
            _copied[made] = item;
            if (CanBeFollowed(item))
                _inserted[item.DataId] = (item, made);
        }
    }

    public void NoteRemovedByBoth(Item @base)
    {
        foreach (var item in WithItems(@base))
            _removedByBoth[item.DataId] = item;
    }

    public void NoteChangedAndRemoved(Item @base, Item ours) => _changedAndRemoved.Add((@base, ours));

    public void NoteAddedByBoth(Item ours, Item theirs, bool areLone) => _addedByBoth.Add((ours, theirs, areLone));

    /// <summary>For a declaration that the overlay has removed, which must stay if anything here still uses it.</summary>
    public void DropWhenUnused(HxProperty declaration) => _unwanted.Add(declaration);

    /// <summary>Settles what has waited. Gives whether that has found more to merge.</summary>
    public bool Follow()
    {
        bool hasMore = _removedAndChanged.Count + _addedByBoth.Count > 0;
        _changedAndRemoved.ForEach(pair => FollowChangedAndRemoved(pair.Base, pair.Ours));
        _removedAndChanged.ForEach(entry => FollowRemovedAndChanged(entry.Base, entry.Theirs, entry.Copy));
        _addedByBoth.ForEach(pair => FollowAddedByBoth(pair.Ours, pair.Theirs, pair.AreLone));
        _changedAndRemoved.Clear();
        _removedAndChanged.Clear();
        _addedByBoth.Clear();
        return hasMore;
    }

    public void SettleRemovedByBoth()
    {
        foreach (var old in _removedByBoth.Values)
            JudgeRemovedByBoth(old);
    }

    /// <summary>
    /// Keeps one of the elements that have the same key. That is a conflict, unless the overlay only added what we had.
    /// </summary>
    public void SettleRepeat(Repeat repeat)
    {
        var ours = repeat.Items.Find(item => item.Element == repeat.Ours?.Element) ?? repeat.Items[0];
        var other = repeat.Items.Find(item => item != ours)!;
        bool wasInserted = _copied.TryGetValue(other.Element, out var theirs);
        bool takes =
            !(wasInserted && ours.DataId == other.DataId)
            && merge.Settle(ours.Element, $"The element '{ours.Name}' was added in two ways.", null, theirs);
        repeat.Items.FindAll(item => item != (takes ? other : ours)).ForEach(item => Remove(item.Element));
    }

    public void DropUnusedDeclarations()
    {
        foreach (var declaration in _unwanted.Where(declaration => !Namespaces.IsUsed(declaration)))
            PropertyEdit.Unlink(declaration);
    }

    private static IEnumerable<Item> WithItems(Item item) =>
        (Conventions.IsGroup(item) ? item.Children.Prepend(item) : [item]).Where(CanBeFollowed);

    // A bare value is too common to be recognised in another place.
    private static bool CanBeFollowed(Item node) =>
        node.IsElement
        && (node.Properties.Count > 0 || node.Nodes.Count > 0 || (node.Parent is { } parent && Conventions.IsGroup(parent)));

    private static string? PlaceInGroups(Item item) =>
        item.Parent is { Parent: { } above } group
        && Conventions.IsGroup(group)
        && (Conventions.IdentityOf(item) ?? (item.Properties.Count == 0 ? "" : null)) is { } identity
            ? string.Join(
                "\0",
                above.Name,
                Conventions.IdentityOf(above),
                Conventions.ConditionOf(above),
                group.Name,
                Conventions.ConditionOf(group),
                item.Name,
                identity,
                Conventions.ConditionOf(item)
            )
            : null;

    /// <summary>Removes an element, and a group that the merge has added only for it.</summary>
    private static void Remove(HxElement element)
    {
        var parent = element.Container!;
        ElementEdit.Remove(element);
        if (
            parent.Tree is null
            && parent.Container?.Tree is not null
            && parent.Properties.All(property => property.Name == "Condition")
            && !parent.View.HasChildren
        )
        {
            ElementEdit.Remove(parent);
        }
    }

    private void FollowChangedAndRemoved(Item @base, Item ours)
    {
        if (_inserted.TryGetValue(@base.DataId, out var moved) && moved.Theirs.OrderedId == @base.OrderedId)
        {
            _inserted.Remove(@base.DataId);
            MoveEdit.Relocate(ours.Element, moved.Copy.Container!, HxPlace.Following(moved.Copy.Slot), afresh: false);
            ElementEdit.Remove(moved.Copy);
        }
        else if (
            merge.Settle(ours.Element, $"The element '{ours.Name}' was changed here, and removed in the overlay.", @base, null)
        )
        {
            ElementEdit.Remove(ours.Element);
        }
    }

    private void FollowRemovedAndChanged(Item @base, Item theirs, HxElement copy)
    {
        if (_addedHere.TryGetValue(@base.DataId, out var moved) || _addedHere.TryGetValue(theirs.DataId, out moved))
        {
            _addedHere.Remove(moved.DataId);
            merge.Push(new Triple(@base, moved, theirs));
        }
        else if (
            merge.Settle(
                copy.Container!,
                $"The element '{theirs.Name}' was removed here, and changed in the overlay.",
                @base,
                theirs
            )
        )
        {
            return;
        }

        ElementEdit.Remove(copy);
    }

    /// <summary>
    /// Whether two additions with no key can become one: a section that both sides started, or one that only has more in it.
    /// </summary>
    private bool CanJoin(Item ours, Item theirs, bool areLone) =>
        Conventions.KeyOf(ours, merge.Keys) is null
        && (
            Conventions.IsGroup(ours)
            || Traits.OneIncludesTheOther(ours, theirs)
            || (areLone && ours.HasAttributesOf(theirs))
        );

    private void FollowAddedByBoth(Item ours, Item theirs, bool areLone)
    {
        if (ours.OrderedId == theirs.OrderedId)
            return;
        if (
            _removedByBoth.TryGetValue(theirs.DataId, out var @base)
            || _removedByBoth.TryGetValue(ours.DataId, out @base)
            || ours.DataId == theirs.DataId
            || CanJoin(ours, theirs, areLone)
        )
        {
            merge.Push(new Triple(@base, ours, theirs));
        }
        else if (merge.Settle(ours.Element, $"The element '{ours.Name}' was added in two ways.", null, theirs))
        {
            FormattingCopy.Replace(ours.Element, theirs.Element);
        }
    }

    private void JudgeRemovedByBoth(Item old)
    {
        bool movedHere = _addedHere.TryGetValue(old.DataId, out var ours);
        bool movedThere = _inserted.TryGetValue(old.DataId, out var theirs);
        if (!movedHere && !movedThere)
            return;

        string what =
            !movedThere ? "moved here, and removed in the overlay"
            : movedHere ? "moved in two ways"
            : "removed here, and moved in the overlay";
        bool isSameMove = movedHere && movedThere && PlaceInGroups(ours!) is { } place && place == PlaceInGroups(theirs.Theirs);
        bool takes =
            !isSameMove
            && merge.Settle(ours?.Element ?? theirs.Copy.Owner.Root, $"The element '{old.Name}' was {what}.", old, theirs.Theirs);
        if ((takes ? ours?.Element : theirs.Copy) is { } loser)
            Remove(loser);
        _addedHere.Remove(old.DataId);
        _inserted.Remove(old.DataId);
    }
}
