namespace HierarchyXml.Commands;

/// <summary>Gets documents for the parameters that take either one or its path.</summary>
internal static class Documents
{
    public static HxDocument WithWarnings(this PSCmdlet cmdlet, HxDocument document)
    {
        for (int i = 0; i < document.Warnings.Count; i++)
            cmdlet.WriteWarning(document.Warnings[i]);
        return document;
    }

    /// <summary>Gives the document that a node is in. A clone or a streamed element has none, and gets a new one that holds a copy.</summary>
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

    public static HxElement ToElementOrLoad(this PSCmdlet cmdlet, object? argument, HxReadOptions? options = null) =>
        PathOf(argument) is { } path
            ? cmdlet.WithWarnings(HxDocument.Load(cmdlet.ToFullPath(path), options)).Root
            : Arguments.ToElement(Arguments.ToNode(argument));
}
