using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>An element's content opened for editing: a linked list, so that a change costs the same wherever it is.</summary>
internal sealed class Content(HxElement owner)
{
    private bool _isRanked;

    public HxElement Owner { get; } = owner;

    public Piece? First { get; private set; }

    public Piece? Last { get; private set; }

    public int Count { get; private set; }

    public int InstructionCount { get; private set; }

    /// <summary>Whether this is mixed content: text follows a child or is split, so whitespace inside may be data.</summary>
    public bool IsMixed { get; private set; }

    /// <summary>Whether adding or removing whitespace here could change the element's value.</summary>
    public bool HasSignificantSpace => IsMixed || Owner.Scope.PreservesSpace;

    /// <summary>Whether line breaks were added to hold a child. They are removed again with the last child.</summary>
    public bool IsUnfolded { get; set; }

    public OriginalValue? OriginalValue { get; set; }

    public Tally? Tally { get; set; }

    public CommentIndex? Comments { get; set; }

    public KeyIndex? Keys { get; set; }

    /// <summary>The last name given to -Before or -After that no child has.</summary>
    public NameTest? AbsentAnchor { get; set; }

    /// <summary>Splits an element's source into pieces, and makes an object for each child.</summary>
    public static Content Open(HxElement owner)
    {
        var content = new Content(owner);
        var tree = owner.Tree!;
        var expansions = tree.Unexpanded is null ? null : tree.Expansions;
        for (var reader = new ContentReader(new ElementView(owner)); reader.Next();)
        {
            if (reader.Kind == PieceKind.Text)
            {
                content.AddText(reader.Text, expansions);
            }
            else
            {
                content.Add(
                    reader.Kind == PieceKind.Element
                        ? new Piece(reader.Element.ToElement())
                        : new Piece(reader.Kind, reader.Text),
                    Extent.Containing(expansions, reader.Order)
                );
            }
        }

        content.IsMixed = content.FindsMixedText();
        return content;
    }

    /// <summary>Gives the piece that follows another, or for null the first piece.</summary>
    public Piece? After(Piece? previous) => previous is null ? First : previous.Next;

    /// <summary>Puts a piece after another, or first. Gives the piece.</summary>
    public Piece InsertAfter(Piece? previous, Piece piece)
    {
        var next = After(previous);
        if (previous?.Expansion is { } expansion && expansion == next?.Expansion)
            throw Owner.InsideEntity(expansion);
        if (previous is not null && Owner.Tree is { Dialect.Mode: HxReadMode.Lenient })
            Damage.PrepareForSomethingAfter(previous);

        if (piece.IsData || piece.Element is not null)
            SectionGuard.CheckContent(Owner, piece);
        Owner.Owner.ChangeNotifier?.Announce(Owner, null, piece);
        Owner.BeginChange();
        Link(previous, piece);
        Journal.OnUndo(() => Unlink(piece));
        return piece;
    }

    public void InsertAllAfter(Piece? previous, List<Piece> pieces)
    {
        foreach (var piece in pieces)
            previous = InsertAfter(previous, piece);
    }

    public Piece InsertBefore(Piece next, Piece piece) => InsertAfter(next.Previous, piece);

    public void Remove(Piece piece)
    {
        if (piece.Expansion is { } expansion)
            throw Owner.InsideEntity(expansion);
        Owner.Owner.ChangeNotifier?.Announce(Owner, piece, null);
        Owner.BeginChange();
        var previous = piece.Previous;
        Unlink(piece);
        Journal.OnUndo(() => Link(previous, piece));
    }

    public Piece Replace(Piece old, Piece piece)
    {
        Owner.Owner.ChangeNotifier?.Announce(Owner, old, piece);
        using var parts = Owner.Owner.ChangeNotifier?.Silence();
        var previous = old.Previous;
        Remove(old);
        return InsertAfter(previous, piece);
    }

    /// <summary>Gives the pieces as they are now, so that the caller may change the list.</summary>
    public List<Piece> ToList()
    {
        var pieces = new List<Piece>(Count);
        for (var piece = First; piece is not null; piece = piece.Next)
            pieces.Add(piece);
        return pieces;
    }

    /// <summary>Sets whether the content is treated as mixed. For null, the content decides.</summary>
    public void SetMixed(bool? isMixed)
    {
        bool old = IsMixed;
        IsMixed = isMixed ?? FindsMixedText();
        Journal.OnUndo(() => IsMixed = old);
    }

    public void SetOriginalValue(OriginalValue? original)
    {
        var old = OriginalValue;
        OriginalValue = original;
        Journal.OnUndo(() => OriginalValue = old);
    }

    public void Rank()
    {
        if (_isRanked)
            return;
        int rank = 0;
        for (var piece = First; piece is not null; piece = piece.Next)
            piece.Rank = rank++;
        _isRanked = true;
    }

    private void Link(Piece? previous, Piece piece)
    {
        piece.List = this;
        piece.IsLinked = true;
        Join(piece, After(previous));
        Join(previous, piece);
        Count++;
        InstructionCount += piece.Kind == PieceKind.Instruction ? 1 : 0;
        _isRanked = false;
        piece.Element?.SetSlot(piece);
        Tally?.Add(piece);
        Comments?.Note(piece, 1);
    }

    private void Unlink(Piece piece)
    {
        Join(piece.Previous, piece.Next);
        piece.IsLinked = false;
        Count--;
        InstructionCount -= piece.Kind == PieceKind.Instruction ? 1 : 0;
        piece.Element?.SetSlot(null);
        Tally?.Remove(piece);
        Comments?.Note(piece, -1);
    }

    private void Join(Piece? left, Piece? right)
    {
        if (left is null)
            First = right;
        else
            left.Next = right;
        if (right is null)
            Last = left;
        else
            right.Previous = left;
    }

    private void Add(Piece piece, Expansion? expansion)
    {
        piece.Expansion = expansion;
        Link(Last, piece);
    }

    // Text is cut where an entity starts or ends, so that each piece is wholly inside or outside one.
    private void AddText(Slice text, List<Expansion>? expansions)
    {
        while (!text.IsEmpty)
        {
            int index = expansions is null ? 0 : Extent.FirstEndingAfter(expansions, text.Start);
            var next = index < expansions?.Count ? expansions[index] : null;
            var inside = next?.Start <= text.Start ? next : null;
            var part = new Slice(text.Buffer, text.Start, Math.Min(text.End, inside?.End ?? next?.Start ?? text.End));
            foreach (var piece in Piece.SplitText(part))
                Add(piece, inside);
            text = text.From(part.Length);
        }
    }

    // A template tag between children is a condition or a loop, so the whitespace around it is still indentation.
    private bool IsDirective(Piece piece) =>
        Owner.Owner.Dialect.IsTemplate
        && piece.Kind == PieceKind.Text
        && Template.Split(piece.Text).All(part => part.IsTemplate || part.Part.IsSpace());

    private bool FindsMixedText()
    {
        bool sawData = false;
        bool pastValue = false;
        for (var piece = First; piece is not null; piece = piece.Next)
        {
            if (IsDirective(piece))
                continue;
            if (piece.IsData && pastValue)
                return true;
            sawData |= piece.IsData;
            pastValue |= piece.Kind == PieceKind.Element || (sawData && piece.Kind > PieceKind.Element);
        }

        return false;
    }
}
