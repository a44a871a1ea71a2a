using HierarchyXml.Storage;

namespace HierarchyXml;

/// <summary>What a save did, or would do.</summary>
public sealed class HxChange
{
    private Func<string>? _makeDiff;

    internal HxChange(string path, string? entryName, Func<string>? makeDiff, string? backupPath = null)
    {
        Path = path;
        EntryName = entryName;
        Changed = makeDiff is not null;
        BackupPath = backupPath;
        _makeDiff = makeDiff;
    }

    /// <summary>The file's full path.</summary>
    public string Path { get; }

    /// <summary>The entry concerned, if the file is an archive, or null.</summary>
    public string? EntryName { get; }

    /// <summary>Whether the bytes of the file, or of the entry, change.</summary>
    public bool Changed { get; }

    /// <summary>Whether the change was only previewed, so that the file is as it was.</summary>
    public bool IsPreview { get; private set; }

    /// <summary>A unified diff of the text, or an empty string. It may hold secrets.</summary>
    public string Diff
    {
        get
        {
            // Both texts are let go of once the diff is made.
            field ??= _makeDiff?.Invoke() ?? "";
            _makeDiff = null;
            return field;
        }
    }

    /// <summary>The copy of the old file, if one was made.</summary>
    public string? BackupPath { get; }

    /// <summary>Says whether the file changed, without the diff.</summary>
    public override string ToString() => (Changed ? "Changed: " : "Unchanged: ") + EntryNames.Join(Path, EntryName);

    internal HxChange AsPreview()
    {
        IsPreview = Changed;
        return this;
    }
}
