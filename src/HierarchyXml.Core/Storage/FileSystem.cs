using System.Collections.Concurrent;
using HierarchyXml.Platform;

namespace HierarchyXml.Storage;

/// <summary>What a safe save needs from the system and .NET does not offer on every platform.</summary>
internal abstract class FileSystem
{
    private const int ReadOnlyFileSystem = 30;

    private readonly ConcurrentDictionary<string, bool> _heldByOthers = new();

    public static FileSystem Current { get; } = Framework.IsWindows ? new WindowsFileSystem() : new UnixFileSystem();

    /// <summary>How long to wait for a lock that is held only while a file is replaced.</summary>
    public static TimeSpan LockTimeout => TimeSpan.FromSeconds(Framework.IsWindows ? 30 : 10);

    // .NET reports a file that has reached the size limit as an argument out of range.
    public static bool IsWriteFault(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    /// <summary>Whether creating a file was forbidden, as opposed to failing for lack of space.</summary>
    public static bool IsRefusal(Exception error) =>
        error is UnauthorizedAccessException or IOException { HResult: ReadOnlyFileSystem };

    /// <summary>Follows symbolic links to the file that a path stands for, which need not exist.</summary>
    public abstract string Resolve(string path);

    /// <summary>Takes a resolved path. Gives null if there is no such file.</summary>
    public abstract FileMetadata? Inspect(string path);

    /// <summary>Gives a name that every path to a folder shares, but for case. It never fails.</summary>
    public virtual string IdentifyFolder(string folder) => folder;

    /// <summary>Creates a new file that is never readable by more people than <paramref name="model"/> is.</summary>
    public abstract FileStream CreatePrivate(string path, string model, FileMetadata facts);

    /// <summary>Gives an open file the owner and permissions of <paramref name="model"/>, or else gives false.</summary>
    public abstract bool CopyPermissions(string model, FileMetadata facts, FileStream file, string path);

    /// <summary>
    /// Puts one file in another's place. Gives null, or else why the target cannot be replaced. After any wait it calls
    /// <paramref name="checkAgain"/>, which throws if the target has changed.
    /// </summary>
    public abstract string? Replace(string source, string target, FileMetadata facts, Action checkAgain);

    /// <summary>
    /// Keeps a file's blocks in use until the result is called. Freeing them can take several times as long as the rest of a
    /// replacement, so another thread should do it.
    /// </summary>
    public virtual Action? DelayFreeing(string path) => null;

    /// <summary>Gives a file a name that nothing has yet.</summary>
    public virtual void MoveToNew(string source, string target) => File.Move(source, target);

    /// <summary>Waits until a file's content is on the disk, and throws if it did not get there.</summary>
    public virtual void Flush(FileStream file) => file.Flush(flushToDisk: true);

    /// <summary>Makes the changes to a file's folder durable. Gives the cause if that failed.</summary>
    public virtual string? FlushFolderOf(string path) => null;

    /// <summary>Keeps other savers out of a file's folder until disposed.</summary>
    public abstract IDisposable? LockFolderOf(string path, LockWait wait);

    /// <summary>A program may hold a folder's lock for as long as it runs, so after one timeout this no longer waits.</summary>
    protected bool WaitForFolderOf(string path, Func<bool> tryTake, LockWait wait)
    {
        string folder = Path.GetDirectoryName(path)!;
        bool isTaken = wait.Until(tryTake, path, _heldByOthers.ContainsKey(folder) ? TimeSpan.Zero : LockTimeout);
        _ = isTaken ? _heldByOthers.TryRemove(folder, out _) : _heldByOthers.TryAdd(folder, true);
        return isTaken;
    }
}
