using HierarchyXml.Editing;
using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Values;

namespace HierarchyXml;

/// <summary>A text node, comment or processing instruction that XPath selected.</summary>
internal sealed partial class ContentNode : HxNode
{
    private readonly HxElement _holder;
    private readonly int _position;
    private readonly TextNodeEdit? _text;
    private Piece _piece;
    private string _value;

    private ContentNode(HxElement holder, ContentReader content, int position)
    {
        _holder = holder;
        _position = position;
        _piece = content.Piece!;
        _value = ValueAt(content, holder.Owner.Dialect);
        _text = IsText ? new TextNodeEdit(_piece) : null;
    }

    public override string Name =>
        IsText ? "#text"
        : _piece.Kind == PieceKind.Comment ? "#comment"
        : ElementText.TargetOf(_piece.Text);

    public override string NamespaceUri => "";

    public override string Value => _value;

    public override HxElement Parent => _holder.IsTop ? HxElement.Missing : _holder;

    internal override string Step =>
        NodePath.Numbered(
            IsText ? "text()"
                : _piece.Kind == PieceKind.Comment ? "comment()"
                : "processing-instruction()",
            _position
        );

    internal override HxElement Anchor => _holder;

    internal Piece Piece => _piece;

    internal bool IsText => _piece.Kind <= PieceKind.CData;

    private protected override int SourceOffset => _piece.Text.Buffer == _holder.Tree?.Bytes ? _piece.Text.Start : -1;

    /// <summary>Gives the string value of the node that starts at a reader's item.</summary>
    public static string ValueAt(ContentReader content, Dialect dialect)
    {
        if (content.Kind == PieceKind.Comment)
            return ElementText.Inside(content.Kind, content.Text, dialect);
        if (content.Kind == PieceKind.Instruction)
            return ElementText.DataOf(content.Text, dialect);

        var decoder = new ValueDecoder(dialect);
        do
        {
            if (content.IsText)
                content.AppendTo(decoder);
        } while (content.Next() && (content.IsText || content.Kind == PieceKind.Opaque));
        return decoder.ToString();
    }

    public override void SetValue(object value)
    {
        string text = XmlForm.Of(value, _holder);
        if (text == _value)
            return;
        if (IsText)
        {
            SetText(text);
        }
        else
        {
            Journal.Run(() =>
                _piece = _piece.List!.Replace(
                    _piece.IsLinked ? _piece : throw Error(
                        HxErrorId.InvalidValue,
                        "The node has been removed from its document. Select it again."
                    ),
                    PieceFor(text)
                )
            );
        }

        _value = text;
    }

    public override void Remove()
    {
        if (IsText)
            SetValue("");
        else if (_piece.IsLinked)
            Journal.Run(() => Removal.Remove(_piece));
    }

    private void SetText(string text)
    {
        if (_text!.IsWholeValue)
            _holder.SetValue(text);
        else if (_text.IsStale)
            throw Error(HxErrorId.InvalidValue, "Another edit has changed this text since it was selected. Select it again.");
        else
            Journal.Run(() => _text.Set(text));
    }

    private Piece PieceFor(string text) =>
        CommentMarkup.Create(_piece.Kind, _piece.Kind == PieceKind.Comment ? text : $"{Name} {text}", _holder);

    /// <summary>Creates the nodes of one result in one pass, by resuming where it last stopped in each element.</summary>
    internal sealed class Finder
    {
        private readonly Dictionary<HxElement, Cursor> _cursors = [];

        public ContentNode Find(HxElement holder, in ContentReader wanted)
        {
            holder.OpenContent();
            if (!_cursors.TryGetValue(holder, out var cursor))
                _cursors.Add(holder, cursor = new Cursor { Content = holder.View.Content });
            while (cursor.Content.Next())
            {
                var content = cursor.Content;
                if (content.Kind == PieceKind.Opaque)
                    continue;
                int kind = content.IsText ? 0 : content.Kind - PieceKind.CData;
                if (!content.IsText || !cursor.IsInText)
                    cursor.Counts[kind]++;
                cursor.IsInText = content.IsText;
                if (
                    wanted.Piece is { } piece
                        ? content.Piece == piece
                        : content.Text.Start == wanted.Order && content.Kind != PieceKind.Element
                )
                {
                    return new ContentNode(holder, content, cursor.Counts[kind]);
                }
            }

            throw new InvalidOperationException("XPath gave its nodes out of document order.");
        }

        private sealed class Cursor
        {
            public readonly int[] Counts = new int[4];
            public ContentReader Content;
            public bool IsInText;
        }
    }
}
