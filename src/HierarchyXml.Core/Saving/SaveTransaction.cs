using HierarchyXml.Errors;
using HierarchyXml.Platform;
using HierarchyXml.Storage;

namespace HierarchyXml.Saving;

/// <summary>
/// Saves any number of files, and is the only code that does. For each file it writes and flushes a copy, replaces the
/// file with it under a lock, and flushes the folder. Disposing of it removes unused copies and releases its locks.
/// </summary>
/// <param name="wait">How to wait for locks.</param>
/// <param name="allOrNothing">Whether a failure puts back the files that were replaced before it.</param>
internal sealed class SaveTransaction(LockWait wait, bool allOrNothing = false) : IDisposable
{
    // For fewer files than this, starting threads costs more than overlapping the flushes saves.
    private const int FewWrites = 8;

    // Each old file that is being freed keeps a descriptor open.
    private const int MostBeingFreed = 16;

    private readonly Queue<Task> _beingFreed = new();
    private FileLockSet? _locks;
    private int _next;

    /// <summary>The files, in the order in which they are replaced.</summary>
    public List<FileSave> Saves { get; } = [];

    /// <summary>Whether the files were read without their locks, so that each is locked and checked as it is replaced.</summary>
    public bool WasReadAhead { get; set; }

    /// <summary>Locks files that are about to be read and edited. Gives one path for each file.</summary>
    public List<string> Lock(List<string> paths) => (_locks = new FileLockSet()).Take(paths, wait);

    /// <summary>Writes nothing. Gives the changes, or throws the error that a commit is known to run into.</summary>
    public List<HxChange> Preview()
    {
        Saves.ForEach(save => save.Write?.Check());
        return [.. Saves.SelectMany(save => save.Preview())];
    }

    /// <summary>Writes many copies at once, so that their flushes overlap. A commit writes any that are missing.</summary>
    public void StageAhead()
    {
        if (Saves.Count < FewWrites)
            return;

        // A file that fails here is tried again when it is due. The disk may be full, so later copies make room for it.
        ParallelLoop.Run(Saves.Count, ParallelLoop.ForDisk, TryStage);
        if (Saves.FindIndex(save => save.Write is { IsStaged: false }) is >= 0 and var failed)
            DiscardCopies(failed);
    }

    /// <summary>
    /// Saves the next files in order, and gives a result for each. Unless it is all or nothing, it stops after a file
    /// with an error or a warning, as either may end the caller's script. Another call goes on from there.
    /// </summary>
    public List<SaveResult> Commit(int most = int.MaxValue)
    {
        var replaced = new List<FileSave>();
        HxException? error = null;
        try
        {
            if (allOrNothing)
                StageAll();
            while (_next < Saves.Count && replaced.Count < most)
            {
                var save = Saves[_next++];
                Replace(save);
                replaced.Add(save);
                if (!allOrNothing && save.Write?.Warnings.Count > 0)
                    break;
            }
        }
        catch (HxException failure)
        {
            error = failure;
        }
        finally
        {
            if (allOrNothing && replaced.Count < Saves.Count)
                error = RollBack(replaced, error);
            FlushFolders(WritesOf(replaced));
        }

        var results = replaced.ConvertAll(save => new SaveResult(save.Complete(), save.Write?.Warnings));
        if (error is not null)
            results.Add(new SaveResult([], error: error));
        return results;
    }

    /// <summary>Saves bytes that are not a document. Nothing interrupts it.</summary>
    public static void Commit(FileWrite write)
    {
        try
        {
            write.Stage();
            write.Replace(LockWait.Silent);
            FlushFolders([write]);
        }
        finally
        {
            write.DiscardCopy();
        }
    }

    public void Dispose()
    {
        DiscardCopies(0);
        _locks?.Dispose();
    }

    private static List<FileWrite> WritesOf(IEnumerable<FileSave> saves) =>
        [.. saves.Select(save => save.Write).OfType<FileWrite>()];

