namespace HierarchyXml.Dom;

/// <summary>Which nodes System.Xml is shown.</summary>
internal enum DomShape
{
    /// <summary>Data, comments and instructions. Whitespace is there only where it is data.</summary>
    Data,

    /// <summary>What PowerShell's cast to <c>[xml]</c> gives: also the declaration and the DOCTYPE, and no text that is only layout.</summary>
    Cast,

    /// <summary>The same, with the layout.</summary>
    Whole,
}
