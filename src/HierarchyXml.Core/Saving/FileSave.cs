using HierarchyXml.Errors;
using HierarchyXml.Storage;
using HierarchyXml.Text;

namespace HierarchyXml.Saving;

/// <summary>One replacement of one file: by a document, or by its archive with the documents of some entries.</summary>
internal sealed class FileSave
{
    private readonly HxSaveOptions _options;
    private readonly Slice? _oldArchive;
    private Slice _newArchive;

    public FileSave(List<PendingSave> parts, HxSaveOptions options)
    {
        Parts = parts;
        _options = options;
        foreach (var part in parts)
            Changed |= part.Changed;
        if (Changed && parts[0].Entry is not null)
            _oldArchive = PrepareArchive();
    }

    public List<PendingSave> Parts { get; }

    public string Path => Parts[0].Path;

    public bool Changed { get; }

    /// <summary>What should be heard before the save is decided on, or null.</summary>
    public string? Caution { get; private set; }

    /// <summary>Reports the changes, and raises what a write is known to run into.</summary>
    public List<HxChange> Preview()
    {
        if (Changed && Parts[0].Device is null)
            NewWrite(default).Rehearse();
        return Parts.ConvertAll(part => part.Report(null).AsPreview());
    }

    public List<HxChange> Decline() => Parts.ConvertAll(part => new HxChange(Path, part.Entry, null));

    public List<HxChange> Commit()
    {
        if (Parts[0].Device is { } device)
        {
            device.Write(Parts[0].Stored);
            return [Parts[0].Report(null)];
        }

        var write = NewWrite();
        write?.Run();
        return Complete(write);
    }

    /// <summary>Gives the write that the save needs, if any, for a caller who runs it together with others.</summary>
    public FileWrite? NewWrite() => Changed ? NewWrite(_oldArchive is null ? Parts[0].Stored : _newArchive) : null;

    /// <summary>Makes what has been written the documents' new baseline.</summary>
    public List<HxChange> Complete(FileWrite? write) =>
        Parts.ConvertAll(part => part.Complete(part.Changed ? write?.BackupPath : null));

    // Even a forced save expects the archive that it was built from, as the other entries are not its to overwrite.
    private FileWrite NewWrite(Slice stored) => new(Path, stored, _oldArchive ?? Parts[0].Expected, _options);

    private Slice PrepareArchive()
    {
        var archive = new ArchiveEdit(Path);
        foreach (var part in Parts.Where(part => part.Changed))
            archive.Set(part.Entry!, part.Stored, part.Expected!.Value);
        _newArchive = archive.Build();
        if (archive.FindSignature() is { } signature)
        {
            Caution = new Location(Path).Describe(
                $"The archive is signed ({signature}), and saving breaks that signature. Sign it again afterwards."
            );
        }

        return archive.Stored;
    }
}