    private static List<IGrouping<string?, FileWrite>> ByFolder(List<FileWrite> writes) =>
        [.. writes.GroupBy(write => Path.GetDirectoryName(write.Target))];

    private static void FlushFolders(List<FileWrite> writes)
    {
        var folders = ByFolder(writes);
        ParallelLoop.Run(folders.Count, folders.Count < FewWrites ? 1 : ParallelLoop.ForDisk, index =>
        {
            if (FileSystem.Current.FlushFolderOf(folders[index].First().Target) is not { } cause)
                return true;
            foreach (var write in folders[index])
                write.Warn($"The file was saved, but its folder could not be flushed to disk, so a crash may undo that. {cause}");
            return true;
        });
    }

    // Gives the message to report if the old content cannot be put back, or else null.
    private static string? Undo(FileWrite write)
    {
        try
        {
            if (write.Reverse() is { } reverse)
                Commit(reverse);
            write.DiscardBackup();
            return null;
        }
        catch (HxException error)
        {
            string backup = write.BackupPath is { } path ? $" Its old content is in {path}." : "";
            return new Location(error.Path).Describe(
                $"The edit was saved to this file and could not be undone.{backup} Undoing it gave: {error.Cause}"
            );
        }
    }

    // Nearly everything that can fail, above all a full disk, does so here, before any file is touched.
    private void StageAll()
    {
        StageAhead();
        var writes = WritesOf(Saves);
        foreach (var write in writes)
        {
            Interruption.Check();
            write.Stage();
            write.CanBeReversed = true;
        }

        // A long wait is reported, which may stop the script. That must not happen once a file has been replaced.
        foreach (var folder in ByFolder(writes))
            FileSystem.Current.LockFolderOf(folder.First().Target, wait)?.Dispose();
        writes.ForEach(write => write.Check());
    }

    private bool TryStage(int index)
    {
        try
        {
            Interruption.Check();
            Saves[index].Write?.Stage();
            return true;
        }
        catch (HxException)
        {
            return false;
        }
    }

    private void Replace(FileSave save)
    {
        if (!allOrNothing)
            Interruption.Check();
        save.WriteToDevice();
        if (save.Write is not { } write)
            return;
        Action? free = null;
        try
        {
            // A copy that could not be written earlier may need the room that the old files take.
            AwaitFreeing(write.IsStaged ? MostBeingFreed : 0);
            write.Stage();
            using var held = WasReadAhead ? FileLock.ForEdit(save.Path, wait) : null;
            if (WasReadAhead)
                write.CheckSameFile();
            free = Saves.Count < FewWrites ? null : FileSystem.Current.DelayFreeing(write.Target);
            write.Replace(allOrNothing ? LockWait.Silent : wait);
        }
        finally
        {
            write.DiscardCopy();
            if (free is not null)
                _beingFreed.Enqueue(ParallelLoop.Start(free));
        }
    }

    private void AwaitFreeing(int mostLeft)
    {
        while (_beingFreed.Count > mostLeft)
            _beingFreed.Dequeue().Wait();
    }

    // There is one error for all, because the first may stop the script, and a file that was not put back must be named.
    private HxException? RollBack(List<FileSave> replaced, HxException? cause)
    {
        // The copies go first, which makes room for what is put back.
        DiscardCopies(0);
        string failures = string.Join(" ", Enumerable.Reverse(WritesOf(replaced)).Select(Undo).OfType<string>());
        replaced.Clear();
        string outcome = failures.Length > 0 ? failures : "No other file was changed.";
        return cause is null
            ? null
            : new HxException(cause.ErrorId, cause.Cause.TrimEnd('.') + ". " + outcome, new Location(cause.Path), cause);
    }

    private void DiscardCopies(int first)
    {
        AwaitFreeing(0);
        WritesOf(Saves.Skip(first)).ForEach(write => write.DiscardCopy());
    }
}
