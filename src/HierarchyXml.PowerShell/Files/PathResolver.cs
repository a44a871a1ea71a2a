namespace HierarchyXml.Commands.Files;

/// <summary>Turns PowerShell paths into full paths, because .NET's current directory is not the PowerShell location.</summary>
internal static class PathResolver
{
    private const string FileSystem = "FileSystem";

    public static string ToFullPath(this PSCmdlet cmdlet, string path) => cmdlet.SessionState.ToFullPath(path);

    public static string ToFullPath(this SessionState session, string path)
    {
        bool isExact = ExactPathAttribute.IsExact(path);
        path = ExactPathAttribute.Unmarked(path);

        // Asking PowerShell costs more than reading a small file, and a plain Unix path can mean only itself.
        // It would also take a backslash in the name of a file for a separator.
        char[] special = isExact ? ['\0'] : ['\\', ':', '\0'];
        if (!Framework.IsWindows && path.StartsWith("/", StringComparison.Ordinal) && path.IndexOfAny(special) < 0)
            return Path.GetFullPath(path);
        try
        {
            string full = session.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == FileSystem
                ? Path.GetFullPath(full)
                : throw NotFound(path, "This is not a path in the file system. Give the path of a file.");
        }
        catch (Exception error)
            when (error is SessionStateException or ArgumentException or NotSupportedException or InvalidOperationException)
        {
            throw NotFound(path, error.Message);
        }
    }

    /// <summary>Gives the files that a pattern matches. Brackets are not wildcards if a file has that very name.</summary>
    public static List<string> Matches(this PSCmdlet cmdlet, string pattern)
    {
        bool isLiteral =
            ExactPathAttribute.IsExact(pattern)
            || !Wildcard.HasWildcards(pattern)
            || (pattern.IndexOfAny(['*', '?']) < 0 && File.Exists(cmdlet.ToFullPath(pattern)));
        return isLiteral ? [cmdlet.ToFullPath(pattern)] : WildcardMatches(cmdlet, pattern);
    }

    /// <summary>Gives the files for a piped path. It skips folders, which Get-ChildItem gives too.</summary>
    public static List<string> PipedFiles(this PSCmdlet cmdlet, string path)
    {
        // Piped text is a pattern only if no file has that very name, which on Windows none can.
        bool mayBePattern = !ExactPathAttribute.IsExact(path) && path.IndexOfAny(['*', '?']) >= 0;
        if (mayBePattern && (Framework.IsWindows || !Exists(cmdlet.ToFullPath(path))))
            return cmdlet.Matches(path);
        string full = cmdlet.ToFullPath(path);
        return Directory.Exists(full) ? [] : [full];
    }

    /// <summary>Gives the files for text that stands where a node could. Text that names no file is refused as data.</summary>
    public static List<string> FilesNamedBy(this PSCmdlet cmdlet, string text)
    {
        try
        {
            bool mayBeName = text.Length > 0 && text.IndexOfAny(['<', '\n', '\0']) < 0;
            if (mayBeName && cmdlet.PipedFiles(text) is var files && files.TrueForAll(File.Exists))
                return files;
        }
        catch (HxException)
        {
            // The error below does not quote the text, which may be a secret.
        }

        throw new HxException(
            HxErrorId.InvalidValue,
            "The input is text, and no file has that name. Give a file, a document or a node. "
                + "To read XML text, use ConvertFrom-HxXml."
        );
    }

    /// <summary>Gives the folder of the PowerShell location, with a separator at its end.</summary>
    public static string CurrentFolder(this PSCmdlet cmdlet)
    {
        // On Unix, finding a location's folder has PowerShell read the list of mounts, which costs more than a save.
        var location = cmdlet.SessionState.Path.CurrentFileSystemLocation;
        string folder = location.Drive?.Name == "/" ? location.Path : location.ProviderPath;
        return folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
    }

    private static bool Exists(string path) => File.Exists(path) || Directory.Exists(path);

    private static List<string> WildcardMatches(PSCmdlet cmdlet, string pattern)
    {
        var paths = new List<string>();
        try
        {
            int nameStart = pattern.LastIndexOfAny(['/', '\\', ':']) + 1;
            string folder = nameStart == 0 ? "." : pattern.Substring(0, nameStart);
            if (!Wildcard.HasWildcards(folder))
            {
                AddFilesIn(cmdlet.ToFullPath(folder), pattern.Substring(nameStart), paths);
            }
            else if (
                cmdlet.GetResolvedProviderPathFromPSPath(pattern, out var provider) is var matches
                && provider.Name == FileSystem
            )
            {
                paths.AddRange(matches.Where(File.Exists));
            }
        }
        catch (Exception error)
            when (error is SessionStateException or WildcardPatternException or IOException or UnauthorizedAccessException)
        {
            throw NotFound(pattern, error.Message);
        }

        return paths.Count > 0 ? paths : throw NotFound(
            pattern,
            "No file matches this pattern. Check the pattern and the current location."
        );
    }

    // As PowerShell matches: without regard to case, and passing over hidden files. Its provider takes several times as long.
    private static void AddFilesIn(string folder, string pattern, List<string> paths)
    {
        var wildcard = new Wildcard(pattern, ignoreCase: true);
        var names = new List<string>();
        foreach (string path in Directory.EnumerateFiles(folder))
        {
            string name = Path.GetFileName(path);
            if (!wildcard.IsMatch(name))
                continue;
            bool isHidden = Framework.IsWindows
                ? (File.GetAttributes(path) & FileAttributes.Hidden) != 0
                : name[0] == '.' && pattern[0] != '.';
            if (!isHidden)
                names.Add(name);
        }

        names.Sort(StringComparer.OrdinalIgnoreCase);
        foreach (string name in names)
            paths.Add(Path.Combine(folder, name));
    }

    private static HxException NotFound(string path, string cause) => new(HxErrorId.PathNotFound, cause, new Location(path));
}
