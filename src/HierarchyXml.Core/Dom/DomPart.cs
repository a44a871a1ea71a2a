using System.Xml;
using HierarchyXml.Model;
using HierarchyXml.Reading;

namespace HierarchyXml.Dom;

/// <summary>A node or an attribute, as an XmlReader shows it. In a list, each node is followed by its attributes.</summary>
internal struct DomPart
{
    public XmlNodeType Type;
    public NameCache.Parts? Name;
    public string? Uri;
    public string? Value;
    public bool IsDefault;

    // These are set only for a node.
    public Scope? Scope;
    public int Depth;
    public int AttributeCount;
    public bool IsEmpty;
}
