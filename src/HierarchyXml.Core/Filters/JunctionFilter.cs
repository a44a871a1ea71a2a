using HierarchyXml.Model;

namespace HierarchyXml.Filters;

/// <summary>All, or any, of some filters.</summary>
internal sealed class JunctionFilter(HxFilter[]? filters, bool needsAll) : HxFilter
{
    // A null, as from an unset variable, must not widen a match that may go on to a removal.
    public HxFilter[] Filters { get; } = Array.ConvertAll(filters ?? [null!], filter => filter ?? new ValueFilter(null));

    public bool NeedsAll => needsAll;

    public override string ToString() =>
        Filters.Length == 0 ? (needsAll ? "anything" : "nothing")
        : needsAll ? string.Join<HxFilter>(" and ", Filters)
        : $"({string.Join<HxFilter>(" or ", Filters)})";

    internal override bool Matches(in ElementView element)
    {
        foreach (var filter in Filters)
        {
            if (filter.Matches(element) != needsAll)
                return !needsAll;
        }

        return needsAll;
    }

    internal override bool Matches(in PropertyReader property)
    {
        foreach (var filter in Filters)
        {
            if (filter.Matches(property) != needsAll)
                return !needsAll;
        }

        return needsAll;
    }

    internal override bool? MatchesStartTag(in ElementView element)
    {
        bool? result = needsAll;
        foreach (var filter in Filters)
            result = needsAll ? result & filter.MatchesStartTag(element) : result | filter.MatchesStartTag(element);
        return result;
    }
}
