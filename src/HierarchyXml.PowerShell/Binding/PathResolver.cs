namespace HierarchyXml.Commands;

/// <summary>Turns PowerShell paths into full file paths. .NET is never given a relative one, as its directory is not the PowerShell location.</summary>
internal static class PathResolver
{
    private const string FileSystem = "FileSystem";

    public static string ToFullPath(this PSCmdlet cmdlet, string path)
    {
        try
        {
            string full = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == FileSystem ? Path.GetFullPath(full) : throw NotFound(path, "This is not a path in the file system.");
        }
        catch (Exception error) when (error is SessionStateException or ArgumentException or NotSupportedException or InvalidOperationException)
        {
            throw NotFound(path, error.Message);
        }
    }

    /// <summary>Adds the files that a path with wildcards matches. A file that has that very name, brackets and all, comes first.</summary>
    public static void AddMatches(this PSCmdlet cmdlet, string pattern, List<string> paths)
    {
        string literal = Wildcard.HasWildcards(pattern) && Framework.IsWindows && pattern.IndexOfAny(['*', '?']) >= 0 ? "" : cmdlet.ToFullPath(pattern);
        if (!Wildcard.HasWildcards(pattern) || File.Exists(literal)) paths.Add(literal);
        else AddWildcardMatches(cmdlet, pattern, paths);
    }

    /// <summary>Adds what arrived by pipeline. Folders, which Get-ChildItem -Recurse gives too, are passed over.</summary>
    public static void AddPiped(this PSCmdlet cmdlet, string path, List<string> paths)
    {
        if (path.IndexOfAny(['*', '?']) >= 0) cmdlet.AddMatches(path, paths);
        else if (cmdlet.ToFullPath(path) is var full && !Directory.Exists(full)) paths.Add(full);
    }

    /// <summary>Gives a path as it is best shown: relative to the location if it lies below that.</summary>
    public static string ToShortPath(this PSCmdlet cmdlet, string full)
    {
        string here = cmdlet.SessionState.Path.CurrentFileSystemLocation.ProviderPath.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        return here.Length > 1 && full.StartsWith(here, StringComparison.Ordinal) ? full.Substring(here.Length) : full;
    }

    private static void AddWildcardMatches(PSCmdlet cmdlet, string pattern, List<string> paths)
    {
        int before = paths.Count;
        try
        {
            var matches = cmdlet.GetResolvedProviderPathFromPSPath(pattern, out var provider);
            if (provider.Name == FileSystem) paths.AddRange(matches.Where(match => !Directory.Exists(match)));
        }
        catch (Exception error) when (error is SessionStateException or WildcardPatternException)
        {
            throw NotFound(pattern, error.Message);
        }

        if (paths.Count == before) throw NotFound(pattern, "No file matches this pattern.");
    }

    private static HxException NotFound(string path, string cause) => new(HxErrorId.PathNotFound, cause, new Location(path));
}
