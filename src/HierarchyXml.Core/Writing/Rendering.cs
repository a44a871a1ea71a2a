using HierarchyXml.Model;
using HierarchyXml.Reading;

namespace HierarchyXml.Writing;

/// <summary>Gives a whole document as it would be saved.</summary>
internal static class Rendering
{
    /// <summary>Gives the text as UTF-8, as a save with no options would store it.</summary>
    public static Segments Render(this HxDocument document) => document.Render(document.File?.Indent, document.NewEncoding);

    /// <summary>Gives the text as UTF-8: laid out afresh if there is an indent, and fit for the source's encoding unless one is chosen.</summary>
    public static Segments Render(this HxDocument document, int? indent, TextEncoding? chosen) =>
        DocumentText.Finish(
            document,
            indent is null ? MarkupWriter.Write(document.Top) : LayoutWriter.Write(document.Top, indent),
            chosen ?? document.ChosenEncoding
        );

    public static Segments Encode(this HxDocument document, Segments text, TextEncoding? chosen) =>
        (chosen ?? document.SourceEncoding) is { IsUtf8: false } encoding ? LegacyWriter.Encode(text, encoding, document) : text;

    /// <summary>Whether its bytes differ from those that were last read or saved.</summary>
    public static bool Differs(HxDocument document)
    {
        // Part-way through an edit, which may yet be undone unseen, nothing is remembered.
        if (
            document.WasAskedIfModified
            && !Journal.IsRunning
            && ((Checksum)(document.Checksum ??= new Checksum(document))).ProvesChange()
        )
        {
            return true;
        }

        document.WasAskedIfModified = true;
        if (document.File is not { } file)
            return !MarkupWriter.Write(document.Top).Is(document.Top.View.SourceContent);
        try
        {
            return !document.Encode(document.Render(), document.NewEncoding).Is(file.Bytes);
        }
        catch (HxException)
        {
            // What was read could be written, so what cannot be written is a change.
            return true;
        }
    }
}
