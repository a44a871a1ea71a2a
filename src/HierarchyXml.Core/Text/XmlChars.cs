using System.Runtime.CompilerServices;

namespace HierarchyXml.Text;

/// <summary>The character classes of XML 1.0, fifth edition.</summary>
internal static class XmlChars
{
    // S ::= (#x20 | #x9 | #xD | #xA)+
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSpace(int c) => c is ' ' or '\n' or '\t' or '\r';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAsciiNameStart(int c) => (uint)((c | 0x20) - 'a') < 26 || c == '_';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAsciiName(int c) => IsAsciiNameStart(c) || ((uint)(c - '-') <= '9' - '-' && c != '/');

    // Char ::= #x9 | #xA | #xD | [#x20-#xD7FF] | [#xE000-#xFFFD] | [#x10000-#x10FFFF]
    // XML 1.1 also allows the other control characters except NUL, but only as references.
    public static bool IsChar(int c, bool xml11) =>
        c < ' ' ? IsSpace(c) || (xml11 && c > 0) : c is < 0xD800 or (>= 0xE000 and <= 0xFFFD) or (>= 0x10000 and <= 0x10FFFF);

    // NameStartChar, production 4
    public static bool IsNameStart(int c) =>
        c < 0x80
            ? IsAsciiNameStart(c) || c == ':'
            : c
                is (>= 0xC0 and <= 0x2FF and not 0xD7 and not 0xF7)
                    or (>= 0x370 and <= 0x1FFF and not 0x37E)
                    or 0x200C
                    or 0x200D
                    or (>= 0x2070 and <= 0x218F)
                    or (>= 0x2C00 and <= 0x2FEF)
                    or (>= 0x3001 and <= 0xD7FF)
                    or (>= 0xF900 and <= 0xFDCF)
                    or (>= 0xFDF0 and <= 0xFFFD)
                    or (>= 0x10000 and <= 0xEFFFF);

    // NameChar, production 4a
    public static bool IsName(int c) =>
        c < 0x80 ? IsAsciiName(c) || c == ':' : IsNameStart(c) || c is 0xB7 or (>= 0x300 and <= 0x36F) or 0x203F or 0x2040;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipSpace(byte[] bytes, int at, int end)
    {
        while (at < end && IsSpace(bytes[at]))
            at++;
        return at;
    }

    public static bool HasSpaceAtAnEnd(string text) => text.Length > 0 && (IsSpace(text[0]) || IsSpace(text[text.Length - 1]));

    /// <summary>Turns every kind of line end into a line feed, as reading does.</summary>
    public static string WithLineFeeds(string text) => text.Replace("\r\n", "\n").Replace('\r', '\n');

    // Name ::= NameStartChar (NameChar)*
    public static int SkipName(byte[] bytes, int at, int end) =>
        at < end && IsNameStart(bytes[at] < 0x80 ? bytes[at] : Utf8Text.Decode(bytes, at, end, out _))
            ? SkipNmtoken(bytes, at, end)
            : at;

    // Nmtoken ::= (NameChar)+
    public static int SkipNmtoken(byte[] bytes, int at, int end)
    {
        while (at < end)
        {
            int length = 1;
            if (!IsName(bytes[at] < 0x80 ? bytes[at] : Utf8Text.Decode(bytes, at, end, out length)))
                break;
            at += length;
        }

        return at;
    }

    // QName ::= (NCName ':')? NCName
    public static bool IsQualifiedName(Slice name)
    {
        int colon = Search.Find(name.Buffer, name.Start, name.End, (byte)':');
        return IsLocalName(new Slice(name.Buffer, name.Start, colon))
            && (colon == name.End || IsLocalName(new Slice(name.Buffer, colon + 1, name.End)));
    }

    // NCName ::= Name - (Char* ':' Char*)
    public static bool IsLocalName(Slice name) =>
        !name.IsEmpty && SkipName(name.Buffer, name.Start, name.End) == name.End && !name.Contains(':');

    /// <summary>Gives the first character that XML forbids, a lone surrogate included, or -1.</summary>
    public static int FindForbidden(string text, bool xml11)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
                i++;
            else if (!IsChar(text[i], xml11))
                return text[i];
        }

        return -1;
    }
}
