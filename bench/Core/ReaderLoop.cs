using System.Xml;
using System.Xml.Linq;

namespace HierarchyXml.Benchmarks;

/// <summary>The peers that use XmlReader. The PowerShell benchmark compiles this file on its own.</summary>
public static class ReaderLoop
{
    public static XmlReader Open(string path) =>
        XmlReader.Create(
            path,
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Parse,
                XmlResolver = null,
                IgnoreWhitespace = true,
            }
        );

    public static System.Collections.Generic.List<XNode> KeepErrors(string path)
    {
        var kept = new System.Collections.Generic.List<XNode>();
        using var reader = Open(path);
        while (!reader.EOF)
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Name == "record" && reader.GetAttribute("level") == "error")
                kept.Add(XNode.ReadFrom(reader));
            else
                reader.Read();
        }

        return kept;
    }
}
