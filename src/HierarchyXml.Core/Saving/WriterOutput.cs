using System.Reflection;
using System.Xml;
using HierarchyXml.Errors;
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
        writer.Write(TextFor(document, EncodingOf(writer)));
        writer.Flush();
    }

    /// <summary>Writes nothing and gives false for a writer that builds nodes, or that already has content.</summary>
    public static bool TryWrite(HxDocument document, XmlWriter writer)
    {
        if (writer.WriteState != WriteState.Start || SinkOf(writer, DeepestWrapping) is not { } sink)
            return false;

        // The writer itself would add a declaration and change the line ends, so it only gets to write its byte order mark.
        writer.Flush();
        var encoding = sink is Stream ? writer.Settings?.Encoding ?? Encoding.UTF8 : EncodingOf((TextWriter)sink);
        string text = TextFor(document, encoding);
        if (writer.Settings?.OmitXmlDeclaration == true && text.StartsWith("<?xml ", StringComparison.Ordinal))
            text = text.Substring(text.IndexOf("?>", StringComparison.Ordinal) + 2).TrimStart();
        SkipPastRoot(writer, sink);
        if (sink is Stream stream && encoding!.GetBytes(text) is var bytes)
            stream.Write(bytes, 0, bytes.Length);
        else
            ((TextWriter)sink).Write(text);
        writer.Flush();
        return true;
    }

    // A StringWriter always names UTF-16, unless a script has derived one that names the encoding that it will use.
    private static Encoding? EncodingOf(TextWriter writer) =>
        writer is StreamWriter or StringWriter { Encoding: not (null or UnicodeEncoding) } ? writer.Encoding : null;

    // The script may go on to write a line end or a comment. A writer that has seen no root would put a declaration before
    // that. So it is given a root, and what it wrote is taken back.
    private static void SkipPastRoot(XmlWriter writer, object sink)
    {
        var text = (sink as StringWriter)?.GetStringBuilder();
        var stream = sink as Stream ?? (sink as StreamWriter)?.BaseStream;
        if (text is null && (stream?.CanSeek != true || stream.Position != stream.Length))
            return;
        long start = text?.Length ?? stream!.Position;
        if (writer.Settings?.ConformanceLevel != ConformanceLevel.Fragment)
            writer.WriteStartDocument();
        writer.WriteElementString("root", "");
        writer.Flush();
        text?.Length = (int)start;
        stream?.SetLength(start);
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
        string result = text.ToString().TrimStart('\uFEFF');
        if (encoding is null && document.SavedEncoding is { IsUnicode: false } declared && result.Any(letter => letter > '~'))
        {
            Warnings.Add(
                new Location(document.Origin).Describe(
                    $"The saved text still declares the encoding {declared.Name}, where [xml] would declare utf-16. "
                        + "Write it to a file in that encoding, or change its declaration."
                )
            );
        }

        return result;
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
