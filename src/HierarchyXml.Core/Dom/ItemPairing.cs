using System.Xml;
using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Dom;

/// <summary>Pairs an element's pieces with the DOM's children, and decides which pieces can stay in place.</summary>
internal sealed class ItemPairing
{
    private readonly DomLinks _links;
    private readonly List<DomItem> _wanted;
    private readonly int[] _partners;
    private readonly bool[] _isTaken;
    private readonly bool[] _stays;

    public ItemPairing(HxElement element, List<DomItem> wanted, DomLinks links, ReusableElements spare)
    {
        _links = links;
        _wanted = wanted;
        for (var nodes = new NodeReader(element.View); nodes.Next();)
        {
            if (nodes.Kind != PieceKind.Text)
                Old.Add(nodes.Piece!);
        }

        _partners = [.. Enumerable.Repeat(-1, wanted.Count)];
        _isTaken = new bool[Old.Count];
        PairElements();
        PairEnds();
        bool hasNewElement = wanted.Exists(IsNewElement);
        PairAlike(piece =>
            piece.Element is null ? piece.Kind + TextOf(piece)
            : hasNewElement && spare.IsSpare(piece.Element) ? ReusableElements.LabelOf(piece.Element)
            : null
        );
        _stays = LongestIncreasingRun.Longest(_partners);

        // Only an element is worth moving. Anything else is written again.
        for (int i = 0; i < wanted.Count; i++)
        {
            if (!_stays[i] && _partners[i] >= 0 && wanted[i].Kind != PieceKind.Element)
                (_isTaken[_partners[i]], _partners[i]) = (false, -1);
        }

        PairWhatIsLeft(spare);
    }

    public List<Piece> Old { get; } = [];

    public IEnumerable<Piece> Unwanted => Old.Where((_, index) => !_isTaken[index]);

    public Piece? PartnerOf(int item) => _partners[item] < 0 ? null : Old[_partners[item]];

    public bool Stays(int item) => _stays[item];

    public bool HasSameText(Piece piece, in DomItem item) =>
        piece.Kind == item.Kind
        && piece.Element is null
        && (item.Kind == PieceKind.Opaque ? item.Node == _links.Doctype : TextOf(piece) == item.Text);

    private static string TextOf(Piece piece) => ElementText.TextOf(piece.Kind, piece.Text, piece.List!.Owner.Owner.Dialect);

    private bool IsNewElement(DomItem item) => item.Node is XmlElement node && !_links.TryFind(node, out _);

    private void Pair(int item, int piece) => (_partners[item], _isTaken[piece]) = (piece, true);

    private void PairElements()
    {
        var indexes = new Dictionary<HxElement, int>();
        for (int i = 0; i < Old.Count; i++)
        {
            if (Old[i].Element is { } element)
                indexes.Add(element, i);
        }

        for (int i = 0; i < _wanted.Count; i++)
        {
            if (
                _wanted[i].Node is XmlElement node
                && _links.TryFind(node, out var origin)
                && origin.Node is not null
                && indexes.TryGetValue(origin.Node, out int index)
            )
            {
                Pair(i, index);
            }
        }
    }

    // Comments often repeat, so the unchanged start and end of the list are paired first, to tell which one was removed.
    private void PairEnds()
    {
        int most = Math.Min(_wanted.Count, Old.Count);
        int start = 0;
        while (start < most && TryPair(start, start))
            start++;
        for (int end = 1; start + end <= most && TryPair(_wanted.Count - end, Old.Count - end);)
            end++;

        bool TryPair(int item, int piece)
        {
            if (HasSameText(Old[piece], _wanted[item]))
                Pair(item, piece);
            return _partners[item] == piece;
        }
    }

    private void PairAlike(Func<Piece, string?> labelOf)
    {
        var waiting = new Dictionary<string, Queue<int>>();
        for (int i = 0; i < Old.Count; i++)
        {
            if (_isTaken[i] || labelOf(Old[i]) is not { } label)
                continue;
            if (!waiting.TryGetValue(label, out var alike))
                waiting.Add(label, alike = new Queue<int>());
            alike.Enqueue(i);
        }

        for (int i = 0; i < _wanted.Count && waiting.Count > 0; i++)
        {
            var item = _wanted[i];
            if (_partners[i] >= 0 || (item.Kind == PieceKind.Element && !IsNewElement(item)))
                continue;
            string label = item.Node is XmlElement node ? ReusableElements.LabelOf(node) : item.Kind + item.Text;
            if (waiting.TryGetValue(label, out var alike) && alike.Count > 0)
                Pair(i, alike.Dequeue());
        }
    }

    /// <summary>Between two items that stay, each new item replaces the next removed item of the same kind.</summary>
    private void PairWhatIsLeft(ReusableElements spare)
    {
        // Looking only so far ahead keeps this linear.
        const int Reach = 8;
        int next = 0;
        var limits = new int[_wanted.Count + 1];
        limits[_wanted.Count] = Old.Count;
        for (int i = _wanted.Count - 1; i >= 0; i--)
            limits[i] = _stays[i] ? _partners[i] : limits[i + 1];

        for (int i = 0; i < _wanted.Count; i++)
        {
            for (int at = next; _partners[i] < 0 && at < Math.Min(limits[i], next + Reach); at++)
            {
                if (!_isTaken[at] && CanBecome(Old[at], _wanted[i]))
                {
                    Pair(i, at);
                    _stays[i] = true;
                }
            }

            if (_stays[i])
                next = _partners[i] + 1;
        }

        bool CanBecome(Piece piece, DomItem item) =>
            piece.Kind == item.Kind
            && (
                piece.Element is not { } element
                || (
                    IsNewElement(item)
                    && spare.IsSpare(element)
                    && (element.Name == item.Node.Name || spare.IsRenamed(element, (XmlElement)item.Node))
                )
            );
    }
}
