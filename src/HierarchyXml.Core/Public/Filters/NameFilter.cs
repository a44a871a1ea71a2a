using HierarchyXml.Filters;
using HierarchyXml.Model;
using HierarchyXml.XPath;

namespace HierarchyXml;

/// <summary>Tests the name, with its prefix. It can be a wildcard, or for elements a path such as <c>add[@key='x']</c>.</summary>
public sealed class NameFilter : HxFilter
{
    /// <summary>Makes a filter for a name, a wildcard pattern or a path.</summary>
    public NameFilter(string name, bool ignoreCase = false)
        : this(PathExpression.Parse(name ?? "", new PathOptions(ignoreCase))) { }

    internal NameFilter(PathExpression path) => Path = path;

    internal PathExpression Path { get; }

    /// <summary>The name, if it is just one name.</summary>
    internal string? Literal =>
        OnlyStep is { Kind: StepKind.Element, Predicates: null, Position: 0, Name.Bytes: not null } step ? step.Text : null;

    private PathStep? OnlyStep => Path is { IsAnchored: false, Steps.Length: 1 } && !Path.Steps[0].IsDeep ? Path.Steps[0] : null;

    /// <summary>Describes the filter.</summary>
    public override string ToString() => $"name '{Path}'";

    internal override bool Matches(in ElementView element)
    {
        if (Path.IsLocal && Path.IsSimple)
            return Path.Ends(element);
        if (element.Tree is { IsWindow: true } window)
            return new StreamPath(new Selector(Path), window.Origin).LeadsTo(element) && Path.Ends(element);
        if (Path.IsLocal || !element.HasParent)
            return Path.IsLocal && Path.Ends(element);

        // A position or an axis needs the path to be followed, so first the name rules out most elements.
        bool hasName = Path.LastStep is not { } last
            || last.Name.Matches(element, element.Scope)
            || last.AsXPath?.Name.Matches(element, element.Scope) == true;
        return hasName && new Selector(Path).SelectFromAbove(element.Parent.ToElement()).Contains(element.ToElement());
    }

    internal override bool Matches(in PropertyReader property) =>
        OnlyStep is { } step && (step.Matches(property.Name) || step.AsXPath?.Matches(property.Name) == true);

    internal override bool? MatchesStartTag(in ElementView element) =>
        Path.LastStep is null or { Reach: Reach.StartTag, AsXPath: null or { Reach: not Reach.Content } }
            ? Matches(element)
            : null;
}
