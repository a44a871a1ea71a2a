namespace HierarchyXml.Text;

/// <summary>The parts of a name, and the rules of Namespaces in XML that need no document.</summary>
internal static class QualifiedName
{
    public const string XmlNamespace = "http://www.w3.org/XML/1998/namespace";
    public const string XmlnsNamespace = "http://www.w3.org/2000/xmlns/";
    public const string XsiNamespace = "http://www.w3.org/2001/XMLSchema-instance";
    public const string SignatureNamespace = "http://www.w3.org/2000/09/xmldsig#";
    public const string XmlSpace = "xml:space";

    public static string PrefixOf(string name) => name.IndexOf(':') is > 0 and var colon ? name.Substring(0, colon) : "";

    public static string LocalOf(string name) => name.IndexOf(':') is > 0 and var colon ? name.Substring(colon + 1) : name;

    /// <summary>Gives the prefix that an attribute of this name declares ("" for the default namespace), or null.</summary>
    public static string? DeclaredBy(string name) =>
        name == "xmlns" ? ""
        : name.StartsWith("xmlns:", StringComparison.Ordinal) ? name.Substring(6)
        : null;

    public static string DeclarationOf(string prefix) => prefix.Length == 0 ? "xmlns" : "xmlns:" + prefix;

    public static bool IsDeclaration(Slice name) => name.Is("xmlns") || name.StartsWith("xmlns:");

    /// <summary>Whether an attribute of this name changes how its element's descendants are read.</summary>
    public static bool AffectsScope(string name) => name == XmlSpace || DeclaredBy(name) is not null;

    /// <summary>Says what is wrong with a declaration, or gives null.</summary>
    public static string? FaultOfDeclaration(string prefix, string uri, bool xml11)
    {
        if (prefix == "xmlns" || uri == XmlnsNamespace)
            return "The prefix 'xmlns' and its namespace are reserved and cannot be declared. Use another prefix.";
        if ((prefix == "xml") != (uri == XmlNamespace))
            return "The prefix 'xml' and its reserved namespace can be used only with each other.";
        return prefix.Length > 0 && uri.Length == 0 && !xml11
            ? $"The prefix '{prefix}' cannot be declared as an empty namespace. Give it a namespace URI."
            : null;
    }

    /// <summary>Gives a user's name as bytes, or throws if it is not a valid XML name.</summary>
    public static Slice Check(string? name)
    {
        var bytes = Slice.Of(name ?? "");
        if (name is not null && XmlChars.FindForbidden(name, xml11: false) < 0 && XmlChars.IsQualifiedName(bytes))
            return bytes;
        throw new HxException(
            HxErrorId.InvalidName,
            $"'{name}' is not an XML name. A name starts with a letter or '_', continues with letters, digits, '-', '_' or '.', "
                + "and may have one prefix."
        );
    }
}
