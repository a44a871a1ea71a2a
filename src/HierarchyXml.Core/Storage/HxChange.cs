namespace HierarchyXml;

/// <summary>What a save did, or would do.</summary>
public sealed class HxChange
{
    private Func<string, string>? _makeDiff;

    internal HxChange(string path, Func<string, string>? makeDiff, string? backupPath = null)
    {
        Path = DiffName = path;
        Changed = makeDiff is not null;
        BackupPath = backupPath;
        _makeDiff = makeDiff;
    }

    /// <summary>The file's full path.</summary>
    public string Path { get; }

    /// <summary>Whether the file's bytes change.</summary>
    public bool Changed { get; }

    /// <summary>A unified diff of the text, or an empty string. It may hold secrets.</summary>
    public string Diff
    {
        get
        {
            // Both texts are let go of once the diff is made.
            field ??= _makeDiff?.Invoke(DiffName) ?? "";
            _makeDiff = null;
            return field;
        }
    }

    /// <summary>The copy of the old file, if one was made.</summary>
    public string? BackupPath { get; }

    /// <summary>What the diff's header calls the file.</summary>
    internal string DiffName { get; set; }

    /// <summary>Says whether the file changed, without the diff.</summary>
    public override string ToString() => (Changed ? "Changed: " : "Unchanged: ") + Path;
}
