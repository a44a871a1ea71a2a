using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Writing;

/// <summary>Writes markup with its own formatting: unedited elements as ranges of the source, the rest piece by piece.</summary>
internal sealed class MarkupWriter(Segments output)
{
    private static readonly Slice s_marks = Slice.Of("</>");

    private readonly Stack<Frame> _open = new();

    public static Segments Write(HxElement element, Segments? output = null)
    {
        new MarkupWriter(output ??= new Segments()).WriteElement(element.View);
        return output;
    }

    /// <summary>Writes a start tag. <paramref name="respace"/> may change the whitespace in it.</summary>
    public static void WriteStartTag(HxElement element, Segments output, Func<Slice, Slice>? respace = null)
    {
        var tag = element.OpenTag();
        var source = SourceOf(element);
        output.Add(source.StartTag.Take(1));
        output.Add(tag.Name);
        foreach (var property in tag.Properties)
        {
            if (property.IsDefault)
                break;
            var form = property.Form;
            output.Add(respace is null ? form.Lead : respace(form.Lead));
            output.Add(form.Name);
            output.Add(form.Open);
            output.Add(form.Value);
            output.Add(form.Close);
        }

        // The space in <a /> is dropped with the slash, except after an unquoted value that ends in a slash.
        bool isEmpty = IsEmptyTag(element);
        bool endsInSlash = tag.LastForm is { Quote: '\0' } last && last.Value.EndsWith("/");
        if (isEmpty || !tag.IsEmptyTag || tag.Tail.HasLineEnd() || endsInSlash)
            output.Add(respace is null ? tag.Tail : respace(tag.Tail));
        if (endsInSlash && tag.Tail.IsEmpty && !isEmpty)
            output.Add(Slice.Of(" "));
        var closing = isEmpty && !source.StartTag.EndsWith("/>") ? s_marks : source.StartTag;
        output.Add(closing.From(closing.Length - (isEmpty ? 2 : 1)));
    }

    /// <summary>Writes an element's start tag from the source if it can, else from its parts.</summary>
    public static void WriteStartTag(in ElementView element, Segments output)
    {
        if (element.IsTop)
            return;
        if (HasOwnTags(element))
            WriteStartTag(element.Node!, output);
        else
            output.Add(element.SourceStartTag);
    }

    public static void WriteEndTag(in ElementView element, Segments output)
    {
        if (!HasOwnTags(element))
        {
            output.Add(element.SourceEndTag);
        }
        else if (element.Node!.OpenTag() is { IsLeftOpen: false } tag && !IsEmptyTag(element.Node))
        {
            var source = SourceOf(element.Node).EndTag;
            output.Add(source.Take(2));
            output.Add(source.From(2).StartsWith(tag.Name) ? source.From(2).Take(tag.Name.Length) : tag.Name);
            output.Add(tag.EndTail);
            output.Add(source.From(source.Length - 1));
        }
    }

    public void WriteElement(in ElementView root)
    {
        Enter(root);
        while (_open.Count > 0)
        {
            var frame = _open.Peek();
            if (frame.Element.Content is null ? NextTouchedChild(frame) : NextPiece(frame))
                continue;
            WriteEndTag(_open.Pop().Element.View, output);
        }
    }

    // Even the brackets are taken from the source, so that they merge with their neighbours into one range.
    private static (Slice StartTag, Slice EndTag) SourceOf(HxElement element)
    {
        if (element.Tree is not { } tree)
            return (s_marks, s_marks);
        var entry = tree.Entries[element.Index];
        return (
            new Slice(tree.Bytes, entry.Start, entry.ContentStart),
            entry.End > entry.ContentEnd ? new Slice(tree.Bytes, entry.ContentEnd, entry.End) : s_marks
        );
    }

    // An element that was empty in the source may need an end tag now.
    private static bool HasOwnTags(in ElementView element) =>
        !element.IsTop && element.Node is { IsTouched: true } node && (node.Tag is not null || node.Tree!.IsEmptyTag(node.Index));

    private static bool IsEmptyTag(HxElement element) => element.Tag!.IsEmptyTag && element.Content?.First is null;

    private void Enter(in ElementView element)
    {
        if (element.Node is not { IsTouched: true } node)
        {
            ref var entry = ref element.Tree!.Entries[element.Index];
            output.Add(new Slice(element.Tree.Bytes, element.IsTop ? entry.ContentStart : entry.Start, entry.End));
            return;
        }

        WriteStartTag(element, output);
        _open.Push(
            new Frame(node)
            {
                Piece = node.Content?.First,
                Child = node.Index + 1,
                Offset = node.Tree?.Entries[node.Index].ContentStart ?? 0,
            }
        );
    }

    private bool NextPiece(Frame frame)
    {
        if (frame.Piece is not { } piece)
            return false;
        frame.Piece = piece.Next;
        if (piece.Element is null)
            output.Add(piece.Text);
        else
            Enter(piece.Element.View);
        return true;
    }

    // Content that was never opened is copied in one range up to the next child that has changed.
    private bool NextTouchedChild(Frame frame)
    {
        var tree = frame.Element.Tree!;
        var entries = tree.Entries;
        int limit = entries[frame.Element.Index].Next;
        int child = frame.Child;
        while (child < limit && tree.FindObject(child) is not { IsTouched: true })
            child = entries[child].Next;

        output.Add(
            new Slice(tree.Bytes, frame.Offset, child < limit ? entries[child].Start : entries[frame.Element.Index].ContentEnd)
        );
        if (child == limit)
            return false;
        frame.Child = entries[child].Next;
        frame.Offset = entries[child].End;
        Enter(new ElementView(tree, child));
        return true;
    }

    private sealed class Frame(HxElement element)
    {
        public readonly HxElement Element = element;
        public Piece? Piece;
        public int Child;
        public int Offset;
    }
}
