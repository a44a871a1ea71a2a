namespace HierarchyXml.Commands;

/// <summary>A cmdlet that reads files named by a path, a wildcard or the pipeline.</summary>
public abstract class FileCommand : ReadingCommand
{
    private protected const string ByPath = "Path";
    private protected const string ByLiteralPath = "LiteralPath";

    private protected FileCommand() { }

    // Not from the pipeline, or PowerShell would treat a script block in first position as a way to compute the path.
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = ByPath)]
    [SupportsWildcards]
    [ExactPath]
    public string[] Path { get; set; } = [];

    [Parameter(
        Mandatory = true,
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true,
        ParameterSetName = ByLiteralPath
    )]
    [Alias("PSPath", "LP")]
    [AllowNull]
    [AllowEmptyCollection]
    [ExactPath(AsList = true)]
    public string[]? LiteralPath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string[]? Entry { get; set; }

    /// <summary>Whether there may be more than one document, so that a table of nodes should name their files.</summary>
    private protected bool ReadsSeveral { get; private set; }

    /// <summary>Processes the files of one argument or one piped object.</summary>
    private protected abstract void Process(List<string> paths);

    /// <summary>Processes each entry that -Entry names, going on after an error. Gives how many there are.</summary>
    private protected int ForEachEntry(string path, Action<ArchiveFile, string> process)
    {
        var archive = new ArchiveFile(path);
        var entries = archive.Match(Entry!);
        ForEach(entries, entry => process(archive, entry));
        return entries.Count;
    }

    private protected sealed override void Process()
    {
        var paths = new List<string>();
        ForEach((LiteralPath ?? Path).Where(path => path is not null), path =>
        {
            if (LiteralPath is null)
                paths.AddRange(this.Matches(path));
            else if (MyInvocation.ExpectingInput)
                paths.AddRange(this.PipedFiles(path));
            else
                paths.Add(this.ToFullPath(path));
        });
        ReadsSeveral = paths.Count > 1 || MyInvocation.ExpectingInput || Entry is not null;
        Process(paths);
    }
}
