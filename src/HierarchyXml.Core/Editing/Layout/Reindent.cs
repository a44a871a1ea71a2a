using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Editing;

/// <summary>Indents the inside of an element to fit where it has just been put.</summary>
internal static class Reindent
{
    /// <param name="root">The element, in its new place.</param>
    /// <param name="oldIndent">The indentation that it had.</param>
    /// <param name="afresh">Whether lines are also broken, or joined, to match the new place; otherwise they only shift.</param>
    public static void Fit(HxElement root, Slice oldIndent, bool afresh)
    {
        var pending = new Stack<(HxElement Element, Slice OldIndent)>();
        pending.Push((root, oldIndent));
        while (pending.Count > 0)
        {
            var (element, old) = pending.Pop();
            bool hasLine = Indent.Of(element, out var indent) || element.Container!.IsTop;
            if (hasLine)
                ShiftTag(element, old, indent);

            var content = element.OpenContent();
            var pieces = content.ToList();
            if (
                (!hasLine && !afresh)
                || ElementText.SpaceIsData(element.View)
                || pieces.Exists(piece => piece.Expansion is not null)
            )
            {
                continue;
            }

            bool breaksLines = afresh && element.View.HasChildren;
            var inner = Indent.Below(element);
            foreach (var piece in pieces.FindAll(piece => !piece.IsLayout))
            {
                Indent.Of(piece, out var had);
                if (piece.Element is not null)
                    pending.Push((piece.Element, had));
                bool needsLine =
                    breaksLines && (piece.Element is not null || Piece.SkipLayout(piece.Previous, forward: false) is null);
                SetGap(content, piece, hasLine ? inner : null, needsLine);
            }

            SetGap(content, null, hasLine ? indent : null, breaksLines);
        }
    }

    private static void ShiftTag(HxElement element, Slice from, Slice to)
    {
        var tag = element.OpenTag();
        var lineEnd = element.Owner.Style.LineEnd;
        foreach (var property in tag.Properties)
        {
            if (property.Form.Lead.HasLineEnd())
                property.Rewrite(property.Form.WithLead(Indent.Shift(property.Form.Lead, from, to, lineEnd)));
        }

        tag.SetEnds(tag.IsEmptyTag, Indent.Shift(tag.Tail, from, to, lineEnd), tag.EndTail);
    }

    /// <summary>
    /// Rewrites the whitespace before a piece, or before the end tag. It keeps blank lines; with no indent it removes all.
    /// </summary>
    private static void SetGap(Content content, Piece? next, Slice? indent, bool needsLine)
    {
        var gap = new List<Piece>();
        var previous = next is null ? content.Last : next.Previous;
        for (; previous is { IsLayout: true }; previous = previous.Previous)
            gap.Add(previous);

        int lines = Math.Max(gap.Count(piece => piece.IsLineEnd), needsLine ? 1 : 0);
        if (lines == 0 && indent is not null)
            return;

        gap.ForEach(content.Remove);
        if (indent is not { } spaces)
            return;
        for (int i = 0; i < lines; i++)
            previous = content.InsertAfter(previous, new Piece(PieceKind.LineEnd, content.Owner.Owner.Style.LineEnd));
        if (!spaces.IsEmpty)
            content.InsertAfter(previous, new Piece(PieceKind.Space, spaces));
    }
}
