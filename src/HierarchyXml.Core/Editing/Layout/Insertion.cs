using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Editing;

/// <summary>Puts an element or comment among its siblings, with the whitespace that they have.</summary>
internal static class Insertion
{
    public static void Place(HxElement parent, Piece item, HxPlace place)
    {
        place.Check(parent);
        var content = parent.OpenContent();
        var anchor = place.FindAnchor(content);

        // An exact place comes from an XmlDocument or a three-way merge, which decide the attributes themselves.
        if (item.Element is not null && !place.IsExact && !parent.View.HasChildren)
            ValueAttributes.RemoveNil(parent);
        if (place.IsBare)
            content.InsertAfter(place.Previous, item);
        else if (place.IsExact)
            Following(content, place.Previous, item);
        else if (anchor is null)
            Last(content, item);
        else if (place.IsBefore)
            Before(AboveItsComments(anchor), item, model: anchor);
        else
            After(anchor, item, model: anchor);
    }

    /// <summary>Inserts before <paramref name="anchor"/>, indented like <paramref name="model"/>.</summary>
    public static void Before(Piece anchor, Piece item, Piece model)
    {
        var content = anchor.List!;
        if (anchor.Expansion is not null)
            anchor = Piece.SkipEntitySpace(anchor, forward: false);

        if (
            !content.HasSignificantSpace
            && anchor.Previous?.Expansion is null
            && Indent.StartOfLine(anchor) is { } lineStart
            && Indent.Of(model, out var indent)
        )
        {
            var lineEnd = lineStart.Previous?.Text ?? content.Owner.Owner.Style.LineEnd;
            content.InsertAfter(AddIndented(content, lineStart.Previous, indent, item), new Piece(PieceKind.LineEnd, lineEnd));
            return;
        }

        var separator = SeparatorBeside(anchor);
        content.InsertBefore(anchor, item);
        if (separator is not null)
            content.InsertAfter(item, separator);
    }

    /// <summary>Inserts after <paramref name="anchor"/>, indented like <paramref name="model"/>.</summary>
    public static void After(Piece anchor, Piece item, Piece model)
    {
        var content = anchor.List!;
        if (anchor.Expansion is not null)
            anchor = Piece.SkipEntitySpace(anchor, forward: true);

        // A comment at the end of a line is about that line, and stays on it.
        var end = anchor;
        while (end.Next is { IsSpace: true } or { Kind: PieceKind.Comment, Expansion: null })
            end = end.Next;
        if (!content.HasSignificantSpace && end.Next is null or { IsLineEnd: true } && Indent.Of(model, out var indent))
        {
            AddLine(content, end.Next is null ? Piece.SkipLayout(end, forward: false) : end, indent, item);
            return;
        }

        var separator = SeparatorBeside(anchor);
        content.InsertAfter(separator is null ? anchor : content.InsertAfter(anchor, separator), item);
    }

    /// <summary>Inserts with only whitespace between <paramref name="previous"/> and the item.</summary>
    private static void Following(Content content, Piece? previous, Piece item)
    {
        var next = Piece.SkipLayout(content.After(previous), forward: true);
        if (content.HasSignificantSpace)
        {
            content.InsertAfter(previous, item);
        }
        else if (previous is null)
        {
            if (next is null)
                Last(content, item);
            else
                Before(next, item, SiblingFormatting.ModelFor(next));
        }
        else if (
            next is { Kind: PieceKind.Comment }
            && !Indent.Of(next, out _)
            && Indent.Of(SiblingFormatting.ModelFor(previous), out var indent)
        )
        {
            AddLine(content, previous, indent, item);
        }
        else
        {
            After(previous, item, SiblingFormatting.ModelFor(previous));
        }
    }

    private static void Last(Content content, Piece item)
    {
        var last = Piece.SkipLayout(content.Last, forward: false);
        var model = last;
        while (model is { Element: null, Expansion: null })
            model = model.Previous;

        if (content.HasSignificantSpace)
            content.InsertAfter(content.Last, item);
        else if (model is not null && (Indent.Of(model, out _) || !Indent.Of(last!, out _)))
            After(last!, item, model);
        else if (last is { Kind: PieceKind.Comment } && Indent.Of(last, out _))
            After(last, item, model: last);
        else
            Alone(content, last, item);
    }

    /// <summary>Inserts where there is no sibling to follow.</summary>
    private static void Alone(Content content, Piece? last, Piece item)
    {
        var parent = content.Owner;
        var end = content.After(last);
        while (end is { IsSpace: true })
            end = end.Next;
        if (end is not null)
        {
            AddLine(content, end.Previous, Indent.Below(parent), item);
        }
        else if (
            parent.IsTop
            || ElementText.HasData(parent.View)
            || !(Indent.Of(parent, out var indent) || parent.Container!.IsTop)
        )
        {
            content.InsertAfter(last, item);
        }
        else
        {
            while (content.Last is { IsSpace: true })
                content.Remove(content.Last);
            AddLine(content, content.Last, Indent.Below(parent), item);
            content.InsertAfter(item, new Piece(PieceKind.LineEnd, parent.Owner.Style.LineEnd));
            if (!indent.IsEmpty)
                content.InsertAfter(content.Last, new Piece(PieceKind.Space, indent));
            content.IsUnfolded = true;
        }
    }

    // The line before keeps its own line end, which matters where a file mixes them.
    private static void AddLine(Content content, Piece? after, Slice indent, Piece item)
    {
        var next = content.After(after);
        var lineEnd = next is { IsLineEnd: true } ? next.Text : content.Owner.Owner.Style.LineEnd;
        AddIndented(content, content.InsertAfter(after, new Piece(PieceKind.LineEnd, lineEnd)), indent, item);
    }

    private static Piece AddIndented(Content content, Piece? after, Slice indent, Piece item) =>
        content.InsertAfter(indent.IsEmpty ? after : content.InsertAfter(after, new Piece(PieceKind.Space, indent)), item);

    /// <summary>Gives a copy of the space between siblings that share a line.</summary>
    private static Piece? SeparatorBeside(Piece anchor)
    {
        var space =
            anchor.Previous is { IsSpace: true, Previous.Element: not null } ? anchor.Previous
            : anchor.Next is { IsSpace: true, Next.Element: not null } ? anchor.Next
            : null;
        return space is null || anchor.List!.HasSignificantSpace ? null : new Piece(PieceKind.Space, space.Text);
    }

    // Comments on the lines directly above an element are about it, and stay with it.
    public static Piece AboveItsComments(Piece anchor)
    {
        while (Indent.StartOfLine(anchor)?.Previous?.Previous is { } above)
        {
            if (above.IsSpace)
                above = above.Previous;
            if (above is not { Kind: PieceKind.Comment, Expansion: null } || !Indent.Of(above, out _))
                break;
            anchor = above;
        }

        return anchor;
    }
}
