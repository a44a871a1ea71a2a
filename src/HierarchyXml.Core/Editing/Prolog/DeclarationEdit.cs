using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Editing;

/// <summary>
/// Adds, changes or removes the XML declaration. The document is then stored, and read, as the declaration says.
/// </summary>
internal static class DeclarationEdit
{
    private static readonly string[] s_names = ["version", "encoding", "standalone"];

    public static Piece? Find(HxDocument document)
    {
        var piece = document.Top.OpenContent().First;
        while (piece is not null && !(piece.Kind == PieceKind.Opaque && piece.Text.StartsWith("<?xml")))
            piece = piece.Element is null ? piece.Next : null;
        return piece;
    }

    /// <summary>Gives the version, encoding and standalone that a document declares, each null if absent.</summary>
    public static string?[] PartsOf(Slice declaration)
    {
        var spans = SpansOf(declaration, out _);
        return Array.ConvertAll(s_names, name =>
            spans.TryGetValue(name, out var span) ? new Slice(declaration.Buffer, span.Value, span.ValueEnd).ToString() : null
        );
    }

    /// <summary>
    /// Sets the version, encoding and standalone, each null to leave it out. What does not change stays as it is written.
    /// </summary>
    public static void Set(HxDocument document, string?[] parts)
    {
        var old = Find(document)?.Text ?? Slice.Of("<?xml?>");
        var spans = SpansOf(old, out int end);
        char quote = document.Tree.Declaration?.Quote ?? '"';
        var text = new StringBuilder("<?xml");
        for (int i = 0; i < parts.Length; i++)
        {
            if (parts[i] is null)
                continue;
            if (spans.TryGetValue(s_names[i], out var span) && span.Quote != 0)
                text.Append(new Slice(old.Buffer, span.Lead, span.Value).ToString()).Append(parts[i]).Append((char)span.Quote);
            else
                text.Append(' ').Append(s_names[i]).Append('=').Append(quote).Append(parts[i]).Append(quote);
        }

        Set(document, Slice.Of(text.Append(new Slice(old.Buffer, end, old.End).ToString()).ToString()));
    }

    /// <summary>Sets the declaration exactly as it is written.</summary>
    public static void Set(HxDocument document, Slice markup)
    {
        var old = Find(document);
        if (old?.Text.Is(markup) == true)
            return;
        var declaration = new Declaration(new Slice(markup.Buffer, markup.Start + 5, markup.End - 2));
        if (declaration.Fault is not null)
            throw document.Root.Error(HxErrorId.InvalidValue, declaration.Fault);

        var content = document.Top.OpenContent();
        var piece = new Piece(PieceKind.Opaque, markup);
        if (old is not null)
        {
            content.Replace(old, piece);
        }
        else
        {
            bool hasLines =
                content.First?.IsLineEnd == false && new Slice(document.Tree.Bytes, 0, document.Tree.Length).HasLineEnd();
            content.InsertAfter(null, piece);
            if (hasLines)
                content.InsertAfter(piece, new Piece(PieceKind.LineEnd, document.Style.LineEnd));
        }

        Follow(document, declaration);
    }

    public static void Remove(HxDocument document)
    {
        if (Find(document) is not { } piece)
            return;
        Removal.Remove(piece);
        Follow(document, null);
    }

    private static void Follow(HxDocument document, Declaration? declaration)
    {
        var old = (document.Tree.Declaration, document.Dialect.IsXml11, document.DeclaredEncoding);
        Journal.OnUndo(() => (document.Tree.Declaration, document.Dialect.IsXml11, document.DeclaredEncoding) = old);
        document.Tree.Declaration = declaration;
        document.Dialect.IsXml11 = declaration?.IsXml11 == true;

        string? label = declaration?.Label;
        var current = document.SavedEncoding;
        if (label == old.Declaration?.Label || (label is null ? current.IsUtf8 || current.HasBom : current.IsNamedBy(label)))
            return;
        document.DeclaredEncoding = TextEncoding.Find(label ?? "utf-8")
            ?? throw document.Root.Error(
                HxErrorId.InvalidEncoding,
                $"The declaration names the encoding '{label}', which is not known. Use a name such as utf-8 or windows-1252."
            );
    }

    private static Dictionary<string, AttributeSpan> SpansOf(Slice declaration, out int end)
    {
        var spans = new Dictionary<string, AttributeSpan>();
        int limit = declaration.End - 2;
        for (
            end = declaration.Start + 5;
            end <= limit && AttributeSpan.TryRead(declaration.Buffer, end, limit, out var span);
            end = span.End
        )
        {
            spans[new Slice(declaration.Buffer, span.Name, span.NameEnd).ToString()] = span;
        }

        end = Math.Min(end, limit);
        return spans;
    }
}
