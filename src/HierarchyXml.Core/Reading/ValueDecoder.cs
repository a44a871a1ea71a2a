using HierarchyXml.Text;

namespace HierarchyXml.Reading;

/// <summary>Turns text as it is written in a file into the characters that it stands for.</summary>
internal sealed class ValueDecoder(Dialect dialect)
{
    private readonly StringBuilder _text = new();
    private char[] _chars = [];

    // Text from a character reference or CDATA lies between these offsets, and is never trimmed.
    private int _dataStart = int.MaxValue;
    private int _dataEnd;

    public static string DecodeProperty(Slice escaped, Dialect dialect, bool isTokens = false)
    {
        string value = IsLiteralProperty(escaped, dialect)
            ? escaped.ToString()
            : new ValueDecoder(dialect).Append(escaped, inProperty: true).ToString();
        return isTokens ? CollapseSpaces(value) : value;
    }

    public static string CollapseSpaces(string value) =>
        value.Contains(' ') ? string.Join(" ", value.Split([' '], StringSplitOptions.RemoveEmptyEntries)) : value;

    /// <summary>Whether an attribute's value needs no decoding.</summary>
    public static bool IsLiteralProperty(Slice escaped, Dialect dialect) =>
        !dialect.IsXml11 && !escaped.ContainsAny('&', '\n', '\r') && !escaped.Contains('\t');

    /// <summary>Whether content is one run of text that needs no decoding.</summary>
    public static bool IsLiteralText(Slice escaped, Dialect dialect) =>
        !dialect.IsXml11 && !escaped.ContainsAny('&', '<', '\r');

    public ValueDecoder Append(Slice escaped, bool inProperty = false, bool inEntity = false)
    {
        if (!dialect.IsTemplate)
            return AppendEscaped(escaped, inProperty, inEntity);
        foreach (var (part, isTemplate) in Template.Split(escaped))
            _ = isTemplate ? AppendVerbatim(part) : AppendEscaped(part, inProperty, inEntity);
        return this;
    }

    private ValueDecoder AppendEscaped(Slice escaped, bool inProperty, bool inEntity)
    {
        byte[] bytes = escaped.Buffer;
        for (int at = escaped.Start; ;)
        {
            int ampersand = Search.Find(bytes, at, escaped.End, (byte)'&');
            AppendLiteral(new Slice(bytes, at, ampersand), inProperty, inEntity);
            if (ampersand == escaped.End)
                return this;

            var reference = Reference.Read(bytes, ampersand, escaped.End);
            at = reference.End;
            if (!TryAppendReference(reference, bytes, ampersand, inProperty))
                AppendLiteral(new Slice(bytes, ampersand, at), inProperty, inEntity);
        }
    }

    /// <summary>Appends the inside of a CDATA section, comment or processing instruction.</summary>
    public ValueDecoder AppendVerbatim(Slice inside)
    {
        int start = _text.Length;
        AppendLiteral(inside);
        MarkAsData(start);
        return this;
    }

    /// <summary>Gives the text without the layout at its ends.</summary>
    public string ToTrimmedString()
    {
        string text = _text.ToString();
        int start = 0;
        int end = text.Length;
        while (start < Math.Min(end, _dataStart) && XmlChars.IsSpace(text[start]))
            start++;
        while (end > Math.Max(start, _dataEnd) && XmlChars.IsSpace(text[end - 1]))
            end--;
        return text.Substring(start, end - start);
    }

    public override string ToString() => _text.ToString();

    private bool TryAppendReference(Reference reference, byte[] bytes, int at, bool inProperty)
    {
        int start = _text.Length;
        if (reference.Kind == ReferenceKind.Character && reference.CodePoint <= 0x10FFFF)
        {
            if (reference.CodePoint > 0xFFFF)
                _text.Append(char.ConvertFromUtf32(reference.CodePoint));
            else
                _text.Append((char)reference.CodePoint);
            MarkAsData(start);
            return true;
        }

        var entity = reference.Kind == ReferenceKind.Entity ? dialect.FindEntity(reference.NameAt(bytes, at)) : null;
        if (entity?.Literal is not null)
        {
            _text.Append(entity.Literal);
            MarkAsData(start);
            return true;
        }

        // The scanner has bounded how deep and how far entities expand.
        if (entity?.Text is null)
            return false;
        Append(Slice.Of(entity.Text), inProperty, inEntity: true);
        return true;
    }

    // Sections 2.11 and 3.3.3. An entity's line ends were normalised when it was declared.
    public void AppendLiteral(Slice literal, bool inProperty = false, bool inEntity = false)
    {
        if (literal.IsEmpty)
            return;
        if (_chars.Length < literal.Length)
            _chars = new char[Math.Max(literal.Length, _chars.Length * 2)];

        int count = Utf8Text.Encoding.GetChars(literal.Buffer, literal.Start, literal.Length, _chars, 0);
        if (!inEntity && (dialect.IsXml11 || literal.Contains('\r')))
            count = NormaliseLineEnds(count);
        for (int i = 0; inProperty && i < count; i++)
        {
            if (XmlChars.IsSpace(_chars[i]))
                _chars[i] = ' ';
        }

        _text.Append(_chars, 0, count);
    }

    private int NormaliseLineEnds(int count)
    {
        int kept = 0;
        bool afterReturn = false;
        for (int i = 0; i < count; i++)
        {
            char c = _chars[i];
            bool isFeed = c == '\n' || (dialect.IsXml11 && c == '\u0085');
            if (!(isFeed && afterReturn))
                _chars[kept++] = isFeed || c == '\r' || (dialect.IsXml11 && c == '\u2028') ? '\n' : c;
            afterReturn = c == '\r';
        }

        return kept;
    }

    private void MarkAsData(int start)
    {
        if (start == _text.Length)
            return;
        _dataStart = Math.Min(_dataStart, start);
        _dataEnd = _text.Length;
    }
}
