namespace HierarchyXml;

/// <summary>The members of an element that lead to the rest of its document, or grow with it. Use them through <see cref="HxElement"/>.</summary>
public interface IHxElementLinks
{
    /// <inheritdoc cref="HxNode.Parent"/>
    HxElement Parent { get; }

    /// <inheritdoc cref="HxNode.Document"/>
    HxDocument? Document { get; }

    /// <inheritdoc cref="HxElement.Children"/>
    IReadOnlyList<HxElement> Children { get; }

    /// <inheritdoc cref="HxElement.Properties"/>
    IReadOnlyList<HxProperty> Properties { get; }

    /// <inheritdoc cref="HxElement.RawValue"/>
    string? RawValue { get; }

    /// <inheritdoc cref="HxElement.InnerText"/>
    string? InnerText { get; }
}

/// <summary>
/// Every element that is not missing. ConvertTo-Json follows each public property of an object's own type, which
/// from parent to children and back grows without bound. So those members are hidden from reflection on this type;
/// C# finds them on the base type, and PowerShell on the interface.
/// </summary>
internal sealed class PresentElement(HxDocument owner, HxElement? container, SourceTree? tree, int index)
    : HxElement(owner, container, tree, index),
        IHxElementLinks
{
    // These are columns of the module's table, as its format file may only name properties.
    public string ValueSummary => TreeDrawing.Clip(Value!, 30);

    public string PropertySummary => TreeDrawing.DescribeProperties(View);

    public int ChildCount => new Selector([]).Count(View, int.MaxValue);

    internal new HxElement Parent => base.Parent;

    internal new HxDocument? Document => base.Document;

    internal new IReadOnlyList<HxElement> Children => base.Children;

    internal new IReadOnlyList<HxProperty> Properties => base.Properties;

    internal new string? RawValue => base.RawValue;

    internal new string? InnerText => base.InnerText;
}
