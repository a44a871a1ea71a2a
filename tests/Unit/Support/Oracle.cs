using System.Xml;
using System.Xml.Linq;

namespace HierarchyXml.Tests;

/// <summary>Describes a document's data in one form, from our tree and from System.Xml, so that the two can be compared.</summary>
internal static class Oracle
{
    public static XmlReaderSettings Settings =>
        new()
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = 10_000_000,
        };

    public static XDocument Load(byte[] bytes)
    {
        using var reader = XmlReader.Create(new MemoryStream(bytes), Settings);
        return XDocument.Load(reader, LoadOptions.PreserveWhitespace);
    }

    public static XDocument Load(string xml) => Load(Encoding.UTF8.GetBytes(xml));

    public static string Describe(HxElement root, bool trimmed = false) =>
        string.Join(
            "\n",
            root.GetDescendants()
                .Prepend(root)
                .Select(element =>
                    Line(
                        element.NamespaceUri,
                        element.LocalName,
                        element.Children.Count,
                        element
                            .Properties.Where(property => property.NamespaceUri != XNamespace.Xmlns)
                            .Select(property => (property.NamespaceUri, property.LocalName, property.Value)),
                        trimmed ? element.Value : element.RawValue
                    )
                )
        );

    public static string Describe(XElement root, Func<XElement, string> valueOf = null) =>
        string.Join(
            "\n",
            root.DescendantsAndSelf()
                .Select(element =>
                    Line(
                        element.Name.NamespaceName,
                        element.Name.LocalName,
                        element.Elements().Count(),
                        element
                            .Attributes()
                            .Where(attribute => !attribute.IsNamespaceDeclaration)
                            .Select(attribute => (attribute.Name.NamespaceName, attribute.Name.LocalName, attribute.Value)),
                        (valueOf ?? OwnText)(element)
                    )
                )
        );

    public static string OwnText(XElement element) => string.Concat(element.Nodes().OfType<XText>().Select(text => text.Value));

    private static string Line(
        string uri,
        string name,
        int children,
        IEnumerable<(string, string, string)> properties,
        string value
    ) =>
        $"{{{uri}}}{name} {children} {string.Join(" ", properties.Select(property => property.ToString()).Order(StringComparer.Ordinal))} [{value}]";
}
