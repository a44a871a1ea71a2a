using HierarchyXml.Text;

namespace HierarchyXml.Editing;

/// <summary>Keeps up the attributes that decide how other programs read an element's value: xsi:nil and xml:space.</summary>
internal static class ValueAttributes
{
    private static readonly string[] s_officeNamespaces =
    [
        "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
        "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
        "http://schemas.openxmlformats.org/officeDocument/2006/math",
        "http://purl.oclc.org/ooxml/wordprocessingml/main",
        "http://purl.oclc.org/ooxml/spreadsheetml/main",
        "http://purl.oclc.org/ooxml/officeDocument/math",
    ];

    /// <summary>To be called before an element's text becomes <paramref name="value"/>.</summary>
    public static void PrepareFor(HxElement element, string value)
    {
        if (value.Length > 0)
            RemoveNil(element);
        if (LosesSpaces(element, value))
            PropertyEdit.Set(element, QualifiedName.XmlSpace, "preserve");
    }

    /// <summary>To be called when an element gets content, which a reader ignores or rejects while xsi:nil is true.</summary>
    public static void RemoveNil(HxElement element)
    {
        if (element.IsTop || !element.Owner.MayHaveNamespaces)
            return;
        for (var attribute = element.View.Properties; attribute.Next();)
        {
            if (
                attribute.Name.EndsWith(":nil")
                && attribute.Value.Trim() is "true" or "1"
                && attribute.ToProperty() is { NamespaceUri: QualifiedName.XsiNamespace } nil
            )
            {
                PropertyEdit.Unlink(nil);
                return;
            }
        }
    }

    /// <summary>Whether Word or Excel would drop spaces at the ends of this text, as they do even if those are escaped.</summary>
    public static bool LosesSpaces(HxElement element, string value) =>
        XmlChars.HasSpaceAtAnEnd(value) && IsOfficeText(element) && !element.Scope.PreservesSpace;

    public static bool IsOfficeText(HxElement element) =>
        element.LocalName is "t" or "instrText" or "delText" or "delInstrText"
        && s_officeNamespaces.Contains(element.NamespaceUri);
}
