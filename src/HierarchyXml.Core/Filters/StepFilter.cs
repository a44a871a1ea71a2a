using HierarchyXml.Model;

namespace HierarchyXml.Filters;

/// <summary>The tests of a path's last step as a filter, so that a stream can put them off until it has the whole element.</summary>
internal sealed class StepFilter(NameStep step) : HxFilter
{
    public override string ToString() => step.ToString();

    internal override bool Matches(in ElementView element) => step.Matches(element);

    internal override bool Matches(in PropertyReader property) => false;

    internal override bool? MatchesStartTag(in ElementView element) => step.NeedsOnlyTheTag ? Matches(element) : null;
}
