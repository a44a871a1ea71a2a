using HierarchyXml.Model;

namespace HierarchyXml.Filters;

internal sealed class NotFilter(HxFilter filter) : HxFilter
{
    public HxFilter Filter { get; } = filter ?? throw new ArgumentNullException(nameof(filter));

    public override string ToString() => $"not ({Filter})";

    internal override bool Matches(in ElementView element) => !Filter.Matches(element);

    internal override bool Matches(in PropertyReader property) => !Filter.Matches(property);

    internal override bool? MatchesStartTag(in ElementView element) => !Filter.MatchesStartTag(element);
}
