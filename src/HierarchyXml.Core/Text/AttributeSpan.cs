using System.Runtime.CompilerServices;
using HierarchyXml.Platform;

namespace HierarchyXml.Text;

/// <summary>
/// The offsets of the parts of one attribute. Reading only splits the text, and accepts damage. The scanner then checks the
/// parts, and the model later finds exactly the same ones.
/// </summary>
internal struct AttributeSpan
{
    // All the characters that end a name are below 64, so one bit test replaces ten comparisons.
    private const ulong WordEnds =
        (1UL << ' ')
        | (1UL << '\t')
        | (1UL << '\r')
        | (1UL << '\n')
        | (1UL << '>')
        | (1UL << '=')
        | (1UL << '/')
        | (1UL << '<')
        | (1UL << '"')
        | (1UL << '\'');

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
    [MethodImpl(Framework.HotLoop)]
    public static bool TryRead(byte[] bytes, int at, int end, out AttributeSpan span, bool isTemplate = false)
    {
        int name = XmlChars.SkipSpace(bytes, at, end);
        int nameEnd = SkipWord(bytes, name, end);
        span = new AttributeSpan
        {
            Lead = at,
            Name = name,
            NameEnd = nameEnd,
            Value = nameEnd,
            ValueEnd = nameEnd,
            End = nameEnd,
        };
        if (nameEnd == name)
            return false;

        at = XmlChars.SkipSpace(bytes, nameEnd, end);
        if (at == end || bytes[at] != '=')
            return true;

        at = XmlChars.SkipSpace(bytes, at + 1, end);
        if (at < end && bytes[at] is (byte)'"' or (byte)'\'')
        {
            int close = isTemplate
                ? Template.FindOutside(new Slice(bytes, at + 1, end), bytes[at])
                : Search.Find(bytes, at + 1, end, bytes[at]);
            (span.Quote, span.Value, span.ValueEnd, span.End) = (bytes[at], at + 1, close, close + 1);
            return true;
        }

        span.Value = at;
        while (at < end && !XmlChars.IsSpace(bytes[at]) && bytes[at] != '>' && !new Slice(bytes, at, end).StartsWith("/>"))
            at++;
        span.ValueEnd = span.End = at;
        return true;
    }

    /// <summary>Skips to where a name in a tag must end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipWord(byte[] bytes, int at, int end)
    {
        while (at < end && !EndsWord(bytes[at]))
            at++;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool EndsWord(int c) => c < 64 && (WordEnds & (1UL << c)) != 0;
}
