using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Filters;

internal sealed class NamespaceFilter(string uri, Wildcard localName) : HxFilter
{
    public override string ToString() => $"local name '{localName}' in '{uri}'";

    internal override bool Matches(in ElementView element)
    {
        string name = element.Name.ToString();
        return localName.IsMatch(QualifiedName.LocalOf(name)) && element.Scope.NamespaceOfElement(name) == uri;
    }

    internal override bool Matches(in PropertyReader property)
    {
        string name = property.Name.ToString();
        return localName.IsMatch(QualifiedName.LocalOf(name)) && property.Element.Scope.NamespaceOfProperty(name) == uri;
    }

    internal override bool? MatchesStartTag(in ElementView element) => Matches(element);
}
