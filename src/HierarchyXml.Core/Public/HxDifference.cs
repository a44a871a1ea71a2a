namespace HierarchyXml;

/// <summary>How two documents differ in one place.</summary>
public enum HxDifferenceKind
{
    /// <summary>An element or property is only in the second.</summary>
    Added,

    /// <summary>An element or property is only in the first.</summary>
    Removed,

    /// <summary>A value differs.</summary>
    Changed,

    /// <summary>An element has another place among its siblings.</summary>
    Moved,
}

/// <summary>One difference between two documents.</summary>
public sealed class HxDifference
{
    internal HxDifference(HxDifferenceKind kind, string xpath, string? oldValue, string? newValue)
    {
        Kind = kind;
        XPath = xpath;
        OldValue = oldValue;
        NewValue = newValue;
    }

    /// <summary>What differs.</summary>
    public HxDifferenceKind Kind { get; }

    /// <summary>The node: in the second document if it was added, else in the first.</summary>
    public string XPath { get; }

    /// <summary>The value in the first; for a removed element with properties or children, its markup; for a move, its position from 1.</summary>
    public string? OldValue { get; }

    /// <summary>The value in the second, in the same forms.</summary>
    public string? NewValue { get; }

    /// <summary>Gives the kind and the XPath.</summary>
    public override string ToString() => $"{Kind} {XPath}";
}
