using HierarchyXml.Editing;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Writing;

namespace HierarchyXml.Comparing;

/// <summary>
/// Merges a list of children: the overlay's removals, additions and moves, and where the files are indented alike, its
/// layout. The whitespace before a node belongs to that node, and is added, removed and moved with it.
/// </summary>
internal sealed class SiblingMerge(ThreeWayMerge merge, Triple parents, Sides sides, SiblingVersions versions, StrayText? stray)
{
    private readonly HxElement _element = parents.Ours.Element;
    private readonly Content _content = parents.Ours.Element.OpenContent();

    public void Run()
    {
        var moved = new Reordering(merge, parents, versions).Find();
        var local = new HashSet<Piece>(parents.Ours.Nodes.Where(IsAttachedLocally).Select(sides.PieceOf));
        foreach (var ours in parents.Ours.Nodes.Where(versions.IsOnlyOurs))
            merge.Moves.NoteAddedHere(ours);

        stray?.RemoveOutdated();
        bool startsAfterDeclaration = _element.IsTop && !parents.Theirs.Nodes.Exists(node => node.IsDeclaration);
        var previous = startsAfterDeclaration ? DeclarationEdit.Find(_element.Owner) : null;
        foreach (var theirs in parents.Theirs.Nodes)
        {
            Interruption.Check();
            previous = stray?.Pass(theirs, previous) ?? previous;
            previous = Place(theirs, previous, moved.Contains(theirs), local) ?? previous;
        }

        stray?.Pass(null, previous);
        foreach (var old in parents.Base?.Nodes.Where(node => versions.TheirsOfBase(node) is null) ?? [])
            TakeRemoval(old);
        if (parents.Base is not null && sides.AreLaidOutAlike)
            MergeGap(null, null, null, null);
        if (
            sides.AreLaidOutAlike
            && parents.Ours.Nodes.Count == 0
            && parents.Theirs.Nodes.Count > 0
            && _content.Last is { IsLayout: false }
        )
        {
            sides.ReplaceGap(_element, [], sides.LayoutBefore(parents.Theirs, null), null);
        }
    }

    // A new namespace on a parent changes an element's data, although nobody has touched the element.
    private static bool IsUnchanged(Item old, Item now) =>
        old.OrderedId == now.OrderedId
        || (old.IsElement && MarkupWriter.Write(old.Element).Is(MarkupWriter.Write(now.Element).ToPadded()));

    // Nothing new may come between a line and a comment that we added to it, or before a <clear/> that we added.
    private bool IsAttachedLocally(Item ours) =>
        versions.IsOnlyOurs(ours)
        && (
            ours.Name == Conventions.Clear
            || (
                ours.Kind == PieceKind.Comment
                && ours.Position > 0
                && !sides.LayoutBefore(parents.Ours, ours).Exists(piece => piece.IsLineEnd)
                && Indent.Of(sides.PieceOf(parents.Ours.Nodes[ours.Position - 1]), out _)
            )
        );

    /// <summary>Gives the piece that now stands for a node of the overlay, or null if none does.</summary>
    private Piece? Place(Item theirs, Piece? previous, bool isMoved, HashSet<Piece> local)
    {
        var @base = versions.BaseOfTheirs(theirs);
        if (versions.OursOfTheirs(theirs) is { } ours)
        {
            var piece = sides.PieceOf(ours);
            if (isMoved)
                piece = Move(ours, theirs, Past(previous, local));
            else if (@base is not null && sides.AreLaidOutAlike)
                MergeGap(@base, ours, theirs, piece);
            return merge.MergeNode(new Triple(@base, ours, theirs), piece, versions);
        }

        if (@base is not null && IsUnchanged(@base, theirs))
            return versions.OurReplacementOf(@base) is { } replacement ? sides.PieceOf(replacement) : null;
        var added = Insert(theirs, Past(previous, local));
        if (added.Element is { } element)
            merge.Moves.NoteInserted(@base, theirs, element);
        return added;
    }

