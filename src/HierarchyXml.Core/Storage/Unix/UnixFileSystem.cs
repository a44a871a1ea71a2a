using HierarchyXml.Platform;

namespace HierarchyXml.Storage;

internal sealed class UnixFileSystem : FileSystem
{
    private const int AnyWrite = 0b010_010_010;
    private const int Permissions = 0xFFF;

    public override string Resolve(string path)
    {
        for (int i = 0; i < Libc.MostLinksFollowed; i++)
        {
            if (Libc.RealPath(path) is { } real)
                return real;

            // A link to a file that does not exist yet.
            if (Libc.ReadLink(path) is not { } next)
                break;
            path = Path.Combine(Path.GetDirectoryName(path)!, next);
        }

        return path;
    }

    public override FileMetadata? Inspect(string path)
    {
        // On Linux a link is not followed here. If an error left one unresolved, the save is refused and the link is kept.
        if (FileStatus.Of(path, followsLink: false) is not { } facts)
            return null;
        facts.IsReadOnly = (facts.Mode & AnyWrite) == 0 || !Libc.CanWrite(path);
        return facts;
    }

    // It is identified by device and inode, because a folder may be mounted in several places.
    public override string IdentifyFolder(string folder) => FileIdentity.Look(folder)?.Id?.ToString() ?? folder;

    public override FileStream CreatePrivate(string path, string model, FileMetadata facts)
    {
#if NET
        if (!OperatingSystem.IsWindows())
        {
            return new FileStream(
                path,
                new FileStreamOptions
                {
                    Mode = FileMode.CreateNew,
                    Access = FileAccess.Write,
                    BufferSize = 0,
                    UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
                }
            );
        }
#endif
        return Libc.CreatePrivate(path);
    }

    // This uses the open file and not its name, which the folder's owner could point at another file.
    public override bool CopyPermissions(string model, FileMetadata facts, FileStream file, string path)
    {
        int descriptor = Libc.DescriptorOf(file);
        var made = FileStatus.Of(path);
        bool hasOwner =
            (made?.User == facts.User && made.Group == facts.Group)
            || Libc.IsAllowed(Libc.fchown(descriptor, facts.User, facts.Group));
        return hasOwner
            && ExtendedAttributes.Copy(model, descriptor, () =>
                Libc.IsAllowed(Libc.fchmod(descriptor, facts.Mode & Permissions)) || made?.Mode == facts.Mode
            );
    }

    public override string? Replace(string source, string target, FileMetadata facts, Action checkAgain) =>
        Libc.Rename(source, target) switch
        {
            0 => null,
            Libc.NotPermitted or Libc.AccessDenied or Libc.Busy or Libc.CrossDevice =>
                "the system does not allow it to be replaced, as with a mounted file",
            var number => throw Libc.Failure(number),
        };

    public override Action? DelayFreeing(string path) =>
        Framework.IsLinux && Libc.Open(path, Libc.PathOnly) is >= 0 and var descriptor ? () => _ = Libc.close(descriptor) : null;

    // File.Move is not used, because it copies when a rename fails, and could leave half a file.
    public override void MoveToNew(string source, string target)
    {
        if (FileStatus.Of(target) is not null)
            throw new IOException("Another program created the file during the save. Run the command again.");
        if (Libc.Rename(source, target) is not 0 and var number)
            throw Libc.Failure(number);
    }

    // FileStream.Flush ignores the error, which the system reports only once. It runs second, as it flushes more on macOS.
    public override void Flush(FileStream file)
    {
        file.Flush();
        if (Libc.Flush(Libc.DescriptorOf(file)) is not 0 and var number)
            throw Libc.Failure(number);
        if (Framework.IsMacOS)
            base.Flush(file);
    }

    public override string? FlushFolderOf(string path)
    {
        using var folder = OpenFolder.Of(path);
        int number = folder is null ? Libc.LastError : Libc.Flush(folder.Descriptor);

        // A folder that may be written but not listed cannot be flushed by anyone but root.
        return number is 0 or Libc.AccessDenied ? null : Libc.Failure(number).Message;
    }

    // The folder is locked and not the file, because .NET programs fail to open a file that is locked.
    public override IDisposable? LockFolderOf(string path, LockWait wait)
    {
        var folder = OpenFolder.Of(path);
        try
        {
            if (folder is not null)
                WaitForFolderOf(path, folder.TryLock, wait);
        }
        finally
        {
            if (folder is { IsLocked: false })
                folder.Dispose();
        }

        return folder is { IsLocked: true }
            ? folder
            : FileLock.Named(Path.GetDirectoryName(path)!, take => wait.Until(take, path, LockTimeout));
    }
}
