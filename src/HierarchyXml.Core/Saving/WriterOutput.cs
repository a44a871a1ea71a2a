using System.Reflection;
using System.Xml;
using HierarchyXml.Reading;
using HierarchyXml.Writing;

namespace HierarchyXml.Saving;

/// <summary>Sends a document's text, as a save would write it, to a stream or writer of the caller's.</summary>
internal static class WriterOutput
{
    private const int DeepestWrapping = 4;

    public static void Write(HxDocument document, Stream stream)
    {
        var text = document.Render();
        var bytes = document.Encode(text, document.NewEncoding).ToPadded();
        SaveCheck.Run(document, bytes, text, document.SavedEncoding, document.Origin);
        stream.Write(bytes.Buffer, bytes.Start, bytes.Length);
        stream.Flush();
    }

    public static void Write(HxDocument document, TextWriter writer)
    {
        writer.Write(TextFor(document, (writer as StreamWriter)?.Encoding));
        writer.Flush();
    }

    /// <summary>Writes nothing and gives false for a writer that builds nodes, or that already has content.</summary>
    public static bool TryWrite(HxDocument document, XmlWriter writer)
    {
        if (writer.WriteState != WriteState.Start || SinkOf(writer, DeepestWrapping) is not { } sink)
            return false;

        // The writer itself would add a declaration and change the line ends, so it only gets to write its byte order mark.
        writer.Flush();
        var encoding = sink is Stream ? writer.Settings?.Encoding ?? Encoding.UTF8 : (sink as StreamWriter)?.Encoding;
        string text = TextFor(document, encoding);
        if (writer.Settings?.OmitXmlDeclaration == true && text.StartsWith("<?xml ", StringComparison.Ordinal))
            text = text.Substring(text.IndexOf("?>", StringComparison.Ordinal) + 2).TrimStart();
        if (sink is Stream stream && encoding!.GetBytes(text) is var bytes)
            stream.Write(bytes, 0, bytes.Length);
        else
            ((TextWriter)sink).Write(text);
        writer.Flush();
        return true;
    }

    // Text that is about to become bytes must declare their encoding, and escape the characters that it lacks.
    private static string TextFor(HxDocument document, Encoding? encoding)
    {
        var chosen =
            encoding is null || encoding.CodePage == document.SavedEncoding.CodePage
                ? document.NewEncoding
                : TextEncoding.Of(encoding);
        var text = document.Render(document.File?.Indent, chosen);
        SaveCheck.Run(document, text.ToPadded(), text, new TextEncoding(TextEncoding.Utf8, hasBom: false), document.Origin);
        return text.ToString().TrimStart('\uFEFF');
    }

    // System.Xml's writers do not say whether they make text, but one that does holds a stream or a text writer.
    private static object? SinkOf(XmlWriter writer, int depth)
    {
        var parts = new List<object?>();
        for (var type = writer.GetType(); type is not null; type = type.BaseType)
        {
            parts.AddRange(
                type.GetFields(BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
                    .Select(field => field.GetValue(writer))
            );
        }

        return parts.Find(part => part is TextWriter)
            ?? parts.Find(part => part is Stream)
            ?? parts
                .OfType<XmlWriter>()
                .Where(_ => depth > 0)
                .Select(inner => SinkOf(inner, depth - 1))
                .FirstOrDefault(sink => sink is not null);
    }
}
