namespace HierarchyXml;

// What a document is made of, and how one is made from bytes.
public sealed partial class HxDocument
{
    private HxElement? _root;

    private HxDocument(SourceTree tree, TextEncoding? encoding)
    {
        Tree = tree;
        SourceText = new Slice(tree.Bytes, 0, tree.Length);
        SourceEncoding = encoding ?? new TextEncoding(TextEncoding.Utf8, hasBom: tree.Entries[0].ContentStart > 0);
        Style = new Style(tree);
        Top = HxElement.TopOf(this);
    }

    internal SourceTree Tree { get; }

    internal Dialect Dialect => Tree.Dialect;

    internal Style Style { get; }

    /// <summary>The element above the root, whose content is the whole text.</summary>
    internal HxElement Top { get; }

    /// <summary>Whether this only holds a clone or a streamed element, and is not shown as a document.</summary>
    internal bool IsLoose { get; private set; }

    /// <summary>The bytes that were read, unpacked; default for a document made from a string.</summary>
    internal Slice SourceBytes { get; private set; }

    /// <summary>The same as UTF-8.</summary>
    internal Slice SourceText { get; private set; }

    internal TextEncoding SourceEncoding { get; private set; }

    /// <summary>The encoding that was named for a string, which its declaration must be made to agree with.</summary>
    internal TextEncoding? ChosenEncoding { get; private set; }

    internal long WarningCount { get; private set; }

    internal DocumentFile? File { get; set; }

    /// <summary>Whether Edit-HxDocument has lent it to a script block. A save from there would get round -WhatIf, -Backup and all or nothing.</summary>
    internal bool IsLent { get; set; }

    /// <summary>The causes of the slips that have been warned of.</summary>
    internal HashSet<string>? WarnedOf { get; set; }

    internal int ScopeVersion { get; private set; }

    /// <summary>False only if no element declares or inherits a namespace.</summary>
    internal bool MayHaveNamespaces => Tree.ScopesAreStale || Tree.Scopes.Count > 1 || Tree.Scopes[0] != Scope.None;

    private TextEncoding SavedEncoding => File?.Encoding ?? SourceEncoding;

    /// <summary>A document with nothing in it, for the missing element.</summary>
    internal static HxDocument NewEmpty()
    {
        var tree = new SourceTree([], new Dialect(null), null);
        tree.Begin(0, 0);
        return Loose(tree);
    }

    internal static HxDocument Loose(SourceTree tree) => new(tree, null) { IsLoose = true };

    /// <summary>Reads bytes as a file holds them. They must start a padded buffer.</summary>
    internal static HxDocument FromStored(Slice stored, HxReadOptions? options, string? origin)
    {
        var bytes = InputFile.PackingOf(stored) == Packing.None ? stored : InputFile.Unpack(stored, origin);
        var encoding = EncodingSniffer.Sniff(bytes, options?.Encoding, origin);
        var text = encoding.IsUtf8 ? bytes : Transcoder.ToUtf8(bytes, encoding, options?.Mode == HxReadMode.Lenient, origin);
        var document = FromText(text, options, encoding, origin);
        document.SourceBytes = bytes;
        return document;
    }

    /// <summary>Reads UTF-8, which must start a padded buffer.</summary>
    internal static HxDocument FromText(Slice text, HxReadOptions? options, TextEncoding? encoding, string? origin)
    {
        var parser = Parser.For(text, new Dialect(options), encoding, origin);
        parser.Advance();
        return new HxDocument(parser.Tree, encoding)
        {
            SourceText = text,
            Warnings = parser.Diagnostics.Warnings,
            WarningCount = parser.Diagnostics.WarningCount,
        };
    }

    /// <summary>Gives a string as UTF-8 in a padded buffer.</summary>
    internal static Slice ToUtf8(string xml)
    {
        var exact = new UTF8Encoding(false, throwOnInvalidBytes: true);
        try
        {
            var text = Slice.NewPadded(exact.GetByteCount(xml ?? ""));
            exact.GetBytes(xml ?? "", 0, xml?.Length ?? 0, text.Buffer, 0);
            return text;
        }
        catch (EncoderFallbackException)
        {
            throw new HxException(HxErrorId.InvalidXml, "The text holds half of a surrogate pair, which is not a character.");
        }
    }

    /// <summary>Gives the whole text as UTF-8, as a save with no options would store it.</summary>
    internal Segments Render() => Render(File?.Indent, File?.Encoding);

    /// <summary>Gives the whole text as UTF-8, as it is to be stored: laid out afresh if there is an indent, and in the source's encoding unless one is chosen.</summary>
    internal Segments Render(int? indent, TextEncoding? chosen) =>
        DocumentText.Finish(
            this,
            indent is null ? MarkupWriter.Write(Top) : LayoutWriter.Write(Top, indent),
            chosen ?? ChosenEncoding
        );

    internal Segments Encode(Segments text, TextEncoding? chosen) =>
        (chosen ?? SourceEncoding) is { IsUtf8: false } encoding ? LegacyWriter.Encode(text, encoding, this) : text;

    /// <summary>To be called when a declaration changes, or an element moves to where others are in force.</summary>
    internal void ForgetScopes()
    {
        Tree.ScopesAreStale = true;
        ScopeVersion++;
        Journal.OnUndo(() => ScopeVersion++);
    }
}
