using System.Runtime.InteropServices;

namespace HierarchyXml.Storage;

/// <summary>
/// The lock for editing one file on 64-bit Linux, where a named mutex costs more than editing a small file. It locks one
/// byte of the file's folder, chosen by the file's name. A folder takes only shared locks, so a process sets one, looks
/// for another's, and gives way if it finds one.
/// </summary>
internal sealed unsafe class FolderByteLock(OpenFolder folder, string folderPath, long place) : IDisposable
{
    private const int FindLock = 36;
    private const int SetLock = 37;
    private const short Shared = 0;
    private const short Exclusive = 1;
    private const short Unlocked = 2;

    // A block that edits its own file again must not wait for itself.
    [ThreadStatic]
    private static List<FolderByteLock>? t_held;

    /// <summary>Gives false where there are no such locks. The lock is null if this thread has it, or time ran out.</summary>
    public static bool TryTake(string file, ulong hash, Func<Func<bool>, bool> wait, out FolderByteLock? taken)
    {
        taken = null;
        (string path, long place) = (Path.GetDirectoryName(file) ?? file, (long)(hash >> 2));
        if ((t_held ??= []).Exists(held => held.Is(path, place)))
            return true;
        if (OpenFolder.Of(file) is not { } folder)
            return false;

        var attempt = new FolderByteLock(folder, path, place);
        bool? isOurs = false;
        try
        {
            if (wait(() => (isOurs = attempt.TrySet()) != false) && isOurs == true)
                t_held.Add(taken = attempt);
            return isOurs is not null;
        }
        finally
        {
            if (taken is null)
                attempt.Dispose();
        }
    }

    public void Dispose()
    {
        t_held?.Remove(this);
        Ask(SetLock, Unlocked);
        folder.Dispose();
    }

    [DllImport("libc")]
    private static extern int fcntl(int descriptor, int command, Range* range);

    private bool Is(string otherPath, long otherPlace) => place == otherPlace && FileIdentity.AreSame(folderPath, otherPath);

    // Gives null where the file system has no such locks.
    private bool? TrySet()
    {
        if (Ask(SetLock, Shared) is null || Ask(FindLock, Exclusive) is not { } other)
            return null;
        if (other != Unlocked)
            Ask(SetLock, Unlocked);
        return other == Unlocked;
    }

    private short? Ask(int command, short kind)
    {
        var range = new Range
        {
            Kind = kind,
            Start = place,
            Length = 1,
        };
        return fcntl(folder.Descriptor, command, &range) == 0 ? range.Kind : null;
    }

    // struct flock
    [StructLayout(LayoutKind.Explicit, Size = 32)]
    private struct Range
    {
        [FieldOffset(0)]
        public short Kind;

        [FieldOffset(8)]
        public long Start;

        [FieldOffset(16)]
        public long Length;
    }
}
