using System.Xml;
using System.Xml.Linq;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Reading;

namespace HierarchyXml.Dom;

/// <summary>Copies to and from the framework's document models.</summary>
internal static class DomCopy
{
    /// <summary>Copies a document, or an element as a root, noting the origin of each element if asked.</summary>
    public static XmlDocument Copy(HxElement source, Dictionary<XmlElement, HxElement>? origins, XmlDocument? empty = null)
    {
        var document = empty ?? new XmlDocument();
        document.XmlResolver = null;
        try
        {
            var pending = new Stack<(ElementView Source, XmlNode Copy)>();
            pending.Push((source.View, source.IsTop ? document : document.AppendChild(CopyTag(source.View, document))!));
            while (pending.Count > 0)
            {
                var (element, copy) = pending.Pop();
                if (copy is XmlElement made)
                    origins?.Add(made, element.ToElement());
                CopyContent(element, copy, document, pending);
            }

            return document;
        }
        catch (Exception error) when (error is XmlException or InvalidOperationException or ArgumentException)
        {
            throw source.Error(HxErrorId.InvalidXml, "System.Xml cannot hold this document. " + error.Message);
        }
    }

    public static XDocument ToXDocument(HxElement source)
    {
        using var reader = new XmlNodeReader(Copy(source, null));
        return XDocument.Load(reader);
    }

    public static string TextOf(XmlNode node) =>
        node is XmlDocument document
            ? TextOf(
                writer =>
                    document
                        .ChildNodes.Cast<XmlNode>()
                        .Where(child => child is not XmlDeclaration)
                        .ToList()
                        .ForEach(child => child.WriteTo(writer)),
                (node.FirstChild as XmlDeclaration)?.OuterXml
            )
            : TextOf(node.WriteTo, null);

    public static string TextOf(XNode node) =>
        node is XDocument document
            ? TextOf(
                writer => document.Nodes().ToList().ForEach(child => child.WriteTo(writer)),
                document.Declaration?.ToString()
            )
            : TextOf(node.WriteTo, null);

    /// <summary>Spells nodes with no added layout, and with references for the line ends that reading would change.</summary>
    private static string TextOf(Action<XmlWriter> write, string? declaration)
    {
        var text = new StringBuilder(declaration);
        var settings = new XmlWriterSettings
        {
            OmitXmlDeclaration = true,
            NewLineHandling = NewLineHandling.Entitize,
            ConformanceLevel = ConformanceLevel.Auto,
            CheckCharacters = false,
        };
        using (var writer = XmlWriter.Create(text, settings))
            write(writer);
        return text.ToString();
    }

    private static XmlElement CopyTag(in ElementView element, XmlDocument document)
    {
        string name = element.Name.ToString();
        var copy = document.CreateElement(name, element.Scope.NamespaceOfElement(name));
        for (var property = element.Properties; property.Next();)
        {
            string propertyName = property.Name.ToString();
            var attribute = document.CreateAttribute(propertyName, element.Scope.NamespaceOfProperty(propertyName));
            attribute.Value = property.Value;
            if (!copy.HasAttribute(propertyName))
                copy.Attributes.Append(attribute);
        }

        return copy;
    }

    private static void CopyContent(
        in ElementView element,
        XmlNode copy,
        XmlDocument document,
        Stack<(ElementView, XmlNode)> pending
    )
    {
        bool keepsSpace = !element.IsTop && ElementText.SpaceIsData(element);
        ValueDecoder? text = null;
        for (var content = element.Content; ;)
        {
            Interruption.Check();
            bool hasItem = content.Next();
            if (hasItem && content.Kind < PieceKind.CData)
            {
                if (keepsSpace)
                    content.AppendTo(text ??= new ValueDecoder(element.Dialect));
                continue;
            }

            if (text is not null)
                copy.AppendChild(document.CreateTextNode(text.ToString()));
            text = null;
            if (!hasItem)
                return;
            if (content.Kind == PieceKind.Element)
                pending.Push((content.Element, copy.AppendChild(CopyTag(content.Element, document))!));
            else if (content.Kind != PieceKind.Opaque)
                copy.AppendChild(CopyItem(content, element.Dialect, document));
        }
    }

    private static XmlNode CopyItem(in ContentReader content, Dialect dialect, XmlDocument document) =>
        content.Kind switch
        {
            PieceKind.CData => document.CreateCDataSection(ElementText.Inside(content.Kind, content.Text, dialect)),
            PieceKind.Comment => document.CreateComment(ElementText.Inside(content.Kind, content.Text, dialect)),
            _ => document.CreateProcessingInstruction(
                ElementText.TargetOf(content.Text),
                ElementText.DataOf(content.Text, dialect)
            ),
        };
}
