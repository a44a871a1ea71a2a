using HierarchyXml.Editing;
using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Comparing;

/// <summary>Copies the overlay's formatting into the current document, as far as it means the same there.</summary>
internal sealed class FormattingCopy(HxDocument @base, HxDocument ours, HxDocument theirs)
{
    /// <summary>
    /// Whether the documents use different line ends. That comes from a checkout or an editor, and is nobody's change.
    /// </summary>
    public bool ChangesLineEnds { get; } =
        !ours.Style.LineEnd.Is(theirs.Style.LineEnd) || !ours.Style.LineEnd.Is(@base.Style.LineEnd);

    /// <summary>Whether references and odd characters can be copied as they are.</summary>
    public bool IsPortable { get; } =
        theirs.Dialect.Mode != HxReadMode.Lenient
        && theirs.Dialect.Entities is not { Count: > 0 }
        && theirs.Dialect.IsXml11 == ours.Dialect.IsXml11
        && theirs.Dialect.IsTemplate == ours.Dialect.IsTemplate
        && theirs.Dialect.ToOptions().Entities is null;

    /// <summary>Gives some text of any side with the current document's line ends.</summary>
    public Slice Of(Slice text) => ChangesLineEnds && text.HasLineEnd() ? NodeImport.WithLineEnds(text, ours) : text;

    public string Of(string text) => ChangesLineEnds ? Of(Slice.Of(text)).ToString() : text;

    public string Of(List<Piece> pieces) => Of(string.Concat(pieces.Select(piece => piece.Text.ToString())));

    /// <summary>Adds a copy of an element directly after a piece, with no layout but its own.</summary>
    public static HxElement AddVerbatim(HxElement parent, Piece? previous, HxElement model) =>
        JoinNamespace(Fragment.AddCopy(parent, model, HxPlace.Following(previous, isBare: true)), model);

    /// <summary>Adds a copy of an element after a piece, formatted like its new neighbours.</summary>
    public static HxElement AddRestyled(HxElement parent, Piece? previous, HxElement model) =>
        JoinNamespace(Fragment.AddRestyled(parent, model, HxPlace.Following(previous)), model);

    public static HxElement Replace(HxElement old, HxElement model)
    {
        var slot = old.OpenSlot();
        var copy = AddVerbatim(old.Container!, slot, model);
        slot.List!.Remove(slot);
        if (Indent.Of(model, out var was) && Indent.Of(copy, out var indent) && !was.Is(indent))
            Reindent.Fit(copy, was, afresh: false);
        return copy;
    }

    /// <summary>Gives pieces that say what some character data of the overlay says.</summary>
    public List<Piece> PiecesFor(List<Piece> run, HxElement holder)
    {
        if (!IsPortable && !run.TrueForAll(piece => piece.IsLayout))
            return Piece.SplitText(Slice.Of(Escaping.ForText(XmlForm.Of(Sides.ValueOf(run), holder), ours, keepsEnds: true)));
        return run.ConvertAll(piece => new Piece(piece.Kind, Of(piece.Text)));
    }

    // An element that inherits its namespace does so here too, where the current document may have changed that.
    private static HxElement JoinNamespace(HxElement copy, HxElement model)
    {
        if (
            model["xmlns"] is null
            && copy.Tag!.Find("xmlns") is { } declaration
            && QualifiedName.PrefixOf(copy.Container!.Name!) == QualifiedName.PrefixOf(model.Container!.Name!)
        )
        {
            PropertyEdit.Unlink(declaration);
        }

        return copy;
    }
}
