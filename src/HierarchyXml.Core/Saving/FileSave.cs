using HierarchyXml.Errors;
using HierarchyXml.Storage;

namespace HierarchyXml.Saving;

/// <summary>One file that is ready to be saved: a document, or an archive with the documents of some entries.</summary>
internal sealed class FileSave
{
    public FileSave(List<HxDocument> documents, string? path, HxSaveOptions options)
    {
        Parts = documents.ConvertAll(document => new PendingSave(document, path, options));
        Changed = Parts.Exists(part => part.Changed);
        if (Changed && Parts[0].Device is null)
            Write = Parts[0].Entry is null ? new(Path, Parts[0].Stored, Parts[0].Expected, options) : WriteArchive(options);
    }

    public List<PendingSave> Parts { get; }

    public string Path => Parts[0].Path;

    public bool Changed { get; }

    /// <summary>Null if nothing changes, or the target is a device.</summary>
    public FileWrite? Write { get; }

    /// <summary>Makes the diffs use a relative path if the file is below a folder, which must end with a separator.</summary>
    public void ShowRelativeTo(string folder)
    {
        if (folder.Length > 1 && Path.StartsWith(folder, StringComparison.Ordinal))
            Parts.ForEach(part => part.DiffName = Path.Substring(folder.Length));
    }

    public List<HxChange> Preview() => Parts.ConvertAll(part => part.Report(null).AsPreview());

    public List<HxChange> Decline() => Parts.ConvertAll(part => new HxChange(Path, part.Entry, null));

    public void WriteToDevice() => Parts[0].Device?.Write(Parts[0].Stored);

    /// <summary>Makes what has been written the documents' new baseline, and gives the changes.</summary>
    public List<HxChange> Complete() =>
        Parts.ConvertAll(part => part.Complete(part.Changed ? Write?.BackupPath : null));

    private FileWrite WriteArchive(HxSaveOptions options)
    {
        var archive = new ArchiveEdit(Path);
        foreach (var part in Parts.Where(part => part.Changed))
            archive.Set(part.Entry!, part.Stored, part.Expected!.Value);
        var built = archive.Build();
        if (archive.FindSignature() is { } signature)
        {
            Warnings.Add(
                new Location(Path).Describe(
                    $"The archive is signed ({signature}), and saving breaks that signature. Sign it again afterwards."
                )
            );
        }

        // Even a forced save expects the archive that it was built from, because it must not overwrite the other entries.
        return new FileWrite(Path, built, archive.Stored, options);
    }
}
