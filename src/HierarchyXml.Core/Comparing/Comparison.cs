using System.Globalization;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;

namespace HierarchyXml.Comparing;

/// <summary>Finds the differences in data between two elements.</summary>
internal sealed class Comparison(string[] keys, bool ordered)
{
    // Each level compares its bytes again, so only small elements are tried that way.
    private const int LargestComparedAsBytes = 16 * 1024;

    public IEnumerable<HxDifference> Run(HxElement reference, HxElement difference)
    {
        if (reference.Name != difference.Name)
        {
            if (reference.Exists)
                yield return Removed(reference);
            if (difference.Exists)
                yield return Added(difference);
            yield break;
        }

        var pending = new Stack<(ElementView Left, ElementView Right)>();
        if (reference.Exists)
            pending.Push((reference.View, difference.View));
        while (pending.Count > 0)
        {
            Interruption.Check();
            var (left, right) = pending.Pop();
            var found = new List<HxDifference>();
            if (!HasSameSource(left, right))
                Compare(left, right, found, pending);
            foreach (var item in found)
                yield return item;
        }
    }

    private static bool HasSameSource(in ElementView left, in ElementView right)
    {
        if (left.Node?.IsTouched == true || right.Node?.IsTouched == true || !left.Dialect.IsPlain || !right.Dialect.IsPlain)
            return false;
        var source = SourceOf(left);
        return source.Length <= LargestComparedAsBytes
            && source.Is(SourceOf(right))
            && left.Scope.PreservesSpace == right.Scope.PreservesSpace;
    }

    private static Slice SourceOf(in ElementView element) =>
        new(element.Tree!.Bytes, element.Tree.Entries[element.Index].Start, element.Tree.Entries[element.Index].End);

    private static void CompareProperties(in ElementView left, in ElementView right, List<HxDifference> found)
    {
        var newValues = ValuesOf(right);
        var oldValues = ValuesOf(left);
        foreach (var pair in oldValues)
        {
            if (newValues.TryGetValue(pair.Key, out string? value) && value == pair.Value)
                continue;
            found.Add(
                new HxDifference(
                    value is null ? HxDifferenceKind.Removed : HxDifferenceKind.Changed,
                    left.ToElement().OpenTag().Find(pair.Key)!.XPath!,
                    pair.Value,
                    value
                )
            );
        }

        foreach (var pair in newValues)
        {
            if (!oldValues.ContainsKey(pair.Key))
            {
                found.Add(
                    new HxDifference(HxDifferenceKind.Added, right.ToElement().OpenTag().Find(pair.Key)!.XPath!, null, pair.Value)
                );
            }
        }
    }

    private static Dictionary<string, string> ValuesOf(in ElementView element)
    {
        var values = new Dictionary<string, string>();
        for (var property = element.Properties; property.Next();)
        {
            if (!values.ContainsKey(property.Name.ToString()))
                values.Add(property.Name.ToString(), property.Value);
        }

        return values;
    }

    private static HxDifference Added(HxElement element) => new(HxDifferenceKind.Added, element.XPath!, null, Summary(element));

    private static HxDifference Removed(HxElement element) =>
        new(HxDifferenceKind.Removed, element.XPath!, Summary(element), null);

    private static string Summary(HxElement element)
    {
        Interruption.Check();
        return element.View.HasChildren || element.Properties.Count > 0 ? element.ToXml(null) : element.Value!;
    }

    private static string Position(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);

    private void Compare(
        in ElementView left,
        in ElementView right,
        List<HxDifference> found,
        Stack<(ElementView, ElementView)> pending
    )
    {
        string oldValue = ElementText.Value(left);
        string newValue = ElementText.Value(right);
        if (oldValue != newValue)
            found.Add(new HxDifference(HxDifferenceKind.Changed, left.ToElement().XPath!, oldValue, newValue));
        CompareProperties(left, right, found);
        if (!left.HasChildren && !right.HasChildren)
            return;

        var pairing = new Pairing(left, right, keys);
        var partners = pairing.PartnerOfRight;
        var paired = new HashSet<int>(partners);
        var inOrder = ordered ? pairing.InOrder() : null;
        found.AddRange(pairing.Left.Where((_, index) => !paired.Contains(index)).Select(child => Removed(child.ToElement())));
        for (int i = 0; i < partners.Count; i++)
        {
            Interruption.Check();
            if (partners[i] < 0)
            {
                found.Add(Added(pairing.Right[i].ToElement()));
            }
            else if (inOrder?[i] == false)
            {
                found.Add(
                    new HxDifference(
                        HxDifferenceKind.Moved,
                        pairing.Left[partners[i]].ToElement().XPath!,
                        Position(partners[i]),
                        Position(i)
                    )
                );
            }
        }

        for (int i = partners.Count - 1; i >= 0; i--)
        {
            if (partners[i] >= 0)
                pending.Push((pairing.Left[partners[i]], pairing.Right[i]));
        }
    }
}
