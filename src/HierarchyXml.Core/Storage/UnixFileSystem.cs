using System.Runtime.InteropServices;

namespace HierarchyXml;

internal sealed unsafe class UnixFileSystem : FileSystem
{
    private const int OwnerReadWrite = 0b110_000_000;
    private const int AnyWrite = 0b010_010_010;
    private const int Permissions = 0xFFF;
    private const int MostLinksFollowed = 40;

    public override string Resolve(string path)
    {
        var buffer = new byte[Libc.LongestPath];
        for (int i = 0; i < MostLinksFollowed; i++)
        {
            if (Libc.RealPath(path, buffer) is { } real)
                return real;

            // A link to a file that does not exist yet.
            if (Libc.ReadLink(path, buffer) is not { } next)
                break;
            path = Path.Combine(Path.GetDirectoryName(path)!, next);
        }

        return path;
    }

    public override FileFacts? Inspect(string path)
    {
        if (Libc.Stat(path) is not { } facts)
            return null;
        facts.IsRegular = (facts.Mode & 0xF000) == 0x8000;
        facts.IsReadOnly = (facts.Mode & AnyWrite) == 0 || !Libc.CanWrite(path);
        return facts;
    }

    public override FileStream CreatePrivate(string path, string model, FileFacts facts)
    {
#if NET
        if (!OperatingSystem.IsWindows())
        {
            var mode = (UnixFileMode)(facts.Mode & OwnerReadWrite);
            return new FileStream(
                path,
                new FileStreamOptions
                {
                    Mode = FileMode.CreateNew,
                    Access = FileAccess.Write,
                    BufferSize = 0,
                    UnixCreateMode = mode,
                }
            );
        }
#endif
        Libc.CreatePrivate(path);
        return new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 1);
    }

    // Through the open file, not its name, which whoever owns the folder could point elsewhere.
    public override bool CopyPermissions(string model, FileFacts facts, FileStream file, string path)
    {
        int descriptor = (int)file.SafeFileHandle.DangerousGetHandle();
        var made = Libc.Stat(path);
        bool hasOwner =
            (made?.User == facts.User && made.Group == facts.Group) || Libc.fchown(descriptor, facts.User, facts.Group) == 0;
        if (!hasOwner || !ExtendedAttributes.Copy(model, descriptor))
            return false;
        return Libc.fchmod(descriptor, facts.Mode & Permissions) == 0 || made?.Mode == facts.Mode;
    }

    public override string? Replace(string source, string target, FileFacts facts, Action checkAgain) =>
        Libc.Rename(source, target) switch
        {
            0 => null,
            Libc.NotPermitted or Libc.AccessDenied or Libc.Busy or Libc.CrossDevice =>
                "the system does not let it be replaced, as with a mounted file",
            var number => throw Libc.Failure(number),
        };

    // The folder is locked and not the file, because .NET programs fail to open a file that is locked.
    public override IDisposable? LockFolderOf(string path)
    {
        const int ExclusiveWithoutWaiting = 2 | 4;
        const int Tries = 5000;
        fixed (byte* folder = Libc.Text(Path.GetDirectoryName(path)!))
        {
            nint handle = Libc.opendir(folder);
            if (handle == 0)
                return null;

            // Some other program may hold such a lock for its own ends, so the wait is bounded.
            for (
                int i = 0;
                i < Tries
                    && Libc.flock(Libc.dirfd(handle), ExclusiveWithoutWaiting) != 0
                    && Marshal.GetLastWin32Error() == Libc.WouldBlock;
                i++
            )
            {
                Thread.Sleep(2);
            }

            return new FolderLock(handle);
        }
    }

    private sealed class FolderLock(nint handle) : IDisposable
    {
        public void Dispose()
        {
            _ = Libc.fsync(Libc.dirfd(handle));
            _ = Libc.closedir(handle);
        }
    }
}
