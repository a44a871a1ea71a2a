using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using static HierarchyXml.Storage.Win32;

namespace HierarchyXml.Storage;

internal sealed unsafe class WindowsFileSystem : FileSystem
{
    private const FileAttributes KeptAttributes =
        FileAttributes.Hidden | FileAttributes.System | FileAttributes.NotContentIndexed;

    /// <summary>This also gives the name in the case that it has on disk, or replacing the file would change its case.</summary>
    public override string Resolve(string path)
    {
        FoundFile found;
        nint search = File.Exists(path) ? FindFirstFileW(Long(path), &found) : -1;
        if (search == -1)
            return path;
        _ = FindClose(search);
        path = Path.Combine(Path.GetDirectoryName(path)!, new string((&found)->Name));
        if ((found.Attributes & FileAttributes.ReparsePoint) == 0)
            return path;

        using var file = OpenToAsk(path);
        var buffer = new char[32 * 1024];
        int length = file.IsInvalid ? 0 : GetFinalPathNameByHandleW(file, buffer, buffer.Length, 0);
        return length > 0 && length < buffer.Length ? Plain(new string(buffer, 0, length)) : path;
    }

    public override FileMetadata? Inspect(string path)
    {
        const int FileNotFound = 2;
        const int DiskFile = 1;
        if (!File.Exists(path))
            return null;

        using var file = OpenToAsk(path);
        if (file.IsInvalid)
            return Marshal.GetLastWin32Error() is var error and not FileNotFound ? throw Fault(error) : null;
        var facts = FactsOf(file);
        facts.IsRegular = GetFileType(file) == DiskFile;
        return facts;
    }

    public override string IdentifyFolder(string folder)
    {
        using var handle = OpenToAsk(folder);
        return (handle.IsInvalid ? null : FactsOf(handle).Id?.ToString()) ?? folder;
    }

    public override FileStream CreatePrivate(string path, string model, FileMetadata facts)
    {
        const int GenericWrite = 0x40000000;
        int flags = (int)(File.GetAttributes(model) & FileAttributes.Encrypted);
        fixed (byte* descriptor = WindowsSecurity.PrivateDescriptorLike(model))
        {
            var security = new SecurityAttributes(descriptor);
            var file = CreateFileW(Long(path), GenericWrite, FileShare.Read, &security, FileMode.CreateNew, flags, 0);
            return file.IsInvalid ? throw Fault(Marshal.GetLastWin32Error()) : new(file, FileAccess.Write, bufferSize: 1);
        }
    }

    public override bool CopyPermissions(string model, FileMetadata facts, FileStream file, string path) =>
        WindowsSecurity.Copy(model, path);

    public override string? Replace(string source, string target, FileMetadata facts, Action checkAgain) =>
        new FileSwap(ReplaceKeepingAttributes, (from, to) => ErrorOf(MoveFileW(Long(from), Long(to))), Thread.Sleep).Run(
            source,
            target,
            checkAgain
        );

    public override IDisposable? LockFolderOf(string path, LockWait wait) =>
        FileLock.Named("folder " + IdentifyFolder(Path.GetDirectoryName(path)!), take => WaitForFolderOf(path, take, wait));

    // Opening with no access rights works on a folder too, and on a file that another program has locked.
    private static SafeFileHandle OpenToAsk(string path)
    {
        const int BackupSemantics = 0x02000000;
        return CreateFileW(Long(path), 0, FileShare.ReadWrite | FileShare.Delete, null, FileMode.Open, BackupSemantics, 0);
    }

    private static FileMetadata FactsOf(SafeFileHandle file)
    {
        FileInformation known;
        if (!GetFileInformationByHandle(file, &known))
            return new FileMetadata();
        ulong number = ((ulong)known.NumberHigh << 32) | known.NumberLow;
        return new FileMetadata
        {
            Id = number is 0 or ulong.MaxValue ? null : (known.Volume, number),
            Links = known.Links,
            IsReadOnly = (known.Attributes & FileAttributes.ReadOnly) != 0,
        };
    }

    // ReplaceFile refuses a read-only file, and does not promise to carry the other attributes over.
    private static int ReplaceKeepingAttributes(string source, string target, string aside)
    {
        var attributes = File.GetAttributes(target);
        bool isReadOnly = (attributes & FileAttributes.ReadOnly) != 0;
        File.SetAttributes(source, (attributes & KeptAttributes) | FileAttributes.Archive);
        if (isReadOnly)
            File.SetAttributes(target, attributes & ~FileAttributes.ReadOnly);

        int error = ErrorOf(ReplaceFileW(Long(target), Long(source), Long(aside), 0, 0, 0));
        if (isReadOnly)
        {
            // If the target is gone, either of the other two files may still take its place.
            foreach (string path in File.Exists(target) ? [target] : new[] { source, aside })
                _ = SetFileAttributesW(Long(path), error == 0 ? attributes | FileAttributes.Archive : attributes);
        }

        return error;
    }
}
