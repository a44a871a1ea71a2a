using HierarchyXml.Diffing;
using HierarchyXml.Editing;
using HierarchyXml.Errors;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Comparing;

/// <summary>One node in three documents. It has no base if both sides added it.</summary>
internal readonly struct Triple(Item? @base, Item ours, Item theirs)
{
    public Item? Base { get; } = @base;

    public Item Ours { get; } = ours;

    public Item Theirs { get; } = theirs;
}

/// <summary>
/// Makes in the current document ("ours") the changes that lead from a base to an overlay ("theirs"). It merges by lines
/// where that gives a sound result, and otherwise element by element.
/// </summary>
internal sealed class ThreeWayMerge
{
    private readonly string[] _keys;
    private readonly Preference _preference;
    private readonly Stack<Triple> _pending = new();
    private readonly List<Conflict> _conflicts = [];
    private readonly SourceMatch _sources = new();

    public ThreeWayMerge(string[] keys, Preference preference)
    {
        (_keys, _preference) = (keys, preference);
        Keys = Array.ConvertAll(keys, key => new Key(key));
        Moves = new Moves(this);
    }

    public Key[] Keys { get; private set; }

    public Moves Moves { get; }

    public bool PrefersTheirs => _preference == Preference.Overlay;

    /// <summary>Whether one side reordered a list that the other changed. A merge by lines is unreliable there.</summary>
    public bool MoveMetChange { get; set; }

    public FormattingCopy FormattingCopy { get; private set; } = null!;

    /// <summary>Merges, and gives no errors; or changes nothing, and gives one for each conflict.</summary>
    public List<HxException> Run(HxElement current, HxElement @base, HxElement overlay)
    {
        try
        {
            Journal.Run(() => Merge(current, Overlay.ApartFrom(current, @base), Overlay.ApartFrom(current, overlay)));
        }
        catch (HxException error) when (error.ErrorId == HxErrorId.MergeConflict)
        {
            return [.. _conflicts.Select(conflict => conflict.ToError()).OrderBy(conflict => conflict.Line)];
        }

        for (int i = 0; i < _conflicts.Count; i++)
            _conflicts[i].Note(_preference, i);
        return [];
    }

    /// <summary>Merges copies of the documents, and drops any warnings. Gives false if that fails.</summary>
    public static bool TryByElements(HxDocument @base, HxDocument ours, HxDocument theirs, Key[] keys, Preference preference)
    {
        try
        {
            var merge = new ThreeWayMerge([], preference) { Keys = keys };
            Warnings.Collect([], () => merge.MergeElements(@base.Top, ours.Top, theirs.Top));
            return true;
        }
        catch (HxException)
        {
            return false;
        }
    }

    public void Push(Triple triple) => _pending.Push(triple);

    /// <summary>Records a conflict, and gives whether the overlay's change is to be made.</summary>
    public bool Settle(HxNode place, string what, Item? @base, Item? theirs)
    {
        _conflicts.Add(new Conflict(place, what, @base, theirs));
        return PrefersTheirs;
    }

    /// <summary>
    /// Gives whether the overlay's version of one thing is to be taken. A version is null where the thing is absent.
    /// </summary>
    public bool Takes(string? @base, string? ours, string? theirs, HxNode place, string thing, Item? baseItem, Item? theirItem)
    {
        if (theirs == @base || theirs == ours)
            return false;
        string what =
            @base is null ? "was added in two ways"
            : ours is null ? "was removed here, and changed in the overlay"
            : theirs is null ? "was changed here, and removed in the overlay"
            : "was changed in two ways";
        return ours == @base || Settle(place, $"{thing} {what}.", baseItem, theirItem);
    }

    /// <summary>Merges a node that both sides have, and gives the piece that then stands for it.</summary>
    public Piece MergeNode(Triple triple, Piece piece, SiblingVersions versions)
    {
        var (@base, ours, theirs) = (triple.Base, triple.Ours, triple.Theirs);
        if (!ours.IsElement)
            return MergeNonElement(triple, piece);
        if (@base is null)
        {
            Moves.NoteAddedByBoth(ours, theirs, areLone: versions.IsLone(ours) && versions.IsLone(theirs));
            return piece;
        }

        bool replaces;
        if (versions.DescribeReplacement(@base, ours, theirs) is { } what)
        {
            replaces = Settle(ours.Element, $"The element '{@base.Name}' {what}.", @base, theirs);
        }
        else if (ours.DictionaryKey is not null && ours.LocalName != theirs.LocalName)
        {
            // A property list's value that changes its type changes as a whole.
            replaces = Takes(NumberOf(@base), NumberOf(ours), NumberOf(theirs), ours.Element, "The value", @base, theirs);
        }
        else
        {
            Push(triple);
            return piece;
        }

        return replaces ? FormattingCopy.Replace(ours.Element, theirs.Element).Slot! : piece;
    }

    private static string NumberOf(Item item) => XmlForm.Format(item.OrderedId);

