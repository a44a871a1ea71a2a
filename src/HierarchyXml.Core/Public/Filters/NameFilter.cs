using HierarchyXml.Filters;
using HierarchyXml.Model;

namespace HierarchyXml;

/// <summary>Tests the name as written, prefix included. It takes wildcards, and for elements a path such as <c>system.web/*</c> or <c>add[@key='x']</c>.</summary>
public sealed class NameFilter : HxFilter
{
    /// <summary>Makes a filter for a name, a wildcard pattern or a path.</summary>
    public NameFilter(string name, bool ignoreCase = false) => Path = new NamePath(name ?? "", ignoreCase);

    internal NamePath Path { get; }

    /// <summary>The name, if it is just one name.</summary>
    internal string? Literal => !Path.IsAnchored && Path.Steps.Length == 1 && Path.Steps[0].IsLiteral ? Path.Steps[0].Text : null;

    /// <summary>Describes the filter.</summary>
    public override string ToString() => $"name '{Path}'";

    internal override bool Matches(in ElementView element) => Path.Ends(element, Path.IsAnchored);

    internal override bool Matches(in PropertyReader property) =>
        Path.Steps.Length == 1 && !Path.IsAnchored && Path.Steps[0].Matches(property.Name);

    internal override bool? MatchesStartTag(in ElementView element) =>
        Path.Steps.LastOrDefault()?.NeedsOnlyTheTag != false ? Matches(element) : null;
}
