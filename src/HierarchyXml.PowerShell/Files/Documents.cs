namespace HierarchyXml.Commands.Files;

/// <summary>Gets documents for the parameters that take either one or its path.</summary>
internal static class Documents
{
    /// <summary>Gives a node's document. A clone or a streamed element has none, and is copied into a new one.</summary>
    public static HxDocument Around(HxNode node) => node.Document ?? HxDocument.Create(node.Anchor.Owner.Root);

    /// <summary>Gives the path that an argument names, or null if it is no path.</summary>
    public static string? PathOf(object? argument) =>
        Arguments.BaseOf(argument) switch
        {
            string path => path,
            FileSystemInfo file => file.FullName,
            PathInfo path => path.ProviderPath,
            _ => null,
        };

    /// <summary>Gives a way to load each document of a file: its own, or those of the entries that some patterns name.</summary>
    public static List<Func<HxDocument>> In(string path, string[]? entries, HxReadOptions? options)
    {
        if (entries is null)
            return [() => HxDocument.Load(path, options)];
        var archive = new ArchiveFile(path);
        return archive.Match(entries).ConvertAll<Func<HxDocument>>(entry => () => Loader.FromEntry(archive, entry, options));
    }

    public static HxException HasNoEntries() =>
        new(
            HxErrorId.InvalidValue,
            "-Entry needs a zip file, but was given a document or a node. Give the zip file's path, or leave out -Entry."
        );

    public static HxElement ToElementOrLoad(this HxCommand cmdlet, object? argument, HxReadOptions? options = null) =>
        PathOf(argument) is { } path
            ? cmdlet.WithWarnings(HxDocument.Load(cmdlet.ToFullPath(path), options)).Root
            : Arguments.ToElement(Arguments.ToNode(argument));
}
