using System.Globalization;
using System.Runtime.InteropServices;
using HierarchyXml.Platform;

namespace HierarchyXml.Storage;

/// <summary>
/// Makes the processes on one machine edit a file one after another, so that each reads what the last one saved. It only
/// spares them the error <c>FileChanged</c>. Where the lock cannot be had, the edit goes on and that check protects the file.
/// </summary>
internal sealed class FileLock(Mutex mutex) : IDisposable
{
    /// <summary>Takes the lock for editing a file, by any of its paths. Gives null if there is nothing to release.</summary>
    public static IDisposable? ForEdit(string path, LockWait wait)
    {
        if (Framework.IsLinux && RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.Arm64)
        {
            var metadata = FileStatus.OfPlainFile(path);
            string file = metadata is null ? FileSystem.Current.Resolve(path) : path;
            if (
                (metadata ?? FileIdentity.Look(file)) is not { HasOtherNames: true }
                && FolderByteLock.TryTake(file, Hash(Path.GetFileName(file).ToUpperInvariant()), Wait, out var taken)
            )
            {
                return taken;
            }
        }

        return Named(FileIdentity.LockNameOf(path), Wait);

        bool Wait(Func<bool> tryTake)
        {
            if (wait.Until(tryTake, path, wait.EditTimeout))
                return true;
            wait.EditTimeout = TimeSpan.Zero;
            return false;
        }
    }

    /// <summary>Takes a named lock. <paramref name="wait"/> repeats an attempt, and gives whether it succeeded.</summary>
    public static FileLock? Named(string name, Func<Func<bool>, bool> wait)
    {
        Mutex? mutex = null;
        bool isTaken = false;
        try
        {
            ulong hash = Hash(Framework.IsLinux ? name : name.ToUpperInvariant());
            mutex = SharedMutex.Open(@"Global\HierarchyXml." + hash.ToString("x", CultureInfo.InvariantCulture));
            isTaken = wait(() => mutex.WaitOne(millisecondsTimeout: 20));
        }
        catch (AbandonedMutexException)
        {
            // Its holder was killed, and the lock is ours.
            isTaken = true;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or WaitHandleCannotBeOpenedException
                or NotSupportedException)
        {
            // The name belongs to another user, or the system has no named locks.
        }
        finally
        {
            if (!isTaken)
                mutex?.Dispose();
        }

        return isTaken ? new FileLock(mutex!) : null;
    }

    public void Dispose()
    {
        mutex.ReleaseMutex();
        mutex.Dispose();
    }

    // FNV-1a, as string.GetHashCode differs between processes.
    private static ulong Hash(string text)
    {
        ulong hash = 14695981039346656037;
        foreach (char c in text)
            hash = (hash ^ c) * 1099511628211;
        return hash;
    }
}
