using System.Xml.Linq;
using HierarchyXml.Errors;

namespace HierarchyXml.Schemas;

/// <summary>The entries of one OASIS catalog, in order, each with the base and preference that it inherits.</summary>
internal sealed class CatalogFile
{
    private const string Namespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

    private readonly List<Rule> _rules = [];

    public CatalogFile(string path, Uri address)
    {
        var root = HxDocument.Load(path).ToXDocument().Root!;
        if (root.Name != XName.Get("catalog", Namespace))
            throw Unusable(path, $"Its root must be 'catalog' in the namespace {Namespace}.");

        var open = new Stack<(XElement Element, Uri Base, bool PrefersPublic)>([(root, address, true)]);
        while (open.Count > 0)
        {
            var (element, origin, prefersPublic) = open.Pop();
            if (element.Attribute(XNamespace.Xml + "base") is { } rebased)
                origin = Combine(path, origin, rebased.Value);
            prefersPublic = element.Attribute("prefer") is { } prefer ? prefer.Value != "system" : prefersPublic;
            if (element.Name.LocalName is not ("catalog" or "group"))
            {
                Add(path, element, origin, prefersPublic);
                continue;
            }

            foreach (var child in element.Elements().Where(child => child.Name.NamespaceName == Namespace).Reverse())
                open.Push((child, origin, prefersPublic));
        }
    }

    public static string NormalPublicId(string id) =>
        string.Join(" ", id.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Makes two spellings of an address alike, where one escapes what the other does not.</summary>
    public static string NormalAddress(string address) => Uri.UnescapeDataString(address);

    public IEnumerable<Rule> Rules(string kind) => _rules.Where(rule => rule.Kind == kind);

    private static HxException Unusable(string path, string cause) =>
        new(HxErrorId.InvalidXml, "The catalog cannot be used. " + cause, new Location(path));

    private static Uri Combine(string path, Uri origin, string reference) =>
        Uri.TryCreate(origin, reference, out var address) ? address : throw Unusable(path, $"'{reference}' is not an address.");

    private void Add(string path, XElement entry, Uri origin, bool prefersPublic)
    {
        string kind = entry.Name.LocalName;
        (string? key, string? target) = kind switch
        {
            "public" => ("publicId", "uri"),
            "system" => ("systemId", "uri"),
            "uri" => ("name", "uri"),
            "rewriteSystem" => ("systemIdStartString", "rewritePrefix"),
            "rewriteURI" => ("uriStartString", "rewritePrefix"),
            "systemSuffix" => ("systemIdSuffix", "uri"),
            "uriSuffix" => ("uriSuffix", "uri"),
            "delegatePublic" => ("publicIdStartString", "catalog"),
            "delegateSystem" => ("systemIdStartString", "catalog"),
            "delegateURI" => ("uriStartString", "catalog"),
            "nextCatalog" => (null, "catalog"),
            _ => ((string?)null, (string?)null),
        };
        if (target is null)
            return;
        string match =
            key is null ? ""
            : kind is "public" or "delegatePublic" ? NormalPublicId(Need(key))
            : NormalAddress(Need(key));
        _rules.Add(new Rule(kind, match, Combine(path, origin, Need(target)), prefersPublic));

        string Need(string name) => entry.Attribute(name)?.Value ?? throw Unusable(path, $"A '{kind}' entry has no '{name}'.");
    }

    internal sealed class Rule(string kind, string match, Uri target, bool prefersPublic)
    {
        public string Kind { get; } = kind;

        public string Match { get; } = match;

        public Uri Target { get; } = target;

        public bool PrefersPublic { get; } = prefersPublic;
    }
}
