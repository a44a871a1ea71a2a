using HierarchyXml.Errors;
using HierarchyXml.Text;

namespace HierarchyXml.Storage;

/// <summary>The steps that write one regular file. Whatever stops them, the file is the old one or the new one.</summary>
/// <param name="path">The target, which may be a link.</param>
/// <param name="bytes">Its new content.</param>
/// <param name="expected">What it must still hold, or null if anything may be overwritten.</param>
/// <param name="options">Whether to back it up, and whether it may exist or be read-only.</param>
internal sealed class FileWrite(string path, Slice bytes, Slice? expected, HxSaveOptions options)
{
    private readonly FileSystem _system = FileSystem.Current;
    private FileMetadata? _metadata;
    private CopyAndBackup? _side;
    private string? _obstacle;
    private Slice? _old;

    public string? BackupPath => _side?.Backup;

    /// <summary>The file with links followed, once it has been staged.</summary>
    public string Target { get; private set; } = "";

    /// <summary>Whether the old content is kept for <see cref="Reverse"/>.</summary>
    public bool CanBeReversed { get; set; }

    public bool IsStaged { get; private set; }

    public List<string> Warnings { get; } = [];

    public static HxException MayNotBeOverwritten(string path) =>
        new(
            HxErrorId.FileExists,
            "The file exists, and -NoClobber forbids overwriting it. Give another path, or leave out -NoClobber.",
            new Location(path)
        );

    /// <summary>Throws the error that the write is known to run into, without writing.</summary>
    public void Check() =>
        Guard(() =>
        {
            if (!IsStaged)
                Inspect();
            CheckUnchanged();
        });

    /// <summary>Writes and flushes the new copy, unless that is done. <see cref="DiscardCopy"/> must follow.</summary>
    public void Stage() =>
        Guard(() =>
        {
            if (IsStaged)
                return;
            Inspect();
            _side = new CopyAndBackup(Target, _metadata);
            _obstacle = _side.WriteCopy(bytes);
            IsStaged = true;
        });

    /// <summary>Throws unless the target is still the file that the copy was made for, with the same owner and mode.</summary>
    public void CheckSameFile() =>
        Guard(() =>
        {
            if (_system.Resolve(path) != Target || _system.Inspect(Target)?.IsLike(_metadata!) != true)
                throw Changed();
        });

    /// <summary>Puts the copy in the target's place. The caller must then flush the folder.</summary>
    public void Replace(LockWait wait) =>
        Guard(() =>
        {
            // The locks make the check and the replacement one step for every process that saves through this code.
            // The folder's lock does not keep out a process that knows the file by a name in another folder.
            using var ofFile = _metadata is { HasOtherNames: true, Id: { } id }
                ? FileLock.Named("writing " + id, take => wait.Until(take, path, FileSystem.LockTimeout))
                : null;
            using var ofFolder = _system.LockFolderOf(Target, wait);
            if (_metadata is null)
                _system.MoveToNew(_side!.Copy!, Target);
            else
                Replace(_metadata, _side!);

            if (_obstacle is not null)
                Warn($"The file was written in place, and not replaced in one step, because {_obstacle}.");
            else
                _side!.ReleaseCopy();
        });

    /// <summary>Gives the write that restores the old content. If the file is new, it deletes it and gives null.</summary>
    public FileWrite? Reverse()
    {
        if (_old is { } old)
            return new FileWrite(path, old, bytes, new HxSaveOptions { Force = options.Force });
        Guard(() => File.Delete(Target));
        return null;
    }

    public void DiscardCopy()
    {
        _side?.DiscardCopy();
        IsStaged = false;
    }

    public void DiscardBackup() => _side?.DiscardBackup();

    public void Warn(string text) => Warnings.Add(new Location(path).Describe(text));

    private void Guard(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (FileSystem.IsWriteFault(error))
        {
            throw Fault(HxErrorId.WriteFailed, "The file could not be written, and is as it was. " + error.Message, error);
        }
    }

    private void Inspect()
    {
        Target = _system.Resolve(path);
        if (Directory.Exists(Target))
            throw Fault(HxErrorId.WriteFailed, "This is a folder. Give the path of a file.");
        _metadata = _system.Inspect(Target);
        if (_metadata is { IsRegular: false })
            throw Fault(HxErrorId.WriteFailed, "This is not a regular file, so it was not replaced. Give another path.");
        if (_metadata is not null && options.NoClobber)
            throw MayNotBeOverwritten(path);
        if (_metadata is null && expected is not null)
            throw Fault(HxErrorId.FileChanged, "The file was removed after it was read. Use -Force to write it again.");
        if (_metadata is null && !Directory.Exists(Path.GetDirectoryName(Target)))
            throw Fault(HxErrorId.PathNotFound, "The folder does not exist. Create it first with New-Item -ItemType Directory.");
        if (_metadata is { IsReadOnly: true } && !options.Force)
            throw Fault(HxErrorId.ReadOnlyFile, "The file is read-only. Use -Force to write it and leave it read-only.");
    }

    private void CheckUnchanged()
    {
        if (expected is { } content && !InputFile.Holds(Target, content))
            throw Changed();
    }

    private HxException Changed() =>
        Fault(
            HxErrorId.FileChanged,
            "The file changed on disk after it was read. Read it again, or use -Force to overwrite that change."
        );

    private Slice ReadOld() => _old ??= expected ?? InputFile.ReadStored(Target);

    private void Replace(FileMetadata metadata, CopyAndBackup side)
    {
        InPlaceWrite? inPlace = null;
        CheckUnchanged();
        try
        {
            if (CanBeReversed)
                ReadOld();
            if (options.Backup)
                side.WriteBackup(ReadOld());
            _obstacle ??= _system.Replace(side.Copy!, Target, metadata, CheckUnchanged);
            if (_obstacle is not null)
                (inPlace = new InPlaceWrite(Target, ReadOld(), metadata.IsReadOnly)).Run(bytes);
        }
        catch (TargetAbsentException error)
        {
            side.ReleaseCopy();
            throw Fault(HxErrorId.WriteFailed, error.Message, error);
        }
        catch (Exception error)
        {
            if (inPlace?.MayBeDamaged != true && File.Exists(Target))
            {
                side.DiscardBackup();
                throw;
            }

            // The copy and the backup may be all that is left.
            string cause = $"Writing failed part-way and the file may be damaged. Its complete new content is in {side.Copy}. ";
            side.ReleaseCopy();
            throw Fault(HxErrorId.WriteFailed, cause + error.Message, error);
        }
    }

    private HxException Fault(HxErrorId id, string cause, Exception? inner = null) => new(id, cause, new Location(path), inner);
}
