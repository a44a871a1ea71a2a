using HierarchyXml.Drawing;
using HierarchyXml.Filters;
using HierarchyXml.Reading;

namespace HierarchyXml;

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
