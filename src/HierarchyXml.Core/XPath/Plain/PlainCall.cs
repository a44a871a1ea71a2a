using System.Xml.XPath;
using System.Xml.Xsl;
using HierarchyXml.Model;

namespace HierarchyXml.XPath;

/// <summary>
/// Gives the engine the elements of a plain path. It is a function and not a variable, as the engine takes a
/// variable's elements not to lie inside each other.
/// </summary>
internal sealed class PlainCall(PlainPath path) : IXsltContextFunction
{
    public int Minargs => 0;

    public int Maxargs => 0;

    public XPathResultType ReturnType => XPathResultType.NodeSet;

    public XPathResultType[] ArgTypes => [];

    public object Invoke(XsltContext xsltContext, object[] args, XPathNavigator docContext) =>
        new Results((Navigator)docContext.Clone(), path.Select(((Navigator)docContext).Element));

    private sealed class Results(Navigator current, List<ElementView> elements, int position = 0) : XPathNodeIterator
    {
        private int _position = position;

        public override XPathNavigator Current => current;

        public override int CurrentPosition => _position;

        public override int Count => elements.Count;

        public override XPathNodeIterator Clone() => new Results((Navigator)current.Clone(), elements, _position);

        public override bool MoveNext() => _position < elements.Count && current.StandOn(elements[_position++]);
    }
}
