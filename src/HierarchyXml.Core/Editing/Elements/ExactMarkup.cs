using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Writing;

namespace HierarchyXml.Editing;

/// <summary>
/// Takes markup out of a document and puts it back, byte for byte: nothing is indented or written in another way.
/// </summary>
internal static class ExactMarkup
{
    /// <summary>Gives the markup between an element's tags. It throws if that could not be put back unchanged.</summary>
    public static string ContentOf(HxElement element)
    {
        ElementEdit.RefuseNamelessRoot(element);
        var parts = new Segments();
        foreach (var piece in element.OpenContent().ToList())
        {
            if (piece.Element is null)
                parts.Add(piece.Text);
            else
                MarkupWriter.Write(piece.Element, parts);
        }

        var bytes = parts.ToPadded();
        if (!DocumentText.WithReferences(element.Owner.Tree, parts).Is(bytes))
        {
            throw element.Error(
                HxErrorId.InvalidValue,
                "The content uses an entity that contains markup. Replace the reference with that markup first."
            );
        }

        string markup = bytes.ToString();
        return Slice.Of(markup).Is(bytes) && IsWellFormed(element, markup)
            ? markup
            : throw element.Error(
                HxErrorId.InvalidXml,
                "The content is not well-formed XML, so it could not be restored later. "
                    + "Use Test-HxDocument -Strict to find the fault."
            );
    }

    public static void SetContent(HxElement element, string markup)
    {
        var content = element.OpenContent();
        var pieces = Read(element, markup);
        content.ToList().ForEach(content.Remove);
        content.InsertAllAfter(null, pieces);
        MarkupEdit.NoteNewContent(content, mayBeMixed: true);
    }

    /// <summary>Puts markup in an element's place, and gives the elements that it holds.</summary>
    public static List<HxElement> Replace(HxElement element, string markup)
    {
        var slot = element.OpenSlot();
        var content = slot.List!;
        var pieces = Read(content.Owner, markup);
        var elements = pieces.Select(piece => piece.Element).OfType<HxElement>().ToList();
        bool isRoot = element == element.Owner.Root;
        if (isRoot && (elements.Count != 1 || pieces.Exists(piece => piece.IsData)))
            throw element.Error(HxErrorId.InvalidValue, "The root can only be replaced by one element, with no text beside it.");

        content.InsertAllAfter(slot, pieces);
        content.Remove(slot);
        if (isRoot)
            element.Owner.SetRoot(elements[0]);
        MarkupEdit.NoteNewContent(content, mayBeMixed: true);
        return elements;
    }

    // The reader's own error would quote the markup.
    private static bool IsWellFormed(HxElement holder, string markup)
    {
        try
        {
            Fragment.ReadContent(holder, markup);
            return true;
        }
        catch (HxException)
        {
            return false;
        }
    }

    private static List<Piece> Read(HxElement holder, string markup)
    {
        var read = Fragment.ReadContent(holder, markup);
        holder.Owner.HoldsWarnedMarkup |= read.Owner.WarningCount > 0;
        if (read.Owner.MayHaveNamespaces)
            holder.Owner.ForgetScopes();
        var pieces = read.OpenContent().ToList();
        foreach (var piece in pieces)
        {
            if (piece.Element is { } element)
                NodeImport.AdoptVerbatim(element, holder.Owner);
        }

        return pieces.ConvertAll(piece => piece.Copy());
    }
}
