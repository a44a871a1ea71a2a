namespace HierarchyXml.Commands;

/// <summary>A cmdlet that reads files named by a path, a wildcard or the pipeline.</summary>
public abstract class FileCommand : ReadingCommand
{
    private protected const string ByPath = "Path";
    private protected const string ByLiteralPath = "LiteralPath";

    private protected FileCommand()
    {
    }

    // Not from the pipeline: the binder would then take a script block in first place for a way to compute the path.
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = ByPath)]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true, ParameterSetName = ByLiteralPath)]
    [Alias("PSPath", "LP")]
    [AllowNull]
    [AllowEmptyCollection]
    public string[]? LiteralPath { get; set; }

    private protected abstract void Process(string path);

    private protected virtual void ProcessAll(List<string> paths)
    {
        foreach (string path in paths) ProcessOne(path);
    }

    private protected void ProcessOne(string path)
    {
        ThrowIfStopping();
        try
        {
            Process(path);
        }
        catch (HxException error)
        {
            Report(error, path);
        }
    }

    private protected sealed override void Process()
    {
        var paths = new List<string>();
        foreach (string? path in LiteralPath ?? Path)
        {
            try
            {
                if (path is null) continue;
                if (LiteralPath is null) this.AddMatches(path, paths);
                else if (MyInvocation.ExpectingInput) this.AddPiped(path, paths);
                else paths.Add(this.ToFullPath(path));
            }
            catch (HxException error)
            {
                Report(error, path);
            }
        }

        ProcessAll(paths);
    }
}
