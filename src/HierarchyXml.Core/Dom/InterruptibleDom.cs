using System.Xml;
using HierarchyXml.Platform;

namespace HierarchyXml.Dom;

/// <summary>A document whose elements check for an <see cref="Interruption"/>, which stops a library that walks it.</summary>
internal sealed class InterruptibleDom : XmlDocument
{
    public override XmlElement CreateElement(string? prefix, string localName, string? namespaceURI) =>
        new Element(prefix ?? "", localName, namespaceURI, this);

    private sealed class Element(string prefix, string localName, string? uri, XmlDocument document)
        : XmlElement(prefix, localName, uri, document)
    {
        // XPath asks this of every node that it passes.
        public override XmlNodeType NodeType
        {
            get
            {
                Interruption.Check();
                return XmlNodeType.Element;
            }
        }
    }
}
