using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Writing;

namespace HierarchyXml.Editing;

/// <summary>Replaces an element, or its content, with markup. Nothing changes if only the indentation would.</summary>
internal static class MarkupEdit
{
    /// <summary>Gives the elements that have taken its place.</summary>
    public static List<HxElement> SetOuter(HxElement element, string xml)
    {
        ElementEdit.RefuseNamelessRoot(element);
        var slot = (Replacement.Of(element)?.Element ?? element).OpenSlot();
        var old = slot.Element!;
        var content = slot.List!;
        var markup = Fragment.ReadContent(content.Owner, xml);
        var items = ItemsOf(markup.OpenContent());
        var elements = ElementsOf(items);
        bool hasText = items.Exists(item => item.IsData);
        if (elements.Count == 0)
        {
            throw old.Error(
                HxErrorId.InvalidXml,
                "The XML contains no element. To set the content, add -Inner. To remove the element, use Remove-HxElement."
            );
        }

        if (content.Owner.IsTop && (hasText || (elements.Count > 1 && old == old.Owner.Root)))
            throw old.Error(HxErrorId.InvalidValue, "The root can only be replaced by one element, with no text beside it.");

        elements.ForEach(added => DropInheritedPrefixes(added, old));
        if (SameMarkup.FindAround(slot, items) is { } present)
            return ElementsOf(present);

        bool isRoot = old == old.Owner.Root;
        if (ElementText.SpaceIsData(markup.View) || content.HasSignificantSpace)
        {
            var pieces = hasText ? markup.OpenContent().ToList() : Range(items[0], items[items.Count - 1]);
            content.InsertAllAfter(slot, Take(markup, pieces, old.Owner));
            content.Remove(slot);
        }
        else
        {
            LayOut(markup, slot, slot, afresh: !isRoot || MarkupWriter.Write(old).ToPadded().HasLineEnd());
        }

        if (isRoot)
            old.Owner.SetRoot(elements[0]);
        Replacement.Note(old, elements[0].Slot!);
        NoteNewContent(content, hasText);
        return elements;
    }

    public static void SetInner(HxElement element, string xml)
    {
        ElementEdit.RefuseNamelessRoot(element);
        var content = element.OpenContent();
        var markup = Fragment.ReadContent(element, xml);
        var old = ItemsOf(content);
        bool isExact =
            ElementText.SpaceIsData(markup.View)
            || ItemsOf(markup.OpenContent()).Count == 0
            || ElementText.SpaceIsData(element.View);
        var there = isExact ? content.ToList() : old;
        var wanted = isExact ? markup.OpenContent().ToList() : ItemsOf(markup.OpenContent());
        if (SameMarkup.Holds(there, wanted, exactly: isExact))
            return;

        if (wanted.Exists(piece => piece.IsData || piece.Element is not null))
            ValueAttributes.RemoveNil(element);
        if (isExact)
        {
            there.ForEach(content.Remove);
            content.InsertAllAfter(null, Take(markup, wanted, element.Owner));
        }
        else
        {
            // Empty content has nothing to replace, so a placeholder is added where a new child would go.
            if (old.Count == 0)
            {
                old.Add(new Piece(PieceKind.Comment, Slice.Of("<!---->")));
                Insertion.Place(element, old[0], HxPlace.Last);
            }

            LayOut(markup, old[0], old[old.Count - 1], afresh: true);
        }

        NoteNewContent(content, mayBeMixed: true);
    }

    /// <summary>Puts the markup's items in place of a range, each on a line of its own if the range starts one.</summary>
    private static void LayOut(HxElement markup, Piece first, Piece last, bool afresh)
    {
        var content = first.List!;
        var document = content.Owner.Owner;
        var items = ItemsOf(markup.OpenContent());
        var oldIndents = items.ConvertAll(item => Indent.Of(item, out var had) ? had : Slice.Empty);
        bool hasLines = Indent.Of(first.Element is null ? SiblingFormatting.ModelFor(first) : first, out var indent);
        var previous = first.Previous;
        Range(first, last).ForEach(content.Remove);

        items = Take(markup, items, document);
        foreach (var item in items)
        {
            if (hasLines && item != items[0])
                previous = content.InsertAfter(previous, new Piece(PieceKind.LineEnd, document.Style.LineEnd));
            if (hasLines && !indent.IsEmpty && previous is { IsLineEnd: true })
                previous = content.InsertAfter(previous, new Piece(PieceKind.Space, indent));
            previous = content.InsertAfter(previous, item);
        }

        for (int i = 0; i < items.Count; i++)
        {
            if (items[i].Element is { } element)
                Reindent.Fit(element, oldIndents[i], afresh);
        }
    }

    /// <summary>Hands the markup to a document, and gives some of its pieces ready to be linked there.</summary>
    private static List<Piece> Take(HxElement markup, List<Piece> pieces, HxDocument document)
    {
        if (markup.Owner.MayHaveNamespaces)
            document.ForgetScopes();
        var source = markup.Owner.Dialect;
        foreach (var element in ElementsOf(pieces))
            NodeImport.Adopt(element, document);
        return
        [
            .. pieces.SelectMany(piece =>
                piece.Element is not null ? [new Piece(piece.Element)] : NodeImport.CopyOf(piece, source, document)
            ),
        ];
    }

    public static void NoteNewContent(Content content, bool mayBeMixed)
    {
        if (mayBeMixed)
            content.SetMixed(null);
        content.SetOriginalValue(null);
    }

    // Scripts often get an element's markup, change it and set it back. That markup repeats the inherited declarations.
    private static void DropInheritedPrefixes(HxElement added, HxElement old)
    {
        foreach (var property in added.Properties)
        {
            if (
                QualifiedName.DeclaredBy(property.Name!) is { Length: > 0 } prefix
                && old[property.Name!] is null
                && old.Container!.Scope.Find(prefix) == property.Value
            )
            {
                property.Remove();
            }
        }
    }

    private static List<Piece> ItemsOf(Content content) => content.ToList().FindAll(piece => piece.Kind > PieceKind.LineEnd);

    private static List<HxElement> ElementsOf(List<Piece> pieces) =>
        [.. pieces.Select(piece => piece.Element).OfType<HxElement>()];

    private static List<Piece> Range(Piece first, Piece last) => Piece.Between(first.List!, first.Previous, last.Next);
}
