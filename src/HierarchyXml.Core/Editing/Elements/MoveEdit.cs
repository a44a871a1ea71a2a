using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Editing;

internal static class MoveEdit
{
    /// <summary>Moves elements so that they are next to each other in this order, unless they already are.</summary>
    public static void MoveAll(List<HxElement> elements, HxElement destination, HxPlace place, bool withComments = false)
    {
        elements.ForEach(element => CheckMove(element, destination));
        place.Check(destination);
        if (place.Sibling is { } sibling && elements.Contains(sibling))
            place = PlaceOfGap(sibling, [.. elements]);
        if (AreAt(elements, destination, place))
            return;

        var comments = withComments
            ? elements.FindAll(element => !element.IsRemoved).ConvertAll(element => new OwnComments(element))
            : [];
        InstructionCrossing.Watch(elements, destination, () =>
        {
            if (withComments && TryExchangeLines(elements, comments, destination, place))
                return;
            comments.ForEach(own => own.Remove());
            MoveEach(elements, destination, place);
            comments.ForEach(own => own.PutBack());
        });
    }

    /// <summary>
    /// Takes an element from wherever it is and puts it in a place, keeping its namespaces and the meaning of its whitespace.
    /// </summary>
    public static void Relocate(HxElement element, HxElement destination, HxPlace place, bool afresh)
    {
        var from = element.Container!;
        bool changesDocument = element.Owner != destination.Owner;
        bool changesScope = from.Scope != destination.Scope || (changesDocument && element.Owner.MayHaveNamespaces);
        var inherited =
            changesScope && (element.Owner.MayHaveNamespaces || destination.Owner.MayHaveNamespaces)
                ? Namespaces.Inherited(element)
                : [];
        bool preserves = element.Scope.PreservesSpace;
        bool needsOwnSpaceRule =
            preserves != destination.Scope.PreservesSpace
            && DescendantReader.SelfAndDescendants(element.View)
                .Select(view => ElementText.RawValue(view))
                .Any(XmlChars.HasSpaceAtAnEnd);
        bool hadLine = Indent.Of(element, out var oldIndent);

        Announce(element, destination);
        using var leaving = element.Owner.ChangeNotifier?.Silence();
        using var arriving = destination.Owner.ChangeNotifier?.Silence();
        if (!element.IsRemoved)
            Removal.Remove(element.OpenSlot());
        if (changesDocument || element.Owner.Dialect.Mode == HxReadMode.Lenient)
            NodeImport.Adopt(element, destination.Owner);
        Insertion.Place(destination, new Piece(element), place);
        if (changesScope)
            destination.Owner.ForgetScopes();
        RestoreNamespaces(element, inherited);
        if (needsOwnSpaceRule)
            PropertyEdit.Set(element, QualifiedName.XmlSpace, preserves ? "preserve" : "default");

        bool hasLine = Indent.Of(element, out var indent);
        if (!place.IsBare && (changesDocument || (hasLine && (!hadLine || !indent.Is(oldIndent)))))
            Reindent.Fit(element, oldIndent, afresh);
    }

    private static void Announce(HxElement element, HxElement destination)
    {
        if (element.Owner == destination.Owner && !element.IsDetached())
        {
            element.Owner.ChangeNotifier?.Announce(HxEditKind.Place, element, null, element.XPath, destination.XPath);
            return;
        }

        if (!element.IsDetached())
            element.Owner.ChangeNotifier?.Announce(HxEditKind.Child, element.Container!, element.Name, element.ToXml(), null);
        destination.Owner.ChangeNotifier?.Announce(HxEditKind.Child, destination, element.Name, null, element.ToXml());
    }