    private Piece? Past(Piece? previous, HashSet<Piece> local)
    {
        while (Piece.SkipLayout(_content.After(previous), forward: true) is { } next && local.Contains(next))
            previous = next;

        return previous;
    }

    private void MergeGap(Item? @base, Item? ours, Item? theirs, Piece? next)
    {
        var (gap, wanted) = (sides.LayoutBefore(parents.Ours, ours), sides.LayoutBefore(parents.Theirs, theirs));
        if (sides.TakesFormatting(sides.LayoutBefore(parents.Base!, @base), gap, wanted))
            sides.ReplaceGap(_element, gap, wanted, next);
    }

    private Piece Insert(Item theirs, Piece? previous)
    {
        var gap = sides.LayoutBefore(parents.Theirs, theirs);
        var piece = theirs.IsElement ? null : new Piece(theirs.Kind, merge.FormattingCopy.Of(theirs.Markup));
        if (theirs.IsDeclaration)
        {
            // The line end after it is the gap of the next node, and comes with that.
            var first = _content.First;
            DeclarationEdit.Set(_element.Owner, piece!.Text);
            piece = DeclarationEdit.Find(_element.Owner)!;
            if (piece.Next is { IsLineEnd: true } lineEnd && lineEnd != first)
                _content.Remove(lineEnd);
            return piece;
        }

        if (sides.AreLaidOutAlike)
        {
            piece = piece is null
                ? FormattingCopy.AddVerbatim(_element, previous, theirs.Element).Slot!
                : _content.InsertAfter(previous, piece);
            sides.ReplaceGap(_element, [], gap, piece);
            return piece;
        }

        if (piece is null)
            piece = FormattingCopy.AddRestyled(_element, previous, theirs.Element).Slot!;
        else
            Insertion.Place(_element, piece, HxPlace.Following(previous));
        new TextRun(_content, Piece.SkipLayout(piece.Previous, forward: false)).Widen(gap.Count(part => part.IsLineEnd));
        return piece;
    }

    private Piece Move(Item ours, Item theirs, Piece? previous)
    {
        var piece = sides.PieceOf(ours);
        if (previous == piece || Piece.SkipLayout(piece.Previous, forward: false) == previous)
            return piece;
        var gap = sides.LayoutBefore(parents.Ours, ours);
        gap.FindAll(part => part.IsLinked).ForEach(_content.Remove);
        _content.Remove(piece);
        piece = _content.InsertAfter(previous, piece.Copy());
        sides.ReplaceGap(_element, [], sides.AreLaidOutAlike ? sides.LayoutBefore(parents.Theirs, theirs) : gap, piece);
        return piece;
    }

    private void TakeRemoval(Item old)
    {
        if (versions.OursOfBase(old) is not { } ours)
        {
            merge.Moves.NoteRemovedByBoth(old);
        }
        else if (ours.IsElement && !IsUnchanged(old, ours))
        {
            merge.Moves.NoteChangedAndRemoved(old, ours);
        }
        else if (ours.IsDeclaration)
        {
            if (ours.OrderedId == old.OrderedId)
                DeclarationEdit.Remove(_element.Owner);
        }
        else if (
            IsUnchanged(old, ours)
            || merge.Settle(_element, "A processing instruction was changed here, and removed in the overlay.", old, null)
        )
        {
            Remove(ours);
        }
    }

    private void Remove(Item ours)
    {
        var piece = sides.PieceOf(ours);

        // Our own comment at the end of the line keeps the line.
        if (
            !sides.AreLaidOutAlike
            || (Indent.Of(piece, out _) && Piece.SkipLayout(piece.Next, forward: true) is { } next && !Indent.Of(next, out _))
        )
        {
            Removal.Remove(piece);
            return;
        }

        sides.LayoutBefore(parents.Ours, ours).FindAll(part => part.IsLinked).ForEach(_content.Remove);
        _content.Remove(piece);
    }
}
