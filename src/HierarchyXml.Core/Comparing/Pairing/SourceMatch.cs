using HierarchyXml.Diffing;
using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Comparing;

/// <summary>
/// Tells from their bytes alone that two elements are the same, which spares reading most of two similar files.
/// </summary>
internal sealed class SourceMatch
{
    // Each level compares its bytes again, so only small elements are tried that way.
    private const int LargestTried = 16 * 1024;

    private readonly Dictionary<(Scope, Scope), bool> _scopes = [];

    private static Slice SourceOf(in ElementView element) =>
        new(element.Tree!.Bytes, element.Tree.Entries[element.Index].Start, element.Tree.Entries[element.Index].End);

    /// <summary>False means only that it cannot tell.</summary>
    public bool AreSame(in ElementView left, in ElementView right, bool atAnySize = false) =>
        IsAsRead(left)
        && IsAsRead(right)
        && SourceOf(left) is var source
        && (atAnySize || source.Length <= LargestTried)
        && source.Is(SourceOf(right))
        && AreSame(left.Scope, right.Scope);

    /// <summary>
    /// Leaves out what two lists share at their ends, but for one item on each side, which shows that they are lists.
    /// </summary>
    public (List<Item> Left, List<Item> Right) WithoutSameEnds(List<Item> left, List<Item> right)
    {
        var (head, tail) = LineDiff.SameEnds(left, right, AreSame);
        (head, tail) = (Math.Max(0, head - 1), Math.Max(0, tail - 1));
        return (left.GetRange(head, left.Count - head - tail), right.GetRange(head, right.Count - head - tail));
    }

    private bool AreSame(Item left, Item right) =>
        left.IsElement
        && right.IsElement
        && left.DictionaryKey == right.DictionaryKey
        && AreSame(left.View, right.View, atAnySize: true);

    // A view that was taken before its element got an object does not know of it.
    private static bool IsAsRead(in ElementView element) =>
        element.Tree is { } tree
        && !element.IsTop
        && (element.Node ?? tree.FindObject(element.Index))?.IsTouched != true
        && element.Dialect.IsPlain;

    private bool AreSame(Scope left, Scope right)
    {
        if (left == right)
            return true;
        if (!_scopes.TryGetValue((left, right), out bool isSame))
        {
            _scopes[(left, right)] = isSame =
                left.PreservesSpace == right.PreservesSpace
                && new HashSet<KeyValuePair<string, string>>(left.InForce()).SetEquals(right.InForce());
        }

        return isSame;
    }
}
