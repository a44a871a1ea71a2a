using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Comparing;

/// <summary>Tells from their bytes alone that two elements are the same, which spares reading most of two similar files.</summary>
internal sealed class SourceMatch
{
    // Each level compares its bytes again, so only small elements are tried that way.
    private const int LargestTried = 16 * 1024;

    private readonly Dictionary<(Scope, Scope), bool> _scopes = [];

    public static Slice SourceOf(in ElementView element) =>
        new(element.Tree!.Bytes, element.Tree.Entries[element.Index].Start, element.Tree.Entries[element.Index].End);

    /// <summary>False means only that it cannot tell.</summary>
    public bool AreSame(in ElementView left, in ElementView right) =>
        IsAsRead(left)
        && IsAsRead(right)
        && SourceOf(left) is { Length: <= LargestTried } source
        && source.Is(SourceOf(right))
        && AreSame(left.Scope, right.Scope);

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
