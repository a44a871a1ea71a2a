using System.Globalization;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>Escapes a value so that it is read back exactly.</summary>
internal static class Escaping
{
    /// <summary>Escapes text. That includes whitespace at its ends, unless <paramref name="keepsEnds"/> is set.</summary>
    public static string ForText(string value, HxDocument document, bool keepsEnds)
    {
        string escaped = Escape(value, quote: null, document.Dialect);
        if (!keepsEnds)
            escaped = EscapeEnds(escaped);
        if (escaped.IndexOf('\n') < 0)
            return escaped;
        return escaped.Replace("\n", document.Style.LineEnd.ToString());
    }

    public static string EscapeEnds(string escaped)
    {
        int start = 0;
        int end = escaped.Length;
        while (start < end && XmlChars.IsSpace(escaped[start]))
            start++;
        while (end > start && XmlChars.IsSpace(escaped[end - 1]))
            end--;
        return end - start == escaped.Length
            ? escaped
            : References(escaped.Substring(0, start))
                + escaped.Substring(start, end - start)
                + References(escaped.Substring(end));
    }

    public static string ForProperty(string value, char quote, Dialect dialect) => Escape(value, quote, dialect);

    /// <summary>Writes a value as CDATA sections, with references between them for what a section cannot hold.</summary>
    public static List<Piece> ForCData(string value, HxDocument document)
    {
        var pieces = new List<Piece>();
        int start = 0;
        for (int i = 0; i <= value.Length; i++)
        {
            bool needsReference = i < value.Length && (value[i] == '\r' || IsRestricted(value[i], document.Dialect));
            bool endsSection =
                i < value.Length && value[i] == '>' && i - start >= 2 && value[i - 1] == ']' && value[i - 2] == ']';
            if (i < value.Length && !needsReference && !endsSection)
                continue;

            string inside = value.Substring(start, i - start).Replace("\n", document.Style.LineEnd.ToString());
            if (inside.Length > 0 || pieces.Count == 0)
                pieces.Add(new Piece(PieceKind.CData, Slice.Of("<![CDATA[" + inside + "]]>")));
            if (needsReference)
                pieces.Add(new Piece(PieceKind.Text, Slice.Of(Reference(value[i]))));
            start = needsReference ? i + 1 : i;
        }

        return pieces;
    }

    public static string Reference(int codePoint) => "&#x" + codePoint.ToString("X", CultureInfo.InvariantCulture) + ";";

    // XML 1.1 allows its control characters only as references, and has two more line ends.
    private static bool IsRestricted(char c, Dialect dialect) =>
        dialect.IsXml11 && (c < ' ' ? !XmlChars.IsSpace(c) : c is (>= '\u007F' and <= '\u009F') or '\u2028');

    private static string References(string spaces) => string.Concat(XmlChars.WithLineFeeds(spaces).Select(c => Reference(c)));

    /// <summary>Escapes an attribute's value for its quote, or text if there is no quote.</summary>
    private static string Escape(string value, char? quote, Dialect dialect) =>
        dialect.IsTemplate ? Template.Escape(value, part => EscapeAll(part, quote, dialect)) : EscapeAll(value, quote, dialect);

    private static string EscapeAll(string value, char? quote, Dialect dialect)
    {
        var text = new StringBuilder(value.Length);
        foreach (char c in value)
        {
            if (c == '&')
                text.Append("&amp;");
            else if (c == '<')
                text.Append("&lt;");
            else if (c == '>' && quote is null)
                text.Append("&gt;");
            else if (c == quote)
                text.Append(c == '"' ? "&quot;" : "&apos;");
            else if (c == '\r' || (c < ' ' && quote is not null) || IsRestricted(c, dialect))
                text.Append(Reference(c));
            else
                text.Append(c);
        }
        return text.ToString();
    }
}
