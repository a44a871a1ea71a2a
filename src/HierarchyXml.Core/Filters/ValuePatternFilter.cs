using HierarchyXml.Model;

namespace HierarchyXml.Filters;

internal sealed class ValuePatternFilter(Func<string, bool> fits, string description) : HxFilter
{
    public override string ToString() => description;

    internal override bool Matches(in ElementView element) => fits(ElementText.Value(element));

    internal override bool Matches(in PropertyReader property) => fits(property.Value);
}