    // A root that has another name, and other children too, means that the wrong file was given.
    private static void RefuseOtherRoot(Item @base, Item ours, Item theirs, bool isWhole)
    {
        if (!IsRenamed(ours))
            Overlay.RefuseOtherRoot(ours, @base, "base");
        if (!IsRenamed(theirs))
            Overlay.RefuseOtherRoot(theirs.Name == @base.Name ? @base : ours, theirs, "overlay");

        bool IsRenamed(Item root) => isWhole && root.Name != @base.Name && root.HasChildNamedLike(@base);
    }

    // Git sees a byte order mark as a part of the first line. A document made from a string has no encoding to merge.
    private static void MergeEncoding(HxDocument @base, HxDocument ours, HxDocument theirs)
    {
        var (old, wanted, declared) = (@base.SavedEncoding, theirs.SavedEncoding, ours.DeclaredEncoding);
        if (@base.SourceBytes.IsEmpty || theirs.SourceBytes.IsEmpty || wanted.Is(old) || !ours.SourceEncoding.Is(old))
            return;
        ours.Top.BeginChange();
        ours.DeclaredEncoding = wanted;
        Journal.OnUndo(() => ours.DeclaredEncoding = declared);
    }

    private void Merge(HxElement current, HxElement @base, HxElement overlay)
    {
        bool isWhole = Comparison.AreRoots(current, @base, overlay);
        var numbers = new SubtreeNumbers();
        var roots = Array.ConvertAll([@base, current, overlay], element => new Item(element.View, numbers));
        RefuseOtherRoot(roots[0], roots[1], roots[2], isWhole);
        Key.NoteUnused(_keys, roots[1], roots[2]);
        if (!isWhole)
        {
            MergeElements(@base, current, overlay);
            return;
        }

        var byLines = new DocumentLineMerge(@base.Owner, current.Owner, overlay.Owner, Keys);
        if (!byLines.TryMerge())
        {
            MergeElements(@base.Owner.Top, current.Owner.Top, overlay.Owner.Top);
            if (!MoveMetChange)
                byLines.TakeCleanLines(_preference);
        }

        MergeEncoding(@base.Owner, current.Owner, overlay.Owner);
    }

    private void MergeElements(HxElement @base, HxElement ours, HxElement theirs)
    {
        var numbers = new SubtreeNumbers(countsComments: true);
        var items = Array.ConvertAll([@base, ours, theirs], element => new Item(element.View, numbers));

        // Numbering reads all of a document, which must happen before any of it changes.
        Array.ForEach(items, item => numbers.NumbersOf(item));
        FormattingCopy = new FormattingCopy(@base.Owner, ours.Owner, theirs.Owner);
        Push(new Triple(items[0], items[1], items[2]));
        do
        {
            while (_pending.Count > 0)
                MergeElement(_pending.Pop());
        } while (Moves.Follow());

        Moves.SettleRemovedByBoth();
        new RepeatedKeys(Keys).Find(new Item(ours.View, numbers), items[1], items[2]).ToList().ForEach(Moves.SettleRepeat);
        Moves.DropUnusedDeclarations();
        if (_conflicts.Count > 0 && _preference == Preference.Neither)
            throw new HxException(HxErrorId.MergeConflict, "The changes conflict.");
    }

    private void MergeElement(Triple triple)
    {
        Interruption.Check();

        // Where only we have changed, there may still be an element that we have moved and they have not left alone.
        if (triple.Base is { } old && old.OrderedId == triple.Ours.OrderedId && _sources.AreSame(old.View, triple.Theirs.View))
            return;

        var sides = new Sides(triple, FormattingCopy);
        if (!triple.Ours.View.IsTop)
            new TagMerge(this, triple).Run(sides.AreLaidOutAlike);
        if (sides.HaveText)
            new TextMerge(this, triple, sides).Run();
        else
            new SiblingMerge(this, triple, sides, new SiblingVersions(triple, Keys), stray: null).Run();
    }

    /// <summary>Merges a comment, an instruction, the DOCTYPE or the declaration.</summary>
    private Piece MergeNonElement(Triple triple, Piece piece)
    {
        var (@base, ours, theirs) = (triple.Base, triple.Ours, triple.Theirs);
        string thing =
            ours.Kind == PieceKind.Comment ? "A comment"
            : ours.Kind == PieceKind.Instruction ? "A processing instruction"
            : "The " + ours.Name.Substring(1);
        var markup = FormattingCopy.Of(theirs.Markup);
        if (@base is not null && @base.Text != ours.Text && @base.Text != theirs.Text && ours.Text != theirs.Text)
        {
            var lines = new LineMerge(TextOf(@base), TextOf(ours), TextOf(theirs));
            if (!lines.IsClean)
                Settle(ours.Parent!.Element, $"{thing} was changed in two ways.", @base, theirs);
            markup = Slice.Of(lines.Result(PrefersTheirs));
        }
        else if (!Takes(@base?.Text, ours.Text, theirs.Text, ours.Parent!.Element, thing, @base, theirs))
        {
            return piece;
        }

        if (!ours.IsDeclaration)
            return piece.List!.Replace(piece, new Piece(ours.Kind, markup));
        DeclarationEdit.Set(piece.List!.Owner.Owner, markup);
        return DeclarationEdit.Find(piece.List.Owner.Owner)!;

        string TextOf(Item node) => FormattingCopy.Of(node.Markup).ToString();
    }
}
