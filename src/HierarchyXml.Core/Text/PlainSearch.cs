#if !NET
global using Search = HierarchyXml.Text.PlainSearch;
#endif

namespace HierarchyXml.Text;

/// <summary>
/// Byte searches, one byte at a time. This is the definition that <c>VectorSearch</c> is tested against, and
/// what netstandard2.0 runs. Code calls either through the alias <c>Search</c>.
/// </summary>
internal static unsafe class PlainSearch
{
    /// <summary>Finds <c>&lt;</c>, <c>&amp;</c> or <paramref name="also"/>. A <c>&lt;</c> ends every buffer.</summary>
    public static byte* FindMarkup(byte* at, byte also)
    {
        while (*at != '<' && *at != '&' && *at != also)
            at++;
        return at;
    }

    /// <summary>Skips the ASCII name characters other than the colon.</summary>
    public static byte* SkipAsciiName(byte* at)
    {
        while (XmlChars.IsAsciiName(*at))
            at++;
        return at;
    }

    /// <summary>Compares two names. Both must lie in padded buffers.</summary>
    public static bool SameName(byte* left, byte* right, int length)
    {
        for (int i = 0; i < length; i++)
        {
            if (left[i] != right[i])
                return false;
        }

        return true;
    }

    public static bool Same(byte[] left, int leftStart, byte[] right, int rightStart, int length)
    {
        fixed (
            byte* a = left,
                b = right
        )
        {
            int i = 0;
            while (i + 8 <= length && *(long*)(a + leftStart + i) == *(long*)(b + rightStart + i))
                i += 8;
            return SameName(a + leftStart + i, b + rightStart + i, length - i);
        }
    }

    /// <summary>Whether some text holds a part that is not empty.</summary>
    public static bool Holds(Slice text, Slice part)
    {
        for (int at = text.Start; at + part.Length <= text.End; at++)
        {
            if (text.Buffer[at] == part[0] && Same(text.Buffer, at, part.Buffer, part.Start, part.Length))
                return true;
        }

        return false;
    }

    /// <summary>Gives the offset of the first <paramref name="value"/>, or <paramref name="end"/>.</summary>
    public static int Find(byte[] bytes, int start, int end, byte value)
    {
        int found = Array.IndexOf(bytes, value, start, end - start);
        return found < 0 ? end : found;
    }

    /// <summary>Gives the offset of the first of three values, or <paramref name="end"/>.</summary>
    public static int FindAny(byte[] bytes, int start, int end, byte first, byte second, byte third)
    {
        while (start < end && bytes[start] != first && bytes[start] != second && bytes[start] != third)
            start++;
        return start;
    }

    /// <summary>
    /// Gives the offset of the first character that XML forbids, or <paramref name="end"/>, and adds to
    /// <paramref name="tags"/> each <c>&lt;</c> before it that no <c>/</c> follows.
    /// </summary>
    public static int Survey(byte[] bytes, int start, int end, ref int tags)
    {
        for (int at = start; at < end; at++)
        {
            byte value = bytes[at];
            if (value == '<')
            {
                if (at + 1 == end || bytes[at + 1] != '/')
                    tags++;
            }
            else if (
                value < ' '
                    ? !XmlChars.IsSpace(value)
                    : value == 0xEF && at + 2 < end && bytes[at + 1] == 0xBF && bytes[at + 2] is 0xBE or 0xBF
            )
            {
                return at;
            }
        }

        return end;
    }

    /// <summary>Gives the offset of the first sequence that is not whole, valid UTF-8, or <paramref name="end"/>.</summary>
    public static int FindInvalidUtf8(byte[] bytes, int start, int end)
    {
        while (start < end)
        {
            if (bytes[start] < 0x80)
                start++;
            else if (Utf8Text.Decode(bytes, start, end, out int length) >= 0)
                start += length;
            else
                break;
        }

        return start;
    }

    /// <summary>Counts line ends: LF, and CR with no LF after it. Reads the byte at <paramref name="end"/>.</summary>
    public static int CountLines(byte[] bytes, int start, int end)
    {
        int count = 0;
        for (int at = start; at < end; at++)
        {
            if (bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n'))
                count++;
        }

        return count;
    }

    /// <summary>Counts the UTF-16 units that UTF-8 bytes stand for. The range may split a character.</summary>
    public static int CountChars(byte[] bytes, int start, int end)
    {
        int count = 0;
        for (int at = start; at < end; at++)
        {
            if ((bytes[at] & 0xC0) != 0x80)
                count += bytes[at] >= 0xF0 ? 2 : 1;
        }

        return count;
    }

    /// <summary>Gives the offset after the last CR or LF, or <paramref name="start"/>.</summary>
    public static int FindLineStart(byte[] bytes, int start, int end)
    {
        while (end > start && bytes[end - 1] != '\n' && bytes[end - 1] != '\r')
            end--;
        return end;
    }
}
