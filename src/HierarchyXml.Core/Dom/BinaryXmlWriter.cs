using System.Xml;
using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Dom;

/// <summary>Writes a document, or an element as a root, as .NET's binary XML.</summary>
internal static class BinaryXmlWriter
{
    public static byte[] Write(HxElement source)
    {
        if (source.IsTop && source.Tree!.RootCount > 1)
        {
            throw source.Error(
                HxErrorId.InvalidValue,
                "The file has several root elements, and binary XML can have only one. Use Get-HxChild to convert each of them."
            );
        }

        using var bytes = new MemoryStream();
        try
        {
            using var writer = XmlDictionaryWriter.CreateBinaryWriter(bytes);
            Copy(source, writer);
        }
        catch (Exception error) when (DomCopy.IsRefusal(error))
        {
            throw source.Error(HxErrorId.InvalidXml, "This document cannot be written as binary XML. " + error.Message);
        }

        return bytes.ToArray();
    }

    private static void Copy(HxElement source, XmlDictionaryWriter writer)
    {
        var elements = new List<ElementView>();
        var open = new Stack<ElementView>();
        using var reader = new DomReader(new DomWalk(source, DomShape.Whole, new NameTable()) { Elements = elements });
        string? value = null;
        while (reader.Read())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    var element = elements[0];
                    elements.Clear();
                    WriteStartTag(reader, element, writer, open.Count == 0 ? Namespaces.Inherited(source) : null);
                    value = element.HasChildren ? null : ElementText.Value(element);
                    if (reader.IsEmptyElement)
                        writer.WriteEndElement();
                    else
                        open.Push(element);
                    break;
                case XmlNodeType.EndElement:
                    writer.WriteEndElement();
                    open.Pop();
                    break;
                case XmlNodeType.Text:
                    WriteText(reader.Value, open.Peek().HasChildren ? null : value, writer);
                    break;
                case XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace:
                    writer.WriteString(reader.Value);
                    break;
                case XmlNodeType.Comment:
                    writer.WriteComment(reader.Value);
                    break;
                case XmlNodeType.DocumentType:
                    LikelyMistake.Note(
                        source.Owner.Root,
                        "binary DOCTYPE",
                        "Binary XML has no DOCTYPE, so that is left out. "
                            + "Its entities and default attributes are written into the data."
                    );
                    break;
                case XmlNodeType.ProcessingInstruction:
                    throw (open.Count > 0 ? open.Peek().ToElement() : source.Owner.Root).Error(
                        HxErrorId.InvalidValue,
                        $"Binary XML cannot contain the processing instruction '{reader.Name}'. "
                            + "Remove it first, or convert an element that has none."
                    );
            }
        }
    }

    private static void WriteStartTag(
        DomReader reader,
        in ElementView element,
        XmlDictionaryWriter writer,
        Dictionary<string, string?>? inherited
    )
    {
        writer.WriteStartElement(reader.Prefix, reader.LocalName, NamespaceOf(reader, element));
        foreach (var pair in inherited ?? [])
        {
            if (!string.IsNullOrEmpty(pair.Value))
                writer.WriteXmlnsAttribute(pair.Key, pair.Value!);
        }

        while (reader.MoveToNextAttribute())
        {
            if (QualifiedName.DeclaredBy(reader.Name) is { } prefix)
                writer.WriteXmlnsAttribute(prefix, reader.Value);
            else
                writer.WriteAttributeString(reader.Prefix, reader.LocalName, NamespaceOf(reader, element), reader.Value);
        }

        reader.MoveToElement();
    }

    private static string NamespaceOf(DomReader reader, in ElementView element) =>
        reader is { Prefix.Length: > 0, NamespaceURI.Length: 0 }
            ? throw Namespaces.Undeclared(element.ToElement(), reader.Prefix)
            : reader.NamespaceURI;

    // Indentation gets records of its own, which is how the reader tells it from spaces at the ends of a value.
    private static void WriteText(string text, string? value, XmlDictionaryWriter writer)
    {
        string data = value is { Length: > 0 } && text.Contains(value) ? value : text.Trim(' ', '\t', '\r', '\n');
        int start = text.IndexOf(data, StringComparison.Ordinal);
        writer.WriteString(text.Substring(0, start));
        writer.WriteString(data);
        writer.WriteString(text.Substring(start + data.Length));
    }
}
