using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>The rules for reading an element's text.</summary>
internal static class ElementText
{
    public static string Value(in ElementView element)
    {
        if (TryGetLiteral(element, out var literal))
            return (element.Scope.PreservesSpace ? literal : literal.Trim()).ToString();
        return element.Scope.PreservesSpace ? Own(element).ToString()
            : HasData(element) ? Own(element).ToTrimmedString()
            : "";
    }

    public static string RawValue(in ElementView element) => Own(element).ToString();

    /// <summary>Compares the value with one given both as text and as UTF-8. It decodes only when it must.</summary>
    public static bool ValueIs(in ElementView element, string text, Slice bytes) =>
        TryGetLiteral(element, out var literal)
            ? (element.Scope.PreservesSpace ? literal : literal.Trim()).Is(bytes)
            : Value(element) == text;

    /// <summary>Gives the text of an element and its descendants, with or without the indentation between children.</summary>
    public static string AllText(in ElementView element, bool withLayout)
    {
        if (withLayout && TryGetLiteral(element, out var whole))
            return whole.ToString();

        var decoder = new ValueDecoder(element.Dialect);
        var outer = new Stack<(ContentReader, bool)>();
        var content = element.Content;
        bool keepsSpace = withLayout || SpaceIsData(element);
        while (true)
        {
            if (!content.Next())
            {
                if (outer.Count == 0)
                    return decoder.ToString();
                (content, keepsSpace) = outer.Pop();
            }
            else if (content.Kind == PieceKind.Element)
            {
                var child = content.Element;
                if (TryGetLiteral(child, out var literal) && (withLayout || !literal.IsSpace()))
                {
                    decoder.AppendLiteral(literal);
                    continue;
                }

                outer.Push((content, keepsSpace));
                content = child.Content;
                keepsSpace = withLayout || SpaceIsData(child);
            }
            else if (content.IsText && keepsSpace)
            {
                content.AppendTo(decoder);
            }
        }
    }

    /// <summary>
    /// Whether whitespace in an element must be left alone: it has text of its own, is under <c>xml:space</c>, or
    /// has a space between two children with content, as in <c>&lt;b&gt;bold&lt;/b&gt; &lt;i&gt;words&lt;/i&gt;</c>.
    /// </summary>
    public static bool SpaceIsData(in ElementView element)
    {
        if (element.Scope.PreservesSpace)
            return true;

        bool afterWord = false;
        bool afterSpace = false;
        for (var content = element.Content; content.Next();)
        {
            if (content.IsData)
                return true;
            if (content.IsText)
            {
                afterSpace = afterWord = afterWord && !content.Text.HasLineEnd();
                continue;
            }

            afterWord = content.Kind == PieceKind.Element && content.Element.Content.Next();
            if (afterWord && afterSpace)
                return true;
            afterSpace = false;
        }

        return false;
    }

    public static bool HasData(in ElementView element)
    {
        for (var content = element.Content; content.Next();)
        {
            if (content.IsData)
                return true;
        }

        return false;
    }

    /// <summary>Adds escaped text or a CDATA section to a decoder.</summary>
    public static ValueDecoder AppendData(this ValueDecoder decoder, PieceKind kind, Slice markup) =>
        kind == PieceKind.CData ? decoder.AppendVerbatim(Piece.Inside(kind, markup)) : decoder.Append(markup);

    /// <summary>Gives the text of a comment or processing instruction, without its delimiters.</summary>
    public static string Inside(PieceKind kind, Slice markup, Dialect dialect) =>
        new ValueDecoder(dialect).AppendVerbatim(Piece.Inside(kind, markup)).ToString();

    /// <summary>Gives the text of some markup. For a processing instruction that is its target, a space and its data.</summary>
    public static string TextOf(PieceKind kind, Slice markup, Dialect dialect) =>
        kind switch
        {
            PieceKind.Instruction => TargetOf(markup) + " " + DataOf(markup, dialect),
            PieceKind.Opaque => markup.ToString(),
            _ => Inside(kind, markup, dialect),
        };

    public static string TargetOf(Slice instruction) =>
        new Slice(
            instruction.Buffer,
            instruction.Start + 2,
            XmlChars.SkipName(instruction.Buffer, instruction.Start + 2, instruction.End)
        ).ToString();

    public static string DataOf(Slice instruction, Dialect dialect) =>
        Inside(PieceKind.Instruction, instruction, dialect).Substring(TargetOf(instruction).Length).TrimStart(' ', '\t', '\n');

    public static string CommentText(Slice markup, Dialect dialect) => Inside(PieceKind.Comment, markup, dialect).Trim();

    public static List<string> Comments(in ElementView element)
    {
        var comments = new List<string>();
        for (var content = element.Content; content.Next();)
        {
            if (content.Kind == PieceKind.Comment)
                comments.Add(CommentText(content.Text, element.Dialect));
        }

        return comments;
    }

    /// <summary>Gives the content if it is unedited text that needs no decoding.</summary>
    public static bool TryGetLiteral(in ElementView element, out Slice literal)
    {
        bool isSource = element.Node?.Content is null && !element.IsTop;
        literal = isSource ? element.SourceContent : default;
        return isSource && ValueDecoder.IsLiteralText(literal, element.Tree!.Dialect);
    }

    private static ValueDecoder Own(in ElementView element)
    {
        var decoder = new ValueDecoder(element.Dialect);
        for (var content = element.Content; content.Next();)
        {
            if (content.IsText)
                content.AppendTo(decoder);
        }

        return decoder;
    }
}
