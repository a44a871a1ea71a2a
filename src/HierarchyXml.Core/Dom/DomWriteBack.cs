using System.Xml;
using HierarchyXml.Editing;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;

namespace HierarchyXml.Dom;

/// <summary>
/// Edits a document until it matches its DOM. It works from the top down, so an element's parent and namespaces are final
/// before the element is compared, and it opens only what differs. Removals and text wait until all else is in place.
/// </summary>
internal sealed class DomWriteBack(LinkedDocument dom)
{
    private readonly HxDocument _document = dom.Source;
    private readonly DomLinks _links = dom.Links;
    private readonly DomContent _scratch = new(dom.Source);
    private readonly List<ContentWriteBack> _unfinished = [];

    public void Run()
    {
        var root = dom.DocumentElement ?? throw _document.Root.Error(
            HxErrorId.InvalidValue,
            "The document has no root element, so it cannot be saved. Add one with AppendChild."
        );
        var spare = new ReusableElements(dom);
        WriteDeclaration();
        if (!_document.Root.IsTop)
        {
            WriteContent(_document.Top.View, dom, spare);
        }
        else if (!_links.TryFind(root, out var top) || !top.IsTop || root.HasAttributes || _scratch.Read(dom).Items.Count > 1)
        {
            throw _document.Root.Error(
                HxErrorId.InvalidValue,
                "The file has several root elements. "
                    + $"'{DomWalk.RootsName}' only stands in for them, so it cannot be renamed or given attributes."
            );
        }

        var tags = new TagWriteBack(dom);
        foreach (var node in DomLinks.ElementsOf(root))
        {
            Interruption.Check();
            _links.TryFind(node, out var element);
            if (!element.IsTop && !TagWriteBack.IsSame(element, node))
                element = tags.Write(element.ToElement(), node).View;
            WriteContent(element, node, spare);
        }

        _unfinished.ForEach(content => content.RemoveLeftovers());
        _unfinished.ForEach(content => content.WriteText());
        _links.TryFind(root, out var newRoot);
        _document.SetRoot(newRoot.ToElement());
        if (dom.ControlsWhitespace && !newRoot.IsTop)
            WriteWhitespaceOutsideRoot();
    }

    private void WriteWhitespaceOutsideRoot()
    {
        List<string> wanted = [""];
        foreach (XmlNode node in dom.ChildNodes)
        {
            if (node is XmlWhitespace or XmlSignificantWhitespace)
                wanted[wanted.Count - 1] += node.Value;
            else
                wanted.Add("");
        }

        // Damage that reading accepted, such as text outside the root or before the declaration, is not in the DOM.
        var content = _document.Top.OpenContent();
        List<Piece?> bounds = [null, .. content.ToList().Where(piece => !piece.IsLayout), null];
        if (bounds.Count != wanted.Count + 1 || DeclarationEdit.Find(_document)?.Previous is not null)
            return;
        for (int i = 0; i < wanted.Count; i++)
        {
            var run = new TextRun(content, bounds[i], bounds[i + 1]);
            string space = XmlChars.WithLineFeeds(wanted[i]);
            if (run.Value != space)
                run.Set(space);
        }
    }

    private void WriteDeclaration()
    {
        var node = dom.ChildNodes.Cast<XmlNode>().FirstOrDefault(DomContent.IsDeclaration);
        string? old = _links.Declaration;
        if (node?.Value == old)
            return;
        if (node is null)
            DeclarationEdit.Remove(_document);
        else
            DeclarationEdit.Set(_document, DeclarationEdit.PartsOf(Slice.Of($"<?xml {node.Value}?>")));
        _links.Declaration = node?.Value;
        Journal.OnUndo(() => _links.Declaration = old);
    }

    private void WriteContent(in ElementView element, XmlNode node, ReusableElements spare)
    {
        if (IsSame(element, node, _scratch.Read(node)))
            return;
        var content = new ContentWriteBack(dom, element.ToElement(), node);
        content.WriteItems(spare);
        _unfinished.Add(content);
    }

    private bool IsSame(in ElementView element, XmlNode node, DomContent wanted)
    {
        if (node is XmlElement tag && (_links.ModelOf(tag) is not null || (tag.IsEmpty && !DomWalk.IsEmptyTag(element))))
            return false;

        // Outside the root there is only whitespace, which is compared separately.
        bool seesText = node is XmlElement;
        bool preserves = dom.ControlsWhitespace || element.Scope.PreservesSpace;
        bool sawText = false;
        int count = 0;
        for (var nodes = new NodeReader(element); nodes.Next();)
        {
            if (nodes.Kind == PieceKind.Text)
            {
                sawText = true;
                bool isLayout = nodes.IsSpace && !preserves;
                if (
                    seesText
                    && !(isLayout && wanted.Gaps[count].Text.Length == 0)
                    && !wanted.IsMetBy(count, nodes.Value, isLayout)
                )
                {
                    return false;
                }
            }
            else if (count == wanted.Items.Count || !(sawText || IsEmptyGap()) || !IsSame(nodes, wanted.Items[count++]))
            {
                return false;
            }
            else
            {
                sawText = false;
            }
        }

        return count == wanted.Items.Count && (sawText || IsEmptyGap());

        bool IsEmptyGap() => !seesText || wanted.IsMetBy(count, "", !preserves);
    }

    private bool IsSame(in NodeReader ours, in DomItem item) =>
        ours.Kind == item.Kind
        && item.Node switch
        {
            XmlElement node => _links.TryFind(node, out var origin) && origin.Is(ours.Element),
            XmlDocumentType node => node == _links.Doctype,
            _ => ours.Value == item.Text,
        };
}
