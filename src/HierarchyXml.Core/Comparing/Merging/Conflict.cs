using HierarchyXml.Model;

namespace HierarchyXml.Comparing;

/// <summary>Whose change stands where two conflict.</summary>
internal enum Preference
{
    Neither,
    Current,
    Overlay,
}

/// <summary>Two changes that cannot both be made.</summary>
/// <param name="place">The node in the current document, or its parent there.</param>
/// <param name="what">What the two sides did, without any value, as those may be secrets.</param>
/// <param name="base">The item in the base, if any.</param>
/// <param name="theirs">The item in the overlay, if any.</param>
internal sealed class Conflict(HxNode place, string what, Item? @base, Item? theirs)
{
    public HxException ToError() =>
        place.Error(
            HxErrorId.MergeConflict,
            $"{Describe()} Nothing was merged. Edit one version, or use -Prefer Current or -Prefer Overlay."
        );

    public void Note(Preference preference, int number) =>
        LikelyMistake.Note(
            place,
            $"conflict {number} {place.Line}",
            Describe()
                + (preference == Preference.Current ? " The current version was kept." : " The overlay's version was taken.")
        );

    private static string? LineOf(Item? item, string side)
    {
        var holder = (item?.IsElement == false ? item.Parent : item)?.Element;
        int line =
            item?.IsElement == false && item.Markup.Buffer == holder!.Tree?.Bytes
                ? holder.Tree.Locate(item.Markup.Start).Line
                : holder?.Line ?? 0;
        return line > 0 ? $"line {line} of the {side}" : null;
    }

    private string Describe() =>
        what
        + (
            string.Join(" and ", new[] { LineOf(@base, "base"), LineOf(theirs, "overlay") }.OfType<string>())
                is { Length: > 0 } lines
                ? $" See {lines}."
                : ""
        );
}
