using System.Xml.Linq;

namespace HierarchyXml.Tests;

/// <summary>Makes configuration-like documents, and edits of them that can be replayed on any version.</summary>
internal sealed class Generated(int seed)
{
    private readonly Random _random = new(seed);
    private int _count;

    public static string DataOf(XElement element) =>
        $"<{element.Name}{string.Concat(element.Attributes().Select(attribute => $" {attribute}").Order(StringComparer.Ordinal))}>{Oracle.OwnText(element).Trim()}"
        + string.Concat(element.Elements().Select(DataOf).Order(StringComparer.Ordinal))
        + "</>";

    public static string DataOf(string xml) => DataOf(XElement.Parse(xml));

    public static XElement Find(XElement root, string id) =>
        root.DescendantsAndSelf().SingleOrDefault(element => IdOf(element) == id);

    public static string IdOf(XElement element) =>
        (string)element.Attribute("key")
        ?? (string)element.Attribute("Include")
        ?? (string)element.Element("artifactId")
        ?? (string)element.Attribute("name");

    public XElement Document() =>
        new(
            "r",
            new XElement("settings", new XAttribute("name", "s"), Some(() => Entry("add", "key"))),
            new XComment("note"),
            Some(() => new XElement("ItemGroup", Some(() => Entry("Ref", "Include")))),
            new XElement("dependencies", new XAttribute("name", "d"), Some(Dependency))
        );

    /// <summary>Gives an edit of the element with some id, which leaves a mark that no other edit does.</summary>
    public (Action<XElement> Apply, string Mark) EditOf(string id)
    {
        string mark = Fresh();
        return _random.Next(6) switch
        {
            0 => (root => Find(root, id)?.Remove(), null),
            1 => (root => Find(root, id)?.SetAttributeValue("v", mark), mark),
            2 => (root => Find(root, id)?.SetElementValue("child", mark), mark),
            3 => (root => Find(root, id)?.AddBeforeSelf(new XComment(mark)), mark),
            4 => (root => MoveFirst(Find(root, id)), null),
            _ => (root => Find(root, id)?.AddAfterSelf(Like(Find(root, id), mark)), mark),
        };
    }

    public List<string> Shuffled(XElement root) =>
        [
            .. root.Descendants()
                .Where(element => element.Name.LocalName is "add" or "Ref" or "dependency")
                .Select(IdOf)
                .OrderBy(_ => _random.Next()),
        ];

    private static void MoveFirst(XElement element)
    {
        var parent = element?.Parent;
        element?.Remove();
        parent?.AddFirst(element);
    }

    private static XElement Like(XElement model, string id) =>
        model.Name == "dependency"
            ? new XElement(model.Name, new XElement("artifactId", id))
            : new XElement(model.Name, new XAttribute(model.FirstAttribute.Name, id));

    private string Fresh() => $"m{++_count}x";

    private List<XElement> Some(Func<XElement> make) => [.. Enumerable.Range(0, _random.Next(1, 5)).Select(_ => make())];

    private XElement Entry(string name, string key) =>
        new(name, new XAttribute(key, Fresh()), new XAttribute("v", _random.Next(3)));

    private XElement Dependency() =>
        new(
            "dependency",
            new XElement("groupId", "g"),
            new XElement("artifactId", Fresh()),
            new XElement("version", _random.Next(3))
        );
}
