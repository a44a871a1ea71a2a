using HierarchyXml.Errors;
using HierarchyXml.Platform;
using HierarchyXml.Text;

namespace HierarchyXml.Reading;

/// <summary>
/// Checks text for invalid bytes and forbidden characters in bulk, ahead of the scanner, which then need not look
/// at each one. The scanner reads up to the first fault before that is raised, so errors come in the file's order.
/// </summary>
internal sealed class CharacterCheck(TextEncoding? encoding, Dialect dialect, Diagnostics diagnostics)
{
    private const int InvalidBytes = -1;
    private const int CutOff = -2;

    private int _fault;

    public bool HasFault { get; private set; }

    /// <summary>Whether lenient reading has accepted a forbidden character.</summary>
    public bool SawControl { get; private set; }

    /// <summary>Gives the end of the good text, and counts the tags in it.</summary>
    public int Check(byte[] bytes, int start, int end, bool isLast, out int tags)
    {
        if (ParallelLoop.IsWorthSplitting(end - start) && IsCleanByHalves(bytes, start, end, out tags))
            return end;

        bool isLenient = dialect.Mode == HxReadMode.Lenient;
        int whole = isLast ? Utf8Text.EndOfWholeCharacters(bytes, start, end) : end;
        int valid = Search.FindInvalidUtf8(bytes, start, whole);
        tags = 0;
        for (int at = start; (at = Search.Survey(bytes, at, valid, ref tags)) < valid; at++)
        {
            int character = Utf8Text.Decode(bytes, at, valid, out _);
            if (character == TextEncoding.InvalidMark && encoding is { IsUtf8: false })
                return Fail(at, InvalidBytes);
            if (!isLenient)
                return Fail(at, character);
            SawControl = true;
        }

        return valid < whole ? Fail(valid, InvalidBytes)
            : whole < end && !isLenient ? Fail(whole, CutOff)
            : end;
    }

    public void RaiseFault(int offset)
    {
        if (_fault >= 0)
            diagnostics.Damage(offset, Forbidden(_fault));
        string advice = _fault == CutOff || encoding?.IsWide == true ? " If the file is only cut off here, use -Lenient." : "";
        throw diagnostics.Error(
            offset,
            $"The bytes here are not valid {encoding?.Name}. "
                + $"Name the file's real encoding with -Encoding, such as -Encoding windows-1252.{advice}",
            HxErrorId.InvalidEncoding
        );
    }

    public void WarnOfControls(byte[] bytes, int start, int end)
    {
        int tags = 0;
        for (int at = start; (at = Search.Survey(bytes, at, end, ref tags)) < end; at++)
        {
            diagnostics.Warn(
                at,
                diagnostics.WarningCount < Limits.Warnings ? Forbidden(Utf8Text.Decode(bytes, at, end, out _)) : ""
            );
        }
    }

    private static bool IsCleanByHalves(byte[] bytes, int start, int end, out int tags)
    {
        int middle = Utf8Text.EndOfWholeCharacters(bytes, start, start + ((end - start) / 2));
        (int first, int second) = (0, 0);
        ParallelLoop.Run(
            () => first = CountTagsIfClean(bytes, start, middle),
            () => second = CountTagsIfClean(bytes, middle, end)
        );
        tags = first + second;
        return first >= 0 && second >= 0;
    }

    private static int CountTagsIfClean(byte[] bytes, int start, int end)
    {
        int tags = 0;
        return Search.FindInvalidUtf8(bytes, start, end) == end && Search.Survey(bytes, start, end, ref tags) == end ? tags : -1;
    }

    private static string Forbidden(int character) =>
        $"XML forbids the control character U+{character:X4}. Remove it from the text.";

    private int Fail(int offset, int fault)
    {
        HasFault = true;
        _fault = fault;
        return offset;
    }
}