    private static void MoveEach(List<HxElement> elements, HxElement destination, HxPlace place)
    {
        var anchor = place.FindAnchor(destination.OpenContent(), moving: [.. elements])?.Element;
        place =
            anchor is null ? HxPlace.Last
            : place.IsBefore ? HxPlace.Before(anchor)
            : HxPlace.After(anchor);
        foreach (var element in elements)
        {
            Relocate(element, destination, place, afresh: false);
            if (anchor is not null)
                place = HxPlace.After(element);
        }
    }

    /// <summary>
    /// Where only the order changes, lets the elements swap lines, so that blank lines and headings between them stay.
    /// </summary>
    private static bool TryExchangeLines(List<HxElement> elements, List<OwnComments> comments, HxElement parent, HxPlace place)
    {
        if (
            elements.Exists(element => element.IsRemoved || element.Container != parent)
            || comments.Exists(own => own.Lines is null)
        )
        {
            return false;
        }

        var content = parent.OpenContent();
        if (content.HasSignificantSpace || !AreAt([.. elements.OrderBy(element => element.Slot!.Order)], parent, place))
            return false;

        var lines = comments.ConvertAll(own => own.Lines!);
        var ends = lines.Select(pieces => pieces[pieces.Count - 1].Next!).OrderBy(end => end.Order).ToList();
        lines.ForEach(pieces => pieces.ForEach(content.Remove));
        for (int i = 0; i < lines.Count; i++)
            content.InsertAllAfter(ends[i].Previous, lines[i]);
        return true;
    }

    /// <summary>Declares on an element that has moved whatever its new place does not give it.</summary>
    private static void RestoreNamespaces(HxElement element, Dictionary<string, string?> inherited)
    {
        var outer = element.Container!.Scope;
        foreach (var pair in inherited)
        {
            if (pair.Value is not null && pair.Value != outer.Find(pair.Key))
                PropertyEdit.Set(element, QualifiedName.DeclarationOf(pair.Key), pair.Value);
        }
    }

    private static void CheckMove(HxElement element, HxElement destination)
    {
        if (element == element.Owner.Root && !element.Owner.IsFragmentHolder)
        {
            throw element.Error(
                HxErrorId.InvalidValue,
                "The root element cannot be moved. To add a copy of it, use Add-HxChild -Element."
            );
        }

        if (destination.IsTop && destination != destination.Owner.Root && element.Container != destination)
        {
            throw element.Error(
                HxErrorId.InvalidValue,
                "A document has only one root element, so nothing can be moved next to it. Move it inside the root."
            );
        }

        if (destination.IsDetached())
        {
            throw element.Error(
                HxErrorId.InvalidValue,
                "The destination has been removed from its document, so the element would be lost with it. "
                    + "Find the destination again."
            );
        }

        for (var above = destination; above is not null; above = above.Container)
        {
            if (above == element)
            {
                throw element.Error(
                    HxErrorId.InvalidValue,
                    "An element cannot be moved into itself or one of its descendants. Give another -Destination."
                );
            }
        }
    }

    // If the sibling for -Before or -After is being moved too, the elements go into the gap that it leaves.
    private static HxPlace PlaceOfGap(HxElement anchor, HashSet<HxElement> moving)
    {
        var next = anchor.OpenSlot();
        while (next is not null && moving.Contains(next.Element!))
            next = next.ElementBeside(forward: true);
        return next is null ? HxPlace.Last : HxPlace.Before(next.Element!);
    }

    private static bool AreAt(List<HxElement> elements, HxElement destination, HxPlace place)
    {
        if (elements.Exists(element => element.IsRemoved || element.Container != destination))
            return false;
        for (int i = 1; i < elements.Count; i++)
        {
            if (elements[i - 1].OpenSlot().ElementBeside(forward: true) != elements[i].Slot)
                return false;
        }

        var anchor = place.FindAnchor(destination.OpenContent(), moving: [.. elements]);
        return anchor is null || place.IsBefore
            ? elements[elements.Count - 1].Slot!.ElementBeside(forward: true) == anchor
            : elements[0].Slot!.ElementBeside(forward: false) == anchor;
    }
}
