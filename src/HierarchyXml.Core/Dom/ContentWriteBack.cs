using System.Xml;
using HierarchyXml.Editing;
using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Dom;

/// <summary>Writes back the children of one DOM node: first the items, and at the very end the text between them.</summary>
internal sealed class ContentWriteBack(LinkedDocument dom, HxElement element, XmlNode node)
{
    private readonly DomContent _wanted = new DomContent(dom.Source).Read(node);
    private readonly Content _content = element.OpenContent();
    private readonly HxElement? _model = node is XmlElement tag ? dom.Links.ModelOf(tag) : null;

    // Text that only gets new neighbours keeps its character references and line ends.
    private readonly Dictionary<string, string> _escapedTexts = [];

    // When a new empty node replaces an empty element, the element keeps its form: <a/> or <a></a>.
    private readonly bool _wasEmpty =
        dom.Links.IsTakenOver(element) && new TextRun(element.OpenContent(), null) is { End: null, IsSpace: true };
    private List<Piece> _leftovers = [];

    public void WriteItems(ReusableElements spare)
    {
        NoteEscapedTexts(_content);
        if (_wanted.HasText || dom.ControlsWhitespace)
            _content.SetMixed(true);

        var pairing = new ItemPairing(element, _wanted.Items, dom.Links, spare);
        foreach (var piece in pairing.Unwanted.Where(piece => piece.Element is null))
        {
            if (piece.Kind == PieceKind.Opaque)
                RefuseToLoseDeclarations();
            Removal.RemoveInPlace(piece);
        }

        // An element that is no longer wanted here stays for now, because it may have been moved elsewhere.
        _leftovers = [.. pairing.Unwanted.Where(piece => piece.Element is not null)];
        var previous = node is XmlDocument ? DeclarationEdit.Find(dom.Source) : null;
        for (int i = 0; i < _wanted.Items.Count; i++)
        {
            var item = _wanted.Items[i];
            var partner = pairing.PartnerOf(i);
            var place = HxPlace.Following(previous, isBare: dom.ControlsWhitespace);
            if (item.Node is XmlElement child)
                previous = WriteElement(child, partner?.Element, pairing.Stays(i) ? null : place).Slot;
            else if (partner is null)
                Insertion.Place(element, previous = PieceFor(item), place);
            else
                previous = pairing.HasSameText(partner, item) ? partner : Replace(partner, item);
        }
    }

    public void RemoveLeftovers()
    {
        foreach (var piece in _leftovers.Where(piece => piece.IsLinked))
            Removal.RemoveInPlace(piece);
    }

    public void WriteText()
    {
        if (node is not XmlElement tag)
            return;

        var models = _model is null ? [] : TextRun.AllOf(_model.OpenContent()).ToList();
        bool preserves = dom.ControlsWhitespace || element.Scope.PreservesSpace;
        int index = 0;
        foreach (var run in TextRun.AllOf(_content))
        {
            var gap = _wanted.Gaps[index];
            var model = models.Count == _wanted.Gaps.Count ? models[index] : null;

            // System.Xml drops a space that a transform writes as a character reference, although it is data.
            if (!dom.IsExact && gap.Text.Length == 0 && model is { IsSpace: false } && string.IsNullOrWhiteSpace(model.Value))
            {
                run.Set(model.Value, model.Escaped);
            }
            else if (
                !_wanted.IsMetBy(index, run.Value, run.IsSpace && !preserves)
                || (tag.IsEmpty && run.Escaped.Length > 0 && !_wasEmpty)
            )
            {
                string? known = EscapedTextOf(gap.Text, model);
                run.Set(known is null ? gap.ValueReplacing(run.Value) : gap.Text, gap.Escaped ?? known);
            }
            else if (model is { IsSpace: true } && run.IsSpace && !preserves && !_wanted.HasText)
            {
                run.Widen(model.LineEnds);
            }

            index++;
        }

        _content.SetMixed(null);
        if (tag.IsEmpty && !element.IsTop && !_wasEmpty)
            ElementEdit.Collapse(element);
        else if (tag.IsEmpty && !DomWalk.IsEmptyTag(element.View))
            tag.IsEmpty = false;
    }

    private void NoteEscapedTexts(Content content)
    {
        foreach (var run in TextRun.AllOf(content).Where(run => !run.IsSpace && node is XmlElement))
            _escapedTexts[run.Value] = run.Escaped;
    }

    private string? EscapedTextOf(string text, TextRun? model) =>
        model?.Value == text ? NodeImport.WithLineEnds(Slice.Of(model.Escaped), dom.Source).ToString()
        : _escapedTexts.TryGetValue(text, out string? escaped) ? escaped
        : null;

    /// <summary>Gives the element for a node, and moves it to <paramref name="place"/> unless that is null.</summary>
    private HxElement WriteElement(XmlElement child, HxElement? partner, HxPlace? place)
    {
        var links = dom.Links;
        var origin = links.TryFind(child, out var view) ? view.ToElement() : null;
        var written = origin ?? partner;
        if (written is null)
        {
            written = links.ModelOf(child) is { } model
                ? Fragment.AddRestyled(element, model, place!)
                : ElementEdit.Create(element, child.Name, place!);
            links.Implied.UnionWith(written.Properties.Where(property => !child.HasAttribute(property.Name!)));
        }
        else if (place is not null)
        {
            var own = new HashSet<HxProperty>(written.Properties);
            MoveEdit.Relocate(written, element, place, afresh: false);
            links.Implied.UnionWith(written.Properties.Where(property => !own.Contains(property)));
        }

        if (origin is null)
        {
            links.Link(child, written);
            NewSignature.Check(dom, child, written);
        }

        return written;
    }

    private Piece Replace(Piece old, in DomItem item)
    {
        if (old.Kind != PieceKind.Opaque)
            return _content.Replace(old, PieceFor(item));

        var piece = PieceFor(item);
        if (Doctype.Read(old.Text, dom.Source.Dialect)!.ToString() == Doctype.Read(piece.Text, dom.Source.Dialect)?.ToString())
            return old;
        RefuseToLoseDeclarations();
        return _content.Replace(old, piece);
    }

    private Piece PieceFor(in DomItem item)
    {
        if (item.Node is XmlDocumentType doctype)
        {
            var old = dom.Links.Doctype;
            dom.Links.Doctype = doctype;
            Journal.OnUndo(() => dom.Links.Doctype = old);
            string text = new Doctype(doctype.Name, doctype.PublicId, doctype.SystemId, doctype.InternalSubset).ToString();
            return new Piece(PieceKind.Opaque, NodeImport.WithLineEnds(Slice.Of(text), dom.Source));
        }

        return item.Kind == PieceKind.CData
            ? Escaping.ForCData(XmlForm.Of(item.Text, element), dom.Source)[0]
            : CommentMarkup.Create(item.Kind, item.Text, element);
    }

    private void RefuseToLoseDeclarations()
    {
        if (dom.Source.Dialect is { Entities.Count: > 0 } or { AttributeLists.Count: > 0 })
        {
            throw dom.Source.Root.Error(
                HxErrorId.InvalidValue,
                "The DOCTYPE declares entities or attributes that the file may rely on, so it cannot be changed or removed. "
                    + "Leave the DocumentType node as it is."
            );
        }
    }
}
