using HierarchyXml.Text;

namespace HierarchyXml.Comparing;

/// <summary>Finds the nodes that the overlay has moved among their siblings, and that have yet to move here.</summary>
internal sealed class Reordering(ThreeWayMerge merge, Triple parents, SiblingVersions versions)
{
    public HashSet<Item> Find()
    {
        var theirs = parents.Theirs.Nodes.FindAll(node =>
            versions.BaseOfTheirs(node) is not null && versions.OursOfTheirs(node) is not null
        );
        var moved = Moved(theirs, node => versions.BaseOfTheirs(node)!);
        var ours = parents.Ours.Nodes.FindAll(node =>
            versions.BaseOfOurs(node) is not null && versions.TheirsOfOurs(node) is not null
        );
        var movedHere = new HashSet<Item>(
            Moved(ours, node => versions.BaseOfOurs(node)!).Select(node => versions.TheirsOfOurs(node)!)
        );
        int? oldId = parents.Base?.OrderedId;
        bool bothChanged = oldId != parents.Ours.OrderedId && oldId != parents.Theirs.OrderedId;
        merge.MoveMetChange |= bothChanged && moved.Count + movedHere.Count > 0;
        if (moved.Count == 0 || Moved(theirs, node => versions.OursOfTheirs(node)!).Count == 0)
            return [];

        // A node that both sides have moved is a conflict, unless they have put it after the same element that has stayed.
        var before = PlacesIn(theirs);
        var beforeHere = PlacesIn(ours.ConvertAll(node => versions.TheirsOfOurs(node)!));
        foreach (var node in theirs.Where(node => moved.Contains(node) && movedHere.Contains(node)))
        {
            bool conflicts = node.IsElement && before[node] != beforeHere[node];
            if (
                !conflicts
                || !merge.Settle(
                    versions.OursOfTheirs(node)!.Element,
                    "The element was moved in two ways.",
                    versions.BaseOfTheirs(node),
                    node
                )
            )
            {
                moved.Remove(node);
            }
        }

        return moved;

        Dictionary<Item, Item?> PlacesIn(List<Item> nodes) =>
            Pairing.PlacesOf([nodes], node => node.IsElement && !moved.Contains(node) && !movedHere.Contains(node) ? node : null);
    }

    private static HashSet<Item> Moved(List<Item> nodes, Func<Item, Item> earlier)
    {
        var stays = LongestIncreasingRun.Longest(nodes.ConvertAll(node => earlier(node).Position));
        return [.. nodes.Where((_, index) => !stays[index])];
    }
}
