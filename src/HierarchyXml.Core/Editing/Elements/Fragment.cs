using HierarchyXml.Errors;
using HierarchyXml.Loading;
using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Text;
using HierarchyXml.Writing;

namespace HierarchyXml.Editing;

/// <summary>Adds markup and copies. Both are first read into a small document of their own, then moved into place.</summary>
internal static class Fragment
{
    public static HxElement CopyOf(HxElement element)
    {
        ElementEdit.RefuseNamelessRoot(element);

        // The copy keeps its indentation, so that lines inside it can be shifted by the right amount.
        Indent.Of(element, out var indent);
        var text = new Segments();
        text.Add(indent);
        MarkupWriter.Write(element, text);
        return Read(text.ToPadded(), element.Owner.Dialect, element.Container!.Scope).Root;
    }

    /// <summary>Starts a document whose root is a copy of an element.</summary>
    public static HxDocument DocumentOf(HxElement root)
    {
        var document = Loader.WithRoot("root");
        var placeholder = document.Root.OpenSlot();
        document.SetRoot(AddCopy(document.Top, root, HxPlace.Last));
        Removal.Remove(placeholder);
        return document;
    }

    public static HxElement AddCopy(HxElement parent, HxElement element, HxPlace place)
    {
        var copy = CopyOf(element);
        MoveEdit.Relocate(copy, parent, place, afresh: true);
        return copy;
    }

    /// <summary>
    /// Adds a copy that is formatted like its new neighbours, and takes their default namespace if it has none.
    /// </summary>
    public static HxElement AddRestyled(HxElement parent, HxElement element, HxPlace place)
    {
        var copy = AddCopy(parent, element, place);
        foreach (var property in copy.Properties)
        {
            bool isNeedless =
                QualifiedName.DeclaredBy(property.Name!) is { } prefix
                && (
                    parent.Scope.Find(prefix) == property.Value
                    || (prefix.Length == 0 && property.Value!.Length == 0 && element["xmlns"] is null)
                );
            if (isNeedless)
                property.Remove();
        }

        char quote = SiblingFormatting.QuoteFor(copy);
        var tail = SiblingFormatting.EmptyTagTailFor(copy);
        foreach (var inner in DescendantReader.SelfAndDescendants(copy.View).Select(view => view.Node!))
        {
            inner.Tag!.Tail = inner.Tag.IsEmptyTag ? tail : Slice.Empty;
            foreach (var property in inner.Tag.Properties.Where(property => !property.IsDefault && property.Form.Quote != quote))
                property.Rewrite(PropertyEdit.Format(property.Form.WithQuote(quote), property.Value!, inner));
        }

        return copy;
    }

    /// <summary>
    /// Adds markup. With <paramref name="toDocument"/>, instructions that come with no element and no anchor go before the
    /// root.
    /// </summary>
    public static List<HxElement> AddMarkup(HxElement parent, string xml, HxPlace place, bool toDocument = false)
    {
        var dialect = new Dialect(new HxReadOptions { Template = parent.Owner.Dialect.IsTemplate });
        var top = Read(Loader.ToUtf8(xml), dialect, parent.Scope).Top;
        var added = new List<HxElement>();
        if (!top.View.HasChildren)
        {
            AddInstructions(parent, top.OpenContent(), place, toDocument && !place.IsSpecific);
            return added;
        }

        var comments = new List<Piece>();
        foreach (var piece in top.OpenContent().ToList())
        {
            if (piece.Kind is PieceKind.Comment or PieceKind.Instruction)
                comments.Add(new Piece(piece.Kind, NodeImport.WithLineEnds(piece.Text, parent.Owner)));
            if (piece.Element is not { } element)
                continue;

            CheckPrefixes(element, parent);
            AdditionCheck.OfChild(parent, element.Name!);
            MoveEdit.Relocate(element, parent, added.Count == 0 ? place : HxPlace.After(added[added.Count - 1]), afresh: true);
            comments.ForEach(comment => Insertion.Before(element.Slot!, comment, model: element.Slot!));
            comments.Clear();
            added.Add(element);
        }

        var last = added[added.Count - 1].Slot!;
        foreach (var comment in comments)
        {
            Insertion.After(last, comment, model: last);
            last = comment;
        }

        return added;
    }

    /// <summary>Parses content for <paramref name="holder"/>, text included, and gives an element that contains it.</summary>
    public static HxElement ReadContent(HxElement holder, string xml)
    {
        string name = holder.IsTop ? "document" : holder.Name!;
        var dialect = holder.Owner.Dialect.Mode == HxReadMode.Lenient ? new Dialect(null) : holder.Owner.Dialect;
        HxDocument read;
        try
        {
            var parser = Parse(Loader.ToUtf8($"<{name}>{xml}</{name}>"), dialect, holder.Scope);
            read = HxDocument.Loose(parser.Tree);
            read.WarningCount = parser.Diagnostics.WarningCount;
        }
        catch (HxException error) when (error.Line == 1)
        {
            throw new HxException(error.ErrorId, error.Cause, new Location(null, 1, Math.Max(1, error.Column - name.Length - 2)));
        }

        if (read.Root.IsTop)
        {
            throw holder.Error(
                HxErrorId.InvalidXml,
                $"The XML has an end tag for '{name}' with no start tag. Remove it, or add the start tag."
            );
        }

        foreach (var element in read.Root.Children)
            CheckPrefixes(element, holder);
        return read.Root;
    }

    public static void CheckPrefixes(HxElement element, HxElement parent)
    {
        if (Namespaces.Inherited(element).FirstOrDefault(pair => pair.Value is null).Key is { } undeclared)
            throw Namespaces.Undeclared(parent, undeclared);
    }

    /// <summary>Parses markup into a small document of its own.</summary>
    public static HxDocument Read(Slice text, Dialect dialect, Scope scope) => HxDocument.Loose(Parse(text, dialect, scope).Tree);

    private static Parser Parse(Slice text, Dialect dialect, Scope scope)
    {
        var parser = Parser.For(text, dialect, null, null);
        parser.Tree.Scopes[0] = scope;
        parser.Scanner.IsFragment = true;
        parser.Diagnostics.OffersLenient = false;
        parser.Advance();
        return parser;
    }

    private static void AddInstructions(HxElement parent, Content markup, HxPlace place, bool toProlog)
    {
        var items = markup
            .ToList()
            .FindAll(piece => !piece.IsLayout)
            .ConvertAll(piece => new Piece(piece.Kind, NodeImport.WithLineEnds(piece.Text, parent.Owner)));
        if (items.TrueForAll(item => item.Kind == PieceKind.Comment))
        {
            throw parent.Error(
                HxErrorId.InvalidXml,
                "The XML contains no element or processing instruction. To add a comment, use Add-HxComment."
            );
        }

        bool hasDeclaration = items.Exists(item => item.Kind == PieceKind.Opaque);
        if (hasDeclaration && (parent != parent.Document?.Root || place.IsSpecific))
        {
            throw parent.Error(
                HxErrorId.InvalidValue,
                "The XML declaration can only start a document. Pipe in the document, and leave out -Before and -After."
            );
        }

        if (toProlog || hasDeclaration)
        {
            PrologEdit.Add(parent.Owner, items, first: place.IsBefore);
            return;
        }

        foreach (var item in items)
        {
            Insertion.Place(parent, item, place);
            place = HxPlace.Following(item);
        }
    }
}
