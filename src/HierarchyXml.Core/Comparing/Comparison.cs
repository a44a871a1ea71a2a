using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;
using HierarchyXml.Values;
using Place = (HierarchyXml.HxNode Node, string? Step);

namespace HierarchyXml.Comparing;

/// <summary>Finds the differences in data between two elements.</summary>
internal sealed class Comparison(string[] keys, bool ordered)
{
    private readonly Key[] _keys = Array.ConvertAll(keys, key => new Key(key));
    private readonly HashSet<(string?, string?)> _namespaceChanges = [];
    private readonly SourceMatch _sources = new();
    private readonly Stack<(Item Left, Item Right)> _pending = new();
    private readonly List<HxDifference> _found = [];

    /// <summary>Null spares the work of finding keys for the paths.</summary>
    public KeyedPaths? Paths { get; set; } = new();

    /// <summary>For two versions of one file: skips the siblings at each end of a list that have the same bytes.</summary>
    public bool SkipsSameEnds { get; set; }

    /// <summary>Is told of each two elements that are paired and may differ.</summary>
    public Action<HxElement, HxElement>? OnPair { get; set; }

    public IEnumerable<HxDifference> Run(HxElement reference, HxElement difference)
    {
        Start(reference, difference);
        while (true)
        {
            foreach (var item in _found)
                yield return item;
            _found.Clear();
            if (_pending.Count == 0)
                yield break;
            Interruption.Check();
            var (left, right) = _pending.Pop();
            if (!_sources.AreSame(left.View, right.View, atAnySize: SkipsSameEnds))
                Compare(left, right);
        }
    }

    /// <summary>Whether each element is the one root of its document, so that what is outside the roots counts too.</summary>
    public static bool AreRoots(params HxElement[] elements) =>
        Array.TrueForAll(elements, element => element.Document?.Root == element && !element.IsTop);

    private static Place PlaceOf(Item item) =>
        item.IsElement
            ? (item.Element, null)
            : (
                item.Parent!.Element,
                NodePath.Numbered(
                    "processing-instruction()",
                    item.Parent.Nodes.Take(item.Position + 1).Count(node => !node.IsElement)
                )
            );

    private static Place PlaceOf(Item item, Item.Property property) => (item.Element.OpenTag().Find(property.Name)!, null);

    private static string Summary(HxElement element) =>
        element.View.HasChildren || element.Properties.Count > 0 ? element.ToXml(null) : element.Value!;

    private static string Summary(Item item) => item.IsElement ? Summary(item.Element) : item.Markup.ToString();

    private void Add(HxDifferenceKind kind, Place place, string? oldValue, string? newValue) =>
        _found.Add(new HxDifference(kind, place.Node, place.Step, Paths, oldValue, newValue));

    private void Start(HxElement reference, HxElement difference)
    {
        var numbers = new SubtreeNumbers();
        var (left, right) =
            reference.Exists && difference.Exists
                ? (new Item(reference.View, numbers), new Item(difference.View, numbers))
                : default;
        if (left is null || right is null || (left.Name != right.Name && left.Category != right.Category))
        {
            if (reference.Exists)
                Add(HxDifferenceKind.Removed, (reference, null), Summary(reference), null);
            if (difference.Exists)
                Add(HxDifferenceKind.Added, (difference, null), null, Summary(difference));
            return;
        }

        Key.NoteUnused(keys, left, right);
        _pending.Push((left, right));
        if (AreRoots(reference, difference))
            CompareNodes(Prolog(reference), Prolog(difference), ordered);

        List<Item> Prolog(HxElement root) => new Item(root.Owner.Top.View, numbers).Nodes.FindAll(node => !node.IsElement);
    }

    private void Compare(Item left, Item right)
    {
        // Only the value of a property list's key pairs with an element of another name.
        if (left.LocalName != right.LocalName)
        {
            Add(HxDifferenceKind.Changed, PlaceOf(left), left.Element.ToXml(null), right.Element.ToXml(null));
            return;
        }

        OnPair?.Invoke(left.Element, right.Element);
        CompareNamespaces(left, left.Name, left.Uri, right.Uri);
        if (left.Text != right.Text)
            Add(HxDifferenceKind.Changed, PlaceOf(left), left.Text, right.Text);
        else if (left.MixedText != right.MixedText && left.Children.Count() == right.Children.Count())
            Add(HxDifferenceKind.Changed, PlaceOf(left), Summary(left), Summary(right));
        CompareProperties(left, right);
        if (left.Nodes.Count > 0 || right.Nodes.Count > 0)
            CompareNodes(left.Nodes, right.Nodes, ordered || left.MixedText.Length > 0);
    }

