using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Comparing;

/// <summary>
/// An element, instruction or comment as data: what it says, without its formatting. Each part is read when first needed.
/// </summary>
internal sealed class Item
{
    private readonly SubtreeNumbers _numbering;

    public Item(in ElementView element, SubtreeNumbers numbering, Item? parent = null)
    {
        (View, _numbering, Parent, Kind) = (element, numbering, parent, PieceKind.Element);
        var name = numbering.Names.Of(element.Name);
        (Name, LocalName, Uri) = (name.Name, name.LocalName, element.Scope.Find(name.Prefix));
        Category = Expanded(name, Uri);
    }

    private Item(PieceKind kind, Slice markup, Item parent)
    {
        (_numbering, Parent, Kind, Markup) = (parent._numbering, parent, kind, markup);
        var dialect = parent.View.Dialect;
        Name =
            LocalName =
            Category =
                kind switch
                {
                    PieceKind.Comment => "#comment",
                    PieceKind.Instruction => "?" + ElementText.TargetOf(markup),
                    _ => markup.StartsWith("<?") ? "#declaration" : "#doctype",
                };
        Text = kind switch
        {
            PieceKind.Comment => ElementText.Inside(kind, markup, dialect),
            PieceKind.Instruction => ElementText.DataOf(markup, dialect).TrimEnd(),
            _ => new ValueDecoder(dialect).AppendVerbatim(markup).ToString(),
        };
        (Properties, Nodes) = ([], []);
    }

    public PieceKind Kind { get; }

    public bool IsElement => Kind == PieceKind.Element;

    public bool IsDeclaration => Name == "#declaration";

    public ElementView View { get; }

    public HxElement Element => View.ToElement();

    /// <summary>The item as it is written, unless it is an element.</summary>
    public Slice Markup { get; }

    public Item? Parent { get; }

    /// <summary>The index among the parent's <see cref="Nodes"/>.</summary>
    public int Position { get; private set; }

    public string Name { get; }

    public string LocalName { get; }

    public string? Uri { get; }

    /// <summary>
    /// Only items of the same category can be paired. It is the name with its namespace, but all the values in a property list's
    /// dict have one category.
    /// </summary>
    public string Category { get; private set; }

    /// <summary>In a property list's dict, the key that this is or that it follows.</summary>
    public string? DictionaryKey { get; private set; }

    public string Text
    {
        get => field ??= ElementText.Value(View);
        private set;
    }

    /// <summary>The attributes, without the declarations of namespaces.</summary>
    public List<Property> Properties
    {
        get => field ??= ReadProperties();
        private set;
    }

    /// <summary>The child elements and instructions, and the comments if its <see cref="SubtreeNumbers"/> counts those.</summary>
    public List<Item> Nodes
    {
        get => field ??= ReadNodes();
        private set;
    }

    public IEnumerable<Item> Children => Nodes.Where(node => node.IsElement);

    /// <summary>Equal for two items exactly if they hold the same data, in any order.</summary>
    public int DataId => _numbering.NumbersOf(this).DataId;

    /// <summary>Equal for two items exactly if they hold the same nodes in the same order.</summary>
    public int OrderedId => _numbering.NumbersOf(this).OrderedId;

    public (int DataId, int OrderedId) Numbers { get; set; }

    /// <summary>The last result of <see cref="Conventions.KeyOf"/>, and the keys that it was found with.</summary>
    public (Key[]? Asked, string? Value) KnownKey { get; set; }

    /// <summary>
    /// The runs of text, with a mark for each child element between them; empty unless text stands after a child.
    /// </summary>
    public string MixedText => field ??= ReadMixedText();

    public Property? Find(string key) => Properties.Find(property => property.Key == key);

    public bool HasAttributesOf(Item other) =>
        Properties.Count == other.Properties.Count
        && Properties.TrueForAll(property => other.Find(property.Key)?.Meaning == property.Meaning);

    public bool HasChildNamedLike(Item other) =>
        Children.Select(child => child.Name).Intersect(other.Children.Select(child => child.Name)).Any();

    /// <summary>Whether a piece is one of the <see cref="Nodes"/> where comments are counted.</summary>
    public static bool IsNode(PieceKind kind, Slice markup, bool isTop) =>
        kind > PieceKind.CData
        && (kind != PieceKind.Opaque || (isTop && (markup.StartsWith("<?xml") || markup.StartsWith("<!DOCTYPE"))));

    // An undeclared prefix is all that is known of its namespace.
    private static string Expanded(NameCache.Parts name, string? uri) =>
        string.IsNullOrEmpty(uri) ? name.Name : uri + " " + name.LocalName;

    private List<Property> ReadProperties()
    {
        var properties = new List<Property>();
        var seen = View.Dialect.Mode == HxReadMode.Lenient ? new HashSet<string>() : null;
        for (var property = View.Properties; property.Next();)
        {
            var name = _numbering.Names.Of(property.Name);
            if (name.Name == "xmlns" || name.Prefix == "xmlns" || seen?.Add(name.Name) == false)
                continue;
            string? uri = name.Prefix.Length == 0 ? null : View.Scope.Find(name.Prefix);
            string value = property.Value;
            bool isType = uri == QualifiedName.XsiNamespace && name.LocalName == "type";
            properties.Add(
                new Property(
                    name,
                    uri,
                    Expanded(name, uri),
                    value,
                    isType ? View.Scope.Find(QualifiedName.PrefixOf(value)) + " " + QualifiedName.LocalOf(value) : value
                )
            );
        }

        return properties;
    }

    private List<Item> ReadNodes()
    {
        var nodes = new List<Item>();
        string? key = null;
        for (var content = View.Content; content.Next();)
        {
            Interruption.Check();
            if (content.Kind == PieceKind.Element)
            {
                nodes.Add(new Item(content.Element, _numbering, this));
            }
            else if (
                content.Kind == PieceKind.Instruction
                || (_numbering.CountsComments && IsNode(content.Kind, content.Text, View.IsTop))
            )
            {
                nodes.Add(new Item(content.Kind, content.Text, this));
            }
            else
            {
                continue;
            }

            var node = nodes[nodes.Count - 1];
            node.Position = nodes.Count - 1;
            if (!node.IsElement || Name != Conventions.Dictionary)
                continue;
            if (key is not null)
                (node.Category, node.DictionaryKey, key) = ("#value", key, null);
            else if (node.Name == Conventions.DictionaryKey)
                node.DictionaryKey = key = node.Text;
        }

        return nodes;
    }

    private string ReadMixedText()
    {
        if (!IsElement || Text.Length == 0 || !View.HasChildren)
            return "";
        var runs = new List<string> { "" };
        for (var nodes = new NodeReader(View); nodes.Next();)
        {
            if (nodes.Kind == PieceKind.Element)
                runs.Add("");
            else if (nodes.Kind <= PieceKind.CData)
                runs[runs.Count - 1] += nodes.Value;
        }

        return runs.Skip(1).All(string.IsNullOrWhiteSpace) ? "" : string.Join("\0", runs).Trim(' ', '\t', '\n');
    }

    /// <summary>
    /// An attribute. <paramref name="meaning"/> is its value, except that in xsi:type the namespace replaces the prefix.
    /// </summary>
    internal sealed class Property(NameCache.Parts name, string? uri, string key, string value, string meaning)
    {
        public string Name { get; } = name.Name;

        public string LocalName { get; } = name.LocalName;

        public string? Uri { get; } = uri;

        public string Key { get; } = key;

        public string Value { get; } = value;

        public string Meaning { get; } = meaning;
    }
}
