namespace HierarchyXml.Text;

/// <summary>Finds the <c>&lt;% ... %&gt;</c> tags of ERB and JSP. A tag always ends at the first <c>%&gt;</c>.</summary>
internal static class Template
{
    public const string Open = "<%";
    public const string Close = "%>";

    /// <summary>Gives the offset after the template that starts some text, or -1 if it is not closed.</summary>
    public static int EndOf(Slice text) => text.From(Open.Length).Find(Close) is >= 0 and var close ? close + Close.Length : -1;

    /// <summary>Gives the offset of the first <paramref name="value"/> outside a template, or the text's end.</summary>
    public static int FindOutside(Slice text, byte value)
    {
        for (int at = text.Start; (at = Search.FindAny(text.Buffer, at, text.End, value, (byte)'<', (byte)'<')) < text.End;)
        {
            var rest = new Slice(text.Buffer, at, text.End);
            if (!rest.StartsWith(Open) && rest[0] == value)
                return at;
            if ((at = rest.StartsWith(Open) ? EndOf(rest) : at + 1) < 0)
                break;
        }

        return text.End;
    }

    /// <summary>Splits text into its template tags and the text between them.</summary>
    public static IEnumerable<(Slice Part, bool IsTemplate)> Split(Slice text)
    {
        while (text.Find(Open) is >= 0 and var start && EndOf(new Slice(text.Buffer, start, text.End)) is >= 0 and var end)
        {
            yield return (new Slice(text.Buffer, text.Start, start), false);
            yield return (new Slice(text.Buffer, start, end), true);
            text = new Slice(text.Buffer, end, text.End);
        }

        yield return (text, false);
    }

    /// <summary>Escapes a value except for its template tags. A tag that contains a carriage return is escaped too.</summary>
    public static string Escape(string value, Func<string, string> escape) =>
        string.Concat(
            Split(Slice.Of(value))
                .Select(piece =>
                    piece.IsTemplate && !piece.Part.Contains('\r') ? piece.Part.ToString() : escape(piece.Part.ToString())
                )
        );
}
