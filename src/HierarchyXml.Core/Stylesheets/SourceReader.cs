using System.Xml;
using HierarchyXml.Dom;
using HierarchyXml.Schemas;
using HierarchyXml.Text;

namespace HierarchyXml.Stylesheets;

/// <summary>Gives a stylesheet a document with all its whitespace. xsl:strip-space works only on a reader.</summary>
internal static class SourceReader
{
    public static XmlReader Of(HxElement source, Uri? address = null) =>
        source.IsTop && source.View.Dialect.AttributeLists is not null && WithIds(source) is { } text
            ? LocalFiles.ReaderOf(text, address)
            : Direct(source, address);

    private static DomReader Direct(HxElement source, Uri? address)
    {
        // XPathDocument knows a declaration only if this is in the table before it starts.
        var names = new NameTable();
        names.Add(QualifiedName.XmlnsNamespace);
        return new DomReader(new DomWalk(source, DomShape.Whole, names) { DeclaresInherited = true }) { Address = address };
    }

    // id() knows the IDs only of a DTD that System.Xml has read itself. Gives null where it cannot.
    private static string? WithIds(HxElement source)
    {
        try
        {
            var text = new StringBuilder();
            using (var reader = Direct(source, null))
            using (var writer = XmlWriter.Create(text, new XmlWriterSettings { NewLineHandling = NewLineHandling.Entitize }))
                writer.WriteNode(reader, defattr: true);
            using var trial = LocalFiles.ReaderOf(text.ToString(), null);
            trial.MoveToContent();
            return text.ToString();
        }
        catch (Exception error) when (DomCopy.IsRefusal(error))
        {
            return null;
        }
    }
}
