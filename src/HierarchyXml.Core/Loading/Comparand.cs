namespace HierarchyXml.Loading;

/// <summary>
/// Makes a node that stands for a plain value. Before -gt and its kin compare, PowerShell insists on casting the right
/// side to the exact type of the left, so each such type has casts that come here. A type converter would be shorter,
/// but would make PowerShell prefer any overload of a method to the one that takes a string.
/// </summary>
internal static class Comparand
{
    public static HxElement Of(object value)
    {
        var document = Loader.FromString("<value value=''>_</value>", null);
        document.Comparand = value;
        return document.Root;
    }
}
