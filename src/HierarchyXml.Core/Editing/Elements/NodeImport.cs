using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Editing;

/// <summary>
/// Hands an element and its descendants to a document. Whatever meant something only where it was read (entities,
/// default attributes, damage) is written out, and line ends become the document's.
/// </summary>
internal static class NodeImport
{
    public static void Adopt(HxElement root, HxDocument owner)
    {
        var source = root.Owner.Dialect;
        bool mustRewrite = MustRewrite(source, owner);
        foreach (var element in OpenAll(root))
        {
            var values = mustRewrite ? element.Tag!.Properties.ConvertAll(property => property.Value!) : null;
            var pieces = element.Content!.ToList();
            element.SetOwner(owner);
            foreach (var piece in pieces)
                AdoptPiece(piece, mustRewrite ? source : null);
            if (values is not null)
                RewriteTag(element, values);
            if (owner.Dialect.AttributeLists is not null)
                element.Tag!.RefreshDefaults();
        }
    }

    /// <summary>Hands over, byte for byte, an element that was just read in the document's own dialect.</summary>
    public static void AdoptVerbatim(HxElement root, HxDocument owner)
    {
        foreach (var element in OpenAll(root))
        {
            element.SetOwner(owner);
            element.Content!.ToList().ForEach(piece => piece.Expansion = null);
        }
    }

    /// <summary>Copies a piece that is not an element into a form that suits another document.</summary>
    public static List<Piece> CopyOf(Piece piece, Dialect source, HxDocument owner) =>
        MustRewrite(source, owner) && IsUnportableData(piece)
            ? Rewritten(piece, source, owner)
            : [new Piece(piece.Kind, WithLineEnds(piece.Text, owner))];

    private static bool MustRewrite(Dialect source, HxDocument owner) =>
        source.Mode == HxReadMode.Lenient || (source != owner.Dialect && (!source.IsPlain || owner.Dialect.IsXml11));

    private static List<HxElement> OpenAll(HxElement root)
    {
        var elements = DescendantReader.SelfAndDescendants(root.View).Select(view => view.ToElement()).ToList();
        foreach (var element in elements)
        {
            element.OpenTag();
            element.OpenContent();
        }

        return elements;
    }

    private static void RewriteTag(HxElement element, List<string> values)
    {
        Damage.Close(element);
        var tag = element.Tag!;
        var properties = tag.Properties.ToArray();
        for (int i = 0; i < properties.Length; i++)
        {
            var property = properties[i];
            var form = property.Form;
            string value = XmlForm.Of(values[i], element);
            if (tag.Find(property.Name!) != property)
            {
                throw element.Error(
                    HxErrorId.InvalidName,
                    $"The attribute '{property.Name}' is repeated. Remove one before copying or moving the element."
                );
            }

            if (property.IsDefault)
                PropertyEdit.Write(property, value);
            else if (form.Quote == 0 || form.Lead.IsEmpty)
                property.Rewrite(PropertyEdit.Format(PropertyForm.Plain(form.Name, '"'), value, element));
            else if (!IsPortable(form.Value) || ValueDecoder.DecodeProperty(form.Value, element.Owner.Dialect) != value)
                property.Rewrite(PropertyEdit.Format(form, value, element));
            property.ForgetFirstForm();
        }
    }

    private static void AdoptPiece(Piece piece, Dialect? rewriteFrom)
    {
        var content = piece.List!;
        var document = content.Owner.Owner;
        var expansion = piece.Expansion;
        piece.Expansion = null;
        if (expansion is not null)
            Journal.OnUndo(() => piece.Expansion = expansion);
        content.OriginalValue = null;

        if (piece.Kind == PieceKind.Element)
            return;
        if (piece.Kind == PieceKind.Opaque)
        {
            content.Remove(piece);
        }
        else if (rewriteFrom is not null && IsUnportableData(piece))
        {
            var previous = piece.Previous;
            content.Remove(piece);
            content.InsertAllAfter(previous, Rewritten(piece, rewriteFrom, document));
        }
        else if (piece.Text.HasLineEnd() && WithLineEnds(piece.Text, document) is var text && !text.Is(piece.Text))
        {
            content.Replace(piece, new Piece(piece.Kind, text));
        }
    }

    private static bool IsUnportableData(Piece piece) =>
        piece.IsData && !IsPortable(piece.Kind == PieceKind.Text ? piece.Text : Piece.Inside(piece.Kind, piece.Text));

    private static List<Piece> Rewritten(Piece piece, Dialect source, HxDocument owner)
    {
        var element = piece.List!.Owner;
        bool isText = piece.Kind == PieceKind.Text;
        var decoder = new ValueDecoder(source).AppendData(piece.Kind, piece.Text);
        string value = XmlForm.Of(decoder.ToString(), element);

        // Whitespace that an entity puts at an end was layout, and must stay so.
        bool keepsEnds = decoder.ToTrimmedString().Length < value.Length;
        return isText ? Piece.OfText(Escaping.ForText(value, owner, keepsEnds)) : Escaping.ForCData(value, owner);
    }

    /// <summary>
    /// Whether text is sure to mean the same in every document: plain ASCII, with only the references that all allow.
    /// </summary>
    private static bool IsPortable(Slice escaped)
    {
        for (int at = escaped.Start; at < escaped.End; at++)
        {
            int c = escaped.Buffer[at];
            if (c is '<' or ']' or > '~' || !XmlChars.IsChar(c, xml11: false))
                return false;
            if (
                c == '&'
                && Reference.Read(escaped.Buffer, at, escaped.End) is var reference
                && (reference.Kind != ReferenceKind.Character || !XmlChars.IsChar(reference.CodePoint, xml11: false))
            )
            {
                return false;
            }
        }

        return true;
    }

    public static Slice WithLineEnds(Slice text, HxDocument document) =>
        Slice.Of(XmlChars.WithLineFeeds(text.ToString()).Replace("\n", document.Style.LineEnd.ToString()));
}
