using HierarchyXml.Platform;

namespace HierarchyXml.Comparing;

/// <summary>
/// Checks a merge by lines against the keys. Elements of a list share lines such as <c>&lt;dependency&gt;</c>, so where one
/// side has moved or removed an element, the other side's change to such a line can land cleanly on the wrong one.
/// </summary>
internal static class MisplacedChanges
{
    /// <summary>Whether an element has lost a change, has gained one that nobody made, or is back after a removal.</summary>
    public static bool ExistIn(Item merged, Triple sides, Key[] keys)
    {
        var sources = new SourceMatch();
        var pending = new Stack<Item[]>([[merged, sides.Base!, sides.Ours, sides.Theirs]]);
        while (pending.Count > 0)
        {
            Interruption.Check();
            var children = Array.ConvertAll(pending.Pop(), parent =>
                GroupPairing.Ungrouped(parent).ToLookup(at => (at.List, Key: Conventions.KeyOf(at.Item, keys)), at => at.Item)
            );
            foreach (var name in children[0].Select(same => same.Key))
            {
                if (!children[1].Contains(name) || Array.Exists(children, version => version[name].Count() > 1))
                    continue;
                var versions = Array.ConvertAll(children, version => version[name].FirstOrDefault());
                if ((versions[0], versions[1], versions[2], versions[3]) is not ({ } result, { } old, { } ours, { } theirs))
                {
                    if (name.Key is not null || !Differ(versions[0]!, versions[1]!))
                        return true;
                    continue;
                }

                var (weChanged, theyChanged) = (Differ(ours, old), Differ(theirs, old));
                if (weChanged && theyChanged)
                    pending.Push([result, old, ours, theirs]);
                else if (name.Key is not null && !CouldBe(result, weChanged ? ours : theirs, old))
                    return true;
            }
        }

        return false;

        // An element that has gained children may have taken in its neighbours, with the other side's changes to those.
        bool CouldBe(Item result, Item wanted, Item old) =>
            !Differ(result, wanted)
            || (old.Nodes.Count < Math.Min(wanted.Nodes.Count, result.Nodes.Count) && result.HasAttributesOf(wanted));

        bool Differ(Item first, Item second) => !sources.AreSame(first.View, second.View) && first.OrderedId != second.OrderedId;
    }
}
