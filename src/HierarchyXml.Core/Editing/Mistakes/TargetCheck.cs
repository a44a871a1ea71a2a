using System.Collections;
using System.Security;
using HierarchyXml.Filters;
using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Values;
using HierarchyXml.XPath;

namespace HierarchyXml.Editing;

/// <summary>Warns when an edit is made to an element that the user probably did not mean.</summary>
internal static class TargetCheck
{
    private const int MostListed = 3;

    public static void OfRemoved(HxNode node)
    {
        if (node.Anchor.IsDetached())
        {
            LikelyMistake.Note(
                node,
                "removed",
                "This has been removed from its document, so the change will not be saved. "
                    + "Find the element again, or put it back with Move-HxElement."
            );
        }
    }

    /// <summary>For the steps of a path from <paramref name="first"/> on, which go into the first of several parents.</summary>
    public static bool OfParents(PathExpression path, List<HxElement> parents, int first)
    {
        string cause = "several parents " + path.Take(first);
        if (parents.Count < 2 || parents[0].Owner.WarnedOf?.Contains(cause) == true)
            return false;
        var others = parents.Skip(1).Where(other => Differ(parents[0], other)).Take(MostListed - 1).ToList();
        if (others.Count == 0)
            return false;

        string rest = string.Concat(path.Steps.Skip(first).Select(step => "/" + step));
        var choices = others.Prepend(parents[0]).Select(parent => $"'{parent.KeyedPath}{rest}'");
        LikelyMistake.Note(
            parents[0],
            cause,
            $"'{path}' was added to the first of {parents.Count} different '{parents[0].Name}' elements. "
                + $"Say which one you mean, as in {string.Join(" or ", choices)}."
        );
        return true;
    }

    /// <summary>For a table that is about to be applied to an element that was found by its name alone.</summary>
    public static void OfKeyChange(HxElement item, PathExpression path, List<Entry> table)
    {
        var changes = table.FindAll(entry => Changes(entry, item));
        string? place = changes.Count == 0 ? null : item.ListKey?.Path;
        if (place is null || changes.Find(entry => entry.Name == place) is not { } key)
            return;
        var shown = new Entry(place, key.Value is SecureString ? "..." : key.Value);
        LikelyMistake.Note(
            item,
            "key changed " + item.Name,
            $"The only '{item.Name}' here got another '{place}', so the item that was there is gone. "
                + $"To add an item beside it, put the key in the path: '{path}{KeyEvidence.AsPredicates([], [shown])}'."
        );
    }

    // An element with very many children is a list and not an item of one, so its children are not searched.
    private static bool Changes(Entry entry, HxElement item)
    {
        string? old =
            entry.PropertyName is { } attribute ? item[attribute]
            : item.OpenContent().Count < KeyIndex.FewPieces
                ? item.Children.FirstOrDefault(child => child.Name == entry.Name)?.Value
            : null;
        return old is not null && entry.Value is string or not (null or IEnumerable) && XmlForm.Of(entry.Value, item) != old;
    }

    // Elements such as MSBuild's PropertyGroup only gather others, so any of them will do.
    private static bool Differ(HxElement? left, HxElement? right)
    {
        for (; left != right && left is not null && right is not null; left = left.Container, right = right.Container)
        {
            if (!IdentityOf(left).SequenceEqual(IdentityOf(right)) || HaveOtherFirstValues(left, right))
                return true;
        }

        return false;
    }

    private static IEnumerable<string> IdentityOf(HxElement element) =>
        from attribute in element.Properties
        where attribute.Name != "Label" && QualifiedName.DeclaredBy(attribute.Name!) is null
        select attribute.Name + "=" + attribute.Value;

    // Records such as a pom's dependencies have the same children, and are told apart by the values of those.
    private static bool HaveOtherFirstValues(HxElement left, HxElement right) =>
        left.Children.Zip(right.Children, (ours, theirs) => (ours, theirs))
            .TakeWhile(pair => pair.ours.Name == pair.theirs.Name)
            .Any(pair => pair.ours.Value != pair.theirs.Value);
}
