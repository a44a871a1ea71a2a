using HierarchyXml.Filters;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;
using HierarchyXml.XPath;

namespace HierarchyXml.Objects;

/// <summary>
/// Lists the nodes that hold a document's values: the attributes, and the elements that are there for their text.
/// </summary>
internal static class ValueNodes
{
    private static readonly Selector s_texts = new(PathExpression.Parse("text()[normalize-space()]"));

    /// <summary>Gives a snapshot, in document order. Namespace declarations are not among them.</summary>
    public static List<HxNode> In(HxElement start)
    {
        var nodes = new List<HxNode>();
        foreach (var element in DescendantReader.SelfAndDescendants(start.View))
        {
            Interruption.Check();
            int before = nodes.Count;
            for (var attribute = element.Properties; attribute.Next();)
            {
                if (!QualifiedName.IsDeclaration(attribute.Name))
                    nodes.Add(attribute.ToProperty());
            }

            // Text between children has no one value that could be set, so each run of it is listed.
            if (element.HasChildren && ElementText.HasData(element) && element.ToElement().OpenContent().IsMixed)
                nodes.AddRange(s_texts.SelectNodes(element.ToElement()));
            else if (!element.IsTop && (ElementText.HasData(element) || (nodes.Count == before && !element.HasChildren)))
                nodes.Add(element.ToElement());
        }

        return nodes;
    }
}
