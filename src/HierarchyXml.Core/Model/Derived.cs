using HierarchyXml.Reading;

namespace HierarchyXml.Model;

/// <summary>What is worked out from an element and kept until it changes.</summary>
internal sealed class Derived
{
    public IReadOnlyList<HxElement>? Children { get; set; }

    public IReadOnlyList<HxProperty>? Properties { get; set; }

    /// <summary>Each child's step in an XPath.</summary>
    public Dictionary<HxElement, string>? Steps { get; set; }

    public Scope? Scope { get; set; }

    public int ScopeVersion { get; set; }
}
