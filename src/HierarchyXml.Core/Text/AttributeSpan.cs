namespace HierarchyXml;

/// <summary>
/// Where the parts of one property stand in a tag. Reading one only splits the text and accepts damage; the scanner
/// judges the parts, and the model later finds the very same ones.
/// </summary>
internal struct AttributeSpan
{
    public int Lead;
    public int Name;
    public int NameEnd;
    public int Value;
    public int ValueEnd;

    /// <summary>The offset after the closing quote. It is past the text's end if that quote is missing.</summary>
    public int End;

    /// <summary>The quote, or 0 for a value without one.</summary>
    public byte Quote;

    public readonly bool HasEquals => Value > NameEnd;

    // Attribute ::= Name Eq AttValue
    public static bool TryRead(byte[] bytes, int at, int end, out AttributeSpan span)
    {
        span = default;
        span.Lead = at;
        span.Name = XmlChars.SkipSpace(bytes, at, end);
        span.Value = span.ValueEnd = span.End = span.NameEnd = SkipWord(bytes, span.Name, end);
        if (span.NameEnd == span.Name) return false;

        at = XmlChars.SkipSpace(bytes, span.NameEnd, end);
        if (at == end || bytes[at] != '=') return true;

        at = XmlChars.SkipSpace(bytes, at + 1, end);
        if (at < end && bytes[at] is (byte)'"' or (byte)'\'')
        {
            span.Quote = bytes[at];
            span.Value = at + 1;
            span.ValueEnd = Search.Find(bytes, span.Value, end, span.Quote);
            span.End = span.ValueEnd + 1;
            return true;
        }

        span.Value = at;
        while (at < end && !XmlChars.IsSpace(bytes[at]) && bytes[at] != '>' && !new Slice(bytes, at, end).StartsWith("/>")) at++;
        span.ValueEnd = span.End = at;
        return true;
    }

    /// <summary>Skips to where a name in a tag must end.</summary>
    public static int SkipWord(byte[] bytes, int at, int end)
    {
        while (at < end && !EndsWord(bytes[at])) at++;
        return at;
    }

    public static bool EndsWord(int c) => c <= '>' && (XmlChars.IsSpace(c) || c is '>' or '=' or '/' or '<' or '"' or '\'');
}
