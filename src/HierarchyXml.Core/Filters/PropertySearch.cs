using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Filters;

/// <summary>Finds and counts the attributes of one element that pass a filter.</summary>
internal static class PropertySearch
{
    public static List<HxProperty> Select(HxElement element, HxFilter filter)
    {
        var tag = element.OpenTag();
        if (filter is NameFilter { Literal: { } name } && element.Owner.Dialect.Mode != HxReadMode.Lenient)
            return tag.Find(name) is { } only ? [only] : [];

        var found = new List<HxProperty>();
        for (var property = element.View.Properties; property.Next();)
        {
            if (filter.Matches(property))
                found.Add(property.ToProperty());
        }

        return found;
    }

    /// <summary>
    /// Counts no further than <paramref name="most"/>. <paramref name="neededValue"/> is what <see cref="NeededBy"/> gave for
    /// the filter.
    /// </summary>
    public static int Count(in ElementView element, HxFilter filter, Slice? neededValue, int most)
    {
        if (neededValue is { } value && IsAbsentFromTag(value, element))
            return 0;

        int found = 0;
        for (var property = new PropertyReader(element); found < most && property.Next();)
        {
            if (filter.Matches(property))
                found++;
        }

        return found;
    }

    /// <summary>Gives the exact value that a filter requires, if there is one and it contains no space.</summary>
    public static Slice? NeededBy(HxFilter filter)
    {
        foreach (var part in filter is JunctionFilter { NeedsAll: true } all ? all.Filters : [filter])
        {
            if (part is ValueFilter { Exact: { IsEmpty: false } bytes } && !bytes.Contains(' '))
                return bytes;
        }

        return null;
    }

    // One search of the tag's bytes is much quicker than splitting it into attributes. Without a reference or a DTD,
    // a value that holds no space can only be written as itself.
    private static bool IsAbsentFromTag(Slice value, in ElementView element)
    {
        if (element.Node is not null || element.Tree!.Dialect.AttributeLists is not null)
            return false;
        var tag = element.SourceStartTag;
        return !Search.Holds(tag, value) && !tag.Contains('&');
    }
}
