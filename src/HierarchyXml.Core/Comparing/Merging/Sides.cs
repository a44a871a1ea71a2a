using HierarchyXml.Model;
using HierarchyXml.Reading;

namespace HierarchyXml.Comparing;

/// <summary>
/// The content of one element in three documents, each cut into its nodes and the gaps of text or layout before them.
/// </summary>
internal sealed class Sides
{
    private readonly Dictionary<Item, Piece> _pieces = [];
    private readonly Dictionary<Item, List<Piece>> _gaps = [];

    public Sides(Triple triple, FormattingCopy copy)
    {
        Item[] all = triple.Base is null ? [triple.Ours, triple.Theirs] : [triple.Base, triple.Ours, triple.Theirs];
        foreach (var parent in all)
            Cut(parent);
        HaveText =
            !triple.Ours.View.IsTop
            && Array.Exists(all, parent =>
                parent.Text.Length > 0
                || parent.Element.Scope.PreservesSpace
                || GapsOf(parent).Any(gap => gap.Exists(piece => piece.IsData))
            );

        // A side that has no children says nothing of their indentation.
        AreLaidOutAlike =
            triple.Ours.View.IsTop
            || (
                all.Select(OwnIndentOf).Distinct().Count() == 1
                && all.Where(parent => parent.Nodes.Count > 0).Select(ChildIndentOf).Distinct().Count() <= 1
            );
        HaveChildrenOnLines =
            HaveText && Array.TrueForAll(all, parent => parent.Nodes.Count > 0 && ChildIndentOf(parent) is not null);
        FormattingCopy = copy;
    }

    /// <summary>Whether any side has text, so that the gaps are data.</summary>
    public bool HaveText { get; }

    /// <summary>Whether the three are indented alike, so that the overlay's own layout fits here.</summary>
    public bool AreLaidOutAlike { get; }

    /// <summary>Whether there is text, but most children start a line, as in a list and unlike in a sentence.</summary>
    public bool HaveChildrenOnLines { get; }

    public FormattingCopy FormattingCopy { get; }

    public static string ValueOf(List<Piece> gap)
    {
        if (gap.Count == 0)
            return "";
        var decoder = new ValueDecoder(gap[0].List!.Owner.Owner.Dialect);
        foreach (var piece in gap)
            decoder.AppendData(piece.Kind, piece.Text);

        return decoder.ToString();
    }

    public Piece PieceOf(Item node) => _pieces[node];

    /// <summary>Gives the gap before a node, or for null the one before the end tag.</summary>
    public List<Piece> GapBefore(Item parent, Item? node) => _gaps[node ?? parent];

    /// <summary>Gives the first part of a gap, up to the end of its text.</summary>
    public List<Piece> TextBefore(Item parent, Item? node) =>
        GapBefore(parent, node).GetRange(0, GapBefore(parent, node).FindLastIndex(piece => piece.IsData) + 1);

    /// <summary>Gives the rest of a gap: the whitespace that directly precedes the node.</summary>
    public List<Piece> LayoutBefore(Item parent, Item? node) =>
        HaveText ? [.. GapBefore(parent, node).Skip(TextBefore(parent, node).Count)] : GapBefore(parent, node);

    public IEnumerable<List<Piece>> GapsOf(Item parent) => parent.Nodes.Append(parent).Select(node => _gaps[node]);

    /// <summary>Whether the overlay has reformatted a gap that the current document has left as it was.</summary>
    public bool TakesFormatting(List<Piece> @base, List<Piece> ours, List<Piece> theirs) =>
        !AreSame(@base, theirs)
        && FormattingCopy.Of(@base) is var old
        && old != FormattingCopy.Of(theirs)
        && old == FormattingCopy.Of(ours);

    /// <summary>Puts the overlay's gap in place of ours, which stands before a piece or last.</summary>
    public void ReplaceGap(HxElement holder, List<Piece> ours, List<Piece> theirs, Piece? next)
    {
        var content = holder.Content!;
        ours.FindAll(piece => piece.IsLinked).ForEach(content.Remove);
        content.InsertAllAfter(next is null ? content.Last : next.Previous, FormattingCopy.PiecesFor(theirs, holder));
    }

    private static bool AreSame(List<Piece> left, List<Piece> right) =>
        left.Count == right.Count && left.Zip(right, (first, second) => first.Text.Is(second.Text)).All(same => same);

    private static string? OwnIndentOf(Item item) =>
        item.Element.Container is null or { IsTop: true } ? ""
        : Indent.Of(item.Element, out var indent) ? indent.ToString()
        : null;

    /// <summary>Gives the most common indentation of the children, or null if most have no line of their own.</summary>
    private string? ChildIndentOf(Item parent)
    {
        const int Sampled = 50;
        var nodes = parent.Children.Any() ? parent.Children : parent.Nodes;
        return nodes
            .Take(Sampled)
            .GroupBy(node => Indent.Of(_pieces[node], out var indent) ? indent.ToString() : null)
            .OrderByDescending(alike => alike.Count())
            .First()
            .Key;
    }

    private void Cut(Item parent)
    {
        var gap = new List<Piece>();
        int index = 0;
        for (var piece = parent.Element.OpenContent().First; piece is not null; piece = piece.Next)
        {
            if (piece.Kind <= PieceKind.CData)
                gap.Add(piece);
            if (!Item.IsNode(piece.Kind, piece.Text, parent.View.IsTop))
                continue;
            var node = parent.Nodes[index++];
            (_pieces[node], _gaps[node], gap) = (piece, gap, []);
        }

        _gaps[parent] = gap;
    }
}
