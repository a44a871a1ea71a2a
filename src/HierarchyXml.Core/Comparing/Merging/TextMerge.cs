using HierarchyXml.Diffing;
using HierarchyXml.Editing;
using HierarchyXml.Model;
using HierarchyXml.Writing;

namespace HierarchyXml.Comparing;

/// <summary>
/// Merges content that has text. If the three versions have the same children, each child and each run of text merges by
/// itself. Otherwise it tries to merge the children around the text, then to merge by lines, and last takes one version whole.
/// </summary>
internal sealed class TextMerge(ThreeWayMerge merge, Triple triple, Sides sides)
{
    private readonly HxElement _element = triple.Ours.Element;

    public void Run()
    {
        var versions = new SiblingVersions(triple, merge.Keys);
        string?[] contents = [Describe(triple.Base), Describe(triple.Ours), Describe(triple.Theirs)];
        bool bothChanged = contents.Distinct().Count() == 3;
        if (triple.Base is { } @base && HaveSameChildren(@base, versions))
            MergeParts(@base, versions);
        else if (bothChanged && new StrayText(triple, sides, versions) is var stray && stray.TryPlan())
            new SiblingMerge(merge, triple, sides, versions, stray).Run();
        else if (!(bothChanged && TryMergeContentByLines()) && Takes("The content", contents[0], contents[1], contents[2]))
            TakeAll();
        _element.Content!.SetMixed(null);
    }

    private static string? Describe(Item? item) =>
        item is null
            ? null
            : $"{item.Text}\uFFFF{item.MixedText}\uFFFF{string.Join(" ", item.Nodes.Select(node => node.OrderedId))}";

    private bool Takes(string thing, string? @base, string? ours, string? theirs) =>
        merge.Takes(@base, ours, theirs, _element, thing, triple.Base, triple.Theirs);

    private bool HaveSameChildren(Item @base, SiblingVersions versions) =>
        @base.Nodes.Count == triple.Ours.Nodes.Count
        && @base.Nodes.Count == triple.Theirs.Nodes.Count
        && @base.Nodes.TrueForAll(old =>
            versions.OursOfBase(old)?.Position == old.Position && versions.TheirsOfBase(old)?.Position == old.Position
        );

    private void MergeParts(Item @base, SiblingVersions versions)
    {
        for (int i = 0; i <= @base.Nodes.Count; i++)
        {
            Item? At(Item parent) => i < parent.Nodes.Count ? parent.Nodes[i] : null;
            List<Piece> GapOf(Item parent) => sides.GapBefore(parent, At(parent));
            string ValueOf(Item parent) => @base.Nodes.Count == 0 ? parent.Text : Sides.ValueOf(GapOf(parent));
            string TextOf(Item parent) => merge.FormattingCopy.Of(GapOf(parent));

            var next = At(triple.Ours) is { } ours ? sides.PieceOf(ours) : null;
            string[] values = [ValueOf(@base), ValueOf(triple.Ours), ValueOf(triple.Theirs)];
            if (values.Distinct().Count() == 3 && MergeLines("The value", TextOf) is { } merged)
            {
                sides.ReplaceGap(_element, GapOf(triple.Ours), merged.OpenContent().ToList(), next);
            }
            else if (
                values[0] == values[2]
                    ? sides.AreLaidOutAlike && sides.TakesFormatting(GapOf(@base), GapOf(triple.Ours), GapOf(triple.Theirs))
                    : Takes("The value", values[0], values[1], values[2])
            )
            {
                sides.ReplaceGap(_element, GapOf(triple.Ours), GapOf(triple.Theirs), next);
            }

            if (next is not null)
                merge.MergeNode(new Triple(At(@base), At(triple.Ours)!, At(triple.Theirs)!), next, versions);
        }

        // Under another xml:space than the overlay's, the same text may give another value.
        if (
            @base.Nodes.Count == 0
            && triple.Ours.Text != _element.Value
            && _element.Value != triple.Theirs.Text
            && _element.Value!.Trim() == triple.Theirs.Text.Trim()
        )
        {
            ValueEdit.Set(_element, triple.Theirs.Text, force: true);
        }
    }

    private bool TryMergeContentByLines()
    {
        if (triple.Base is null || MergeLines("The content", MarkupOf) is not { } merged)
            return false;
        var numbers = new SubtreeNumbers();
        new ExactUpdate(merge.Keys).UpdateContent(new Item(_element.View, numbers), new Item(merged.View, numbers));
        return true;

        string MarkupOf(Item parent) =>
            merge.FormattingCopy.Of(string.Concat(parent.Element.OpenContent().ToList().Select(MarkupOfPiece)));

        static string MarkupOfPiece(Piece piece) =>
            piece.Element is null ? piece.Text.ToString() : MarkupWriter.Write(piece.Element).ToString();
    }

    /// <summary>Merges by lines, and gives an element that holds the result. Gives null if that is not well-formed.</summary>
    private HxElement? MergeLines(string thing, Func<Item, string> textOf)
    {
        if (!merge.FormattingCopy.IsPortable)
            return null;
        var lines = new LineMerge(textOf(triple.Base!), textOf(triple.Ours), textOf(triple.Theirs));
        HxElement merged;
        try
        {
            merged = Fragment.ReadContent(_element, lines.Result(merge.PrefersTheirs));
        }
        catch (HxException)
        {
            return null;
        }

        if (!lines.IsClean)
            merge.Settle(_element, $"{thing} was changed in two ways.", triple.Base, triple.Theirs);
        return merged;
    }

    private void TakeAll()
    {
        var content = _element.Content!;
        content.ToList().ForEach(content.Remove);
        foreach (var node in triple.Theirs.Nodes)
        {
            sides.ReplaceGap(_element, [], sides.GapBefore(triple.Theirs, node), null);
            if (node.IsElement)
                FormattingCopy.AddVerbatim(_element, content.Last, node.Element);
            else
                content.InsertAfter(content.Last, new Piece(node.Kind, merge.FormattingCopy.Of(node.Markup)));
        }

        sides.ReplaceGap(_element, [], sides.GapBefore(triple.Theirs, null), null);
    }
}