    // A namespace that has changed is one difference, at its declaration, however many names use it.
    private void CompareNamespaces(Item left, string name, string? oldUri, string? newUri)
    {
        if (oldUri == newUri || !_namespaceChanges.Add((oldUri, newUri)))
            return;
        string declaration = QualifiedName.DeclarationOf(QualifiedName.PrefixOf(name));
        var holder = left.Element;
        while (holder.Exists && holder[declaration] is null)
            holder = holder.Parent;
        var kind =
            string.IsNullOrEmpty(oldUri) ? HxDifferenceKind.Added
            : string.IsNullOrEmpty(newUri) ? HxDifferenceKind.Removed
            : HxDifferenceKind.Changed;
        Add(
            kind,
            (holder.Exists ? holder : left.Element, "@" + declaration),
            kind == HxDifferenceKind.Added ? null : oldUri,
            kind == HxDifferenceKind.Removed ? null : newUri
        );
    }

    private void CompareProperties(Item left, Item right)
    {
        var partners = new PropertyPairing(left, right);
        foreach (var property in left.Properties)
        {
            var partner = partners[property];
            if (partner is not null)
                CompareNamespaces(left, property.Name, property.Uri, partner.Uri);
            if (partner is null || (partner.Meaning != property.Meaning && partner.Value != property.Value))
            {
                Add(
                    partner is null ? HxDifferenceKind.Removed : HxDifferenceKind.Changed,
                    PlaceOf(left, property),
                    property.Value,
                    partner?.Value
                );
            }
            else if (partner.Meaning != property.Meaning)
            {
                CompareNamespaces(
                    left,
                    property.Value,
                    left.View.Scope.Find(QualifiedName.PrefixOf(property.Value)),
                    right.View.Scope.Find(QualifiedName.PrefixOf(property.Value))
                );
            }
        }

        foreach (var property in right.Properties.Where(property => partners[property] is null))
            Add(HxDifferenceKind.Added, PlaceOf(right, property), null, property.Value);
    }

    private void CompareNodes(List<Item> lefts, List<Item> rights, bool inOrder)
    {
        if (SkipsSameEnds)
            (lefts, rights) = _sources.WithoutSameEnds(lefts, rights);
        var pairing = new Pairing(lefts, rights, Relation.Compared, _keys);
        foreach (var gone in pairing.Unpaired(lefts))
            Add(HxDifferenceKind.Removed, PlaceOf(gone), Summary(gone), null);

        var places = inOrder
            ? Places(lefts).Concat(Places(rights)).ToDictionary(place => place.Item, place => place.Number)
            : null;
        var stays = inOrder
            ? LongestIncreasingRun.Longest(rights.ConvertAll(item => item.IsElement ? pairing[item]?.Position ?? -1 : -1))
            : null;
        for (int i = 0; i < rights.Count; i++)
        {
            var item = rights[i];
            if (pairing[item] is not { } partner)
                Add(HxDifferenceKind.Added, PlaceOf(item), null, Summary(item));
            else if (!item.IsElement && item.Text != partner.Text)
                Add(HxDifferenceKind.Changed, PlaceOf(partner), partner.Text, item.Text);
            else if (item.IsElement && stays?[i] == false)
                Add(HxDifferenceKind.Moved, PlaceOf(partner), XmlForm.Format(places![partner]), XmlForm.Format(places[item]));
        }

        for (int i = rights.Count - 1; i >= 0; i--)
        {
            if (rights[i].IsElement && pairing[rights[i]] is { } partner)
                _pending.Push((partner, rights[i]));
        }

        static IEnumerable<(Item Item, int Number)> Places(List<Item> items) =>
            items.Where(item => item.IsElement).Select((item, index) => (item, index + 1));
    }
}
