namespace HierarchyXml;

/// <summary>Tests whether an element has properties that each pass all of some filters.</summary>
public sealed class HasPropertyFilter : HxFilter
{
    private readonly HxFilter _filter;
    private readonly MatchCount _count;
    private readonly Slice? _neededValue;

    /// <summary>Passes an element with at least one such property.</summary>
    public HasPropertyFilter(params HxFilter[] filters)
        : this(filters, 1, int.MaxValue) { }

    /// <summary>Passes an element with from <paramref name="minCount"/> to <paramref name="maxCount"/> such properties.</summary>
    public HasPropertyFilter(HxFilter[] filters, int minCount, int maxCount)
    {
        _filter = All(filters);
        _neededValue = ValueFilter.NeededBy(_filter);
        _count = new MatchCount(minCount, maxCount);
    }

    /// <summary>Describes the filter.</summary>
    public override string ToString() => $"has {_count}property ({_filter})";

    internal override bool Matches(in ElementView element)
    {
        if (_neededValue is { } value && IsAbsentFromTag(value, element))
            return _count.Allows(0);

        int found = 0;
        for (var property = new PropertyReader(element); found < _count.Enough && property.Next();)
        {
            if (_filter.Matches(property))
                found++;
        }

        return _count.Allows(found);
    }

    internal override bool Matches(in PropertyReader property) => _count.Allows(0);

    // A predicate needs the element's object, which a stream can make only of a whole element.
    internal override bool? MatchesStartTag(in ElementView element) =>
        PredicateFilter.IsWithin(_filter) ? null : Matches(element);

    // One search of the tag's bytes is much quicker than splitting it into properties. Without a reference or a DTD,
    // a value that holds no space can only be spelled as itself.
    private static bool IsAbsentFromTag(Slice value, in ElementView element)
    {
        if (element.Node is not null || element.Tree!.Dialect.AttributeLists is not null)
            return false;
        var tag = new Slice(
            element.Tree.Bytes,
            element.Tree.Entries[element.Index].Start,
            element.Tree.Entries[element.Index].ContentStart
        );
        return !Search.Holds(tag, value) && !tag.Contains('&');
    }
}
