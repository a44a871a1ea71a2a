namespace HierarchyXml.Tests;

/// <summary>Reads the same bytes in each of the ways that must agree. The fuzzer shares this file.</summary>
internal static class Readings
{
    /// <summary>Throws unless both scanner paths, the tree and the stream agree in every mode, and what is accepted keeps its bytes.</summary>
    public static void CheckAgreement(byte[] bytes, int windowSize)
    {
        foreach (var mode in Enum.GetValues<HxReadMode>())
        {
            Require(Index(bytes, mode, fastPath: false), Index(bytes, mode, fastPath: true));
            string tree = Tree(bytes, mode);

            // A stream's limit on entities grows as it goes, and it meets damaged compression later than the tree does.
            if (
                tree.StartsWith("LimitExceeded", StringComparison.Ordinal)
                || InputFile.PackingOf(Slice.Of(bytes)) != Packing.None
            )
            {
                return;
            }

            Require(tree, Stream(bytes, mode, windowSize));
            if (tree.StartsWith("Invalid", StringComparison.Ordinal))
                continue;
            Require(
                Convert.ToHexString(bytes),
                Convert.ToHexString(ToBytes(Opened(HxDocument.Load(new MemoryStream(bytes), new HxReadOptions { Mode = mode }))))
            );

            void Require(string expected, string actual)
            {
                if (expected != actual)
                    throw new InvalidOperationException($"{mode}: {Slice.Of(bytes)}\n{expected}\n---\n{actual}");
            }
        }
    }

    public static byte[] ToBytes(HxDocument document) =>
        document.Encode(document.Render(null, null), null).ToPadded().OpenStream().ToArray();

    /// <summary>Opens every tag and all content, and marks it changed, so that the writer must spell it all out.</summary>
    public static HxDocument Opened(HxDocument document)
    {
        foreach (var element in document.Top.GetDescendants().Prepend(document.Top))
        {
            element.OpenTag();
            element.OpenContent();
            if (element.IsTop || Extent.Containing(document.Tree.Expansions, document.Tree.Entries[element.Index].Start) is null)
                element.BeginChange();
        }

        return document;
    }

    /// <summary>Gives the index that the scanner builds, or its error.</summary>
    public static string Index(byte[] bytes, HxReadMode mode, bool fastPath)
    {
        try
        {
            var parser = Parser.For(Slice.Of(bytes).CopyPadded(), new Dialect(new HxReadOptions { Mode = mode }), null, null);
            parser.FastPath = fastPath;
            parser.Advance();
            return string.Join(
                    ";",
                    parser
                        .Tree.Entries.Take(parser.Tree.Count)
                        .Select(e =>
                            (
                                e.Start,
                                e.ContentStart,
                                e.ContentEnd,
                                e.End,
                                e.Parent,
                                e.Next,
                                Describe(parser.Tree.Scopes[e.Scope])
                            )
                        )
                ) + parser.Diagnostics.WarningCount;
        }
        catch (HxException error)
        {
            return error.Message;
        }
    }

    /// <summary>Describes every element of the tree, or gives the error's place.</summary>
    public static string Tree(byte[] bytes, HxReadMode mode) =>
        Describe(() => HxDocument.Load(new MemoryStream(bytes), new HxReadOptions { Mode = mode }).Top.GetDescendants());

    public static string Stream(byte[] bytes, HxReadMode mode, int windowSize, string name = "?*") =>
        Describe(() =>
        {
            using var reader = new ElementStream(
                InputFile.Over(new MemoryStream(bytes)),
                new HxReadOptions { Mode = mode },
                windowSize
            );
            return [.. reader.ReadElements(name)];
        });

    private static string Describe(Scope scope) => scope.PreservesSpace + string.Concat(scope.InForce());

    public static string Describe(Func<IReadOnlyList<HxElement>> read)
    {
        try
        {
            return string.Join(
                "\n",
                read()
                    .Select(e =>
                        $"{e.Line}:{e.Column} {e.Name} {e.NamespaceUri} [{e.Value}] {e.Children.Count} {string.Join(",", e.Properties.Select(p => p.Name + "=" + p.Value))}"
                    )
            );
        }
        catch (HxException error)
        {
            return $"{error.ErrorId} at {error.Line}:{error.Column}";
        }
    }
}
