using System.Globalization;

namespace HierarchyXml;

/// <summary>Puts bytes in a file so that, whatever stops it, the file is the old one or the new one.</summary>
/// <param name="path">The target, which may be a link.</param>
/// <param name="bytes">Its new content.</param>
/// <param name="expected">What it must still hold, or null if anything may be overwritten.</param>
/// <param name="options">Whether to back it up, and whether it may be read-only.</param>
internal sealed class FileWrite(string path, Slice bytes, DocumentFile? expected, HxSaveOptions options)
{
    private readonly FileSystem _system = FileSystem.Current;
    private string _target = "";
    private FileFacts? _facts;

    /// <summary>Raises what can be known to stop the write, without writing.</summary>
    public void Rehearse() =>
        Guard(() =>
        {
            Inspect();
            CheckUnchanged();
            return null;
        });

    /// <summary>Writes the file, and gives the backup's path if one was made.</summary>
    public string? Run() =>
        Guard(() =>
        {
            Inspect();
            if (_facts is { IsRegular: true })
                return Replace(_facts);
            if (_facts is null)
                Create();
            else
                WriteToDevice();
            return null;
        });

    private static void WriteAndFlush(FileStream file, Slice content)
    {
        file.Write(content.Buffer, content.Start, content.Length);
        file.Flush(flushToDisk: true);
    }

    private static string TemporaryIn(string folder, string target)
    {
        string name = Path.GetFileName(target);
        return Path.Combine(folder, "." + name.Substring(0, Math.Min(name.Length, 40)) + "." + Path.GetRandomFileName() + ".tmp");
    }

    private static void Discard(string? file)
    {
        try
        {
            if (file is not null)
                File.Delete(file);
        }
        catch (Exception error) when (FileSystem.IsWriteFault(error))
        {
            // A stray file is better than hiding the error that led here.
        }
    }

    private string? Guard(Func<string?> write)
    {
        try
        {
            return write();
        }
        catch (Exception error) when (FileSystem.IsWriteFault(error))
        {
            throw new HxException(
                HxErrorId.WriteFailed,
                "The file could not be written, and is as it was. " + error.Message,
                new Location(path),
                error
            );
        }
    }

    private void Inspect()
    {
        _target = _system.Resolve(path);
        if (Directory.Exists(_target))
            throw Fault(HxErrorId.WriteFailed, "This is a folder. Give the path of a file.");
        _facts = _system.Inspect(_target);
        if (_facts is null && expected is not null)
            throw Fault(HxErrorId.FileChanged, "The file was removed after it was read. Use -Force to write it again.");
        if (_facts is null && !Directory.Exists(Path.GetDirectoryName(_target)))
            throw Fault(HxErrorId.PathNotFound, "The folder does not exist.");
        if (_facts is { IsReadOnly: true } && !options.Force)
            throw Fault(HxErrorId.ReadOnlyFile, "The file is read-only. Use -Force to write it and leave it read-only.");
    }

    private void CheckUnchanged()
    {
        if (expected is null)
            return;

        using var file = InputFile.OpenShared(_target);
        var rest = expected.Stored;
        var block = new byte[Math.Min(rest.Length + 1, 1 << 16)];
        int count;
        while ((count = file.Read(block, 0, block.Length)) > 0 && rest.StartsWith(new Slice(block, 0, count)))
            rest = rest.From(count);
        if (count > 0 || !rest.IsEmpty)
        {
            throw Fault(
                HxErrorId.FileChanged,
                "The file changed on disk after it was read. Read it again, or use -Force to overwrite that change."
            );
        }
    }

    private void Create()
    {
        string temporary = TemporaryIn(Path.GetDirectoryName(_target)!, _target);
        try
        {
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 1))
                WriteAndFlush(file, bytes);
            using var folder = _system.LockFolderOf(_target);
            File.Move(temporary, _target);
        }
        finally
        {
            Discard(temporary);
        }
    }

    // A pipe or a device must not be renamed over, and has no old content to lose.
    private void WriteToDevice()
    {
        using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        device.Write(bytes.Buffer, bytes.Start, bytes.Length);
    }

    private string? Replace(FileFacts facts)
    {
        string? copy = null;
        string? backup = null;
        try
        {
            string? obstacle = WriteCopy(facts, ref copy);

            // The lock makes the check and the replacement one step for every process that saves through this code.
            using var folder = _system.LockFolderOf(_target);
            CheckUnchanged();
            if (options.Backup)
                WriteBackup(facts, ref backup);
            obstacle ??= _system.Replace(copy!, _target, facts, CheckUnchanged);
            if (obstacle is not null)
                WriteInPlace(facts, obstacle, ref copy);
            else
                copy = null;
            return backup;
        }
        catch (TargetAbsentException error)
        {
            copy = null;
            throw Fault(HxErrorId.WriteFailed, error.Message);
        }
        catch
        {
            // With no copy left to discard, the file may be damaged, and its backup is wanted.
            if (copy is not null)
                Discard(backup);
            throw;
        }
        finally
        {
            Discard(copy);
        }
    }

    /// <summary>Writes the new bytes to a file of their own. Gives the reason if that file cannot take the target's place.</summary>
    private string? WriteCopy(FileFacts facts, ref string? copy)
    {
        try
        {
            bool isAlike = WriteLike(facts, TemporaryIn(Path.GetDirectoryName(_target)!, _target), bytes, ref copy);
            return facts.Links > 1 ? "it has other hard links"
                : isAlike ? null
                : "a new file could not be given its owner and permissions";
        }
        catch (Exception error) when (copy is null && FileSystem.IsRefusal(error))
        {
            // A shared folder does not shield the copy as the target's own may, so here it stays private.
            using var file = _system.CreatePrivate(copy = TemporaryIn(Path.GetTempPath(), _target), _target, facts);
            WriteAndFlush(file, bytes);
            return "its folder is not writable";
        }
    }

    private bool WriteLike(FileFacts facts, string newPath, Slice content, ref string? created)
    {
        using var file = _system.CreatePrivate(newPath, _target, facts);
        created = newPath;
        file.Write(content.Buffer, content.Start, content.Length);
        bool isAlike = _system.CopyPermissions(_target, facts, file, newPath);
        file.Flush(flushToDisk: true);
        return isAlike;
    }

    private void WriteBackup(FileFacts facts, ref string? backup)
    {
        string stem = _target + "." + DateTime.Now.ToString("yyyyMMdd-HHmmss", CultureInfo.InvariantCulture);
        string name = stem + ".bak";
        for (int number = 2; File.Exists(name); number++)
            name = stem + "_" + number.ToString(CultureInfo.InvariantCulture) + ".bak";
        WriteLike(facts, name, expected?.Stored ?? InputFile.ReadStored(_target), ref backup);
    }

    private void WriteInPlace(FileFacts facts, string obstacle, ref string? copy)
    {
        var write = new InPlaceWrite(_target, expected?.Stored ?? InputFile.ReadStored(_target), facts.IsReadOnly);
        try
        {
            write.Run(bytes);
        }
        catch (Exception error) when (write.MayBeDamaged)
        {
            string kept = copy!;
            copy = null;
            throw Fault(
                HxErrorId.WriteFailed,
                $"Writing failed part-way and the file may be damaged. Its complete new content is in {kept}. {error.Message}"
            );
        }

        options.OnWarning?.Invoke(
            new Location(path).Describe($"The file was written in place, and not replaced in one step, because {obstacle}.")
        );
    }

    private HxException Fault(HxErrorId id, string cause) => new(id, cause, new Location(path));
}
