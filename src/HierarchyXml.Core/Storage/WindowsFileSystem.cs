using System.ComponentModel;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace HierarchyXml;

internal sealed unsafe class WindowsFileSystem : FileSystem
{
    private const int OwnerInformation = 1;
    private const int AccessListInformation = 4;
    private const int ErrorAccessDenied = 5;

    public override string Resolve(string path)
    {
        if (!File.Exists(path) || (File.GetAttributes(path) & FileAttributes.ReparsePoint) == 0)
            return path;

        using var file = InputFile.OpenShared(path);
        var buffer = new char[32 * 1024];
        string real = new(buffer, 0, GetFinalPathNameByHandleW(file.SafeFileHandle, buffer, buffer.Length, 0));
        return real.StartsWith(@"\\?\UNC\", StringComparison.Ordinal) ? @"\" + real.Substring(7)
            : real.StartsWith(@"\\?\", StringComparison.Ordinal) ? real.Substring(4)
            : path;
    }

    public override FileFacts? Inspect(string path)
    {
        const int VolumeField = 7;
        const int LinkCountField = 10;
        const int NumberField = 11;
        if (!File.Exists(path))
            return null;

        using var file = InputFile.OpenShared(path);
        uint* information = stackalloc uint[13];
        bool isKnown = GetFileInformationByHandle(file.SafeFileHandle, information);
        ulong number = isKnown ? ((ulong)information[NumberField] << 32) | information[NumberField + 1] : 0;
        return new FileFacts
        {
            Id = number is 0 or ulong.MaxValue ? null : (information[VolumeField], number),
            Links = isKnown ? information[LinkCountField] : 1,
            IsReadOnly = (File.GetAttributes(path) & FileAttributes.ReadOnly) != 0,
        };
    }

    public override FileStream CreatePrivate(string path, string model, FileFacts facts)
    {
        const int GenericWrite = 0x40000000;
        const int ShareRead = 1;
        const int CreateNew = 1;
        const int Normal = 0x80;
        const ushort Protected = 0x1000;

        // Protected, so that the folder adds nothing to the model's list. ReplaceFile later carries over the target's own.
        byte[]? descriptor = ReadSecurity(model, AccessListInformation);
        fixed (byte* security = descriptor)
        {
            if (descriptor is not null)
                _ = SetSecurityDescriptorControl(security, Protected, Protected);
            var attributes = new SecurityAttributes
            {
                Length = sizeof(SecurityAttributes),
                Descriptor = security,
                InheritHandle = 0,
            };
            var handle = CreateFileW(path, GenericWrite, ShareRead, &attributes, CreateNew, Normal, 0);
            if (!handle.IsInvalid)
                return new FileStream(handle, FileAccess.Write, bufferSize: 1);

            var error = new Win32Exception(Marshal.GetLastWin32Error());
            handle.Dispose();
            throw error.NativeErrorCode == ErrorAccessDenied
                ? new UnauthorizedAccessException(error.Message)
                : new IOException(error.Message);
        }
    }

    public override bool CopyPermissions(string model, FileFacts facts, FileStream file, string path) =>
        ReadSecurity(model, OwnerInformation) is not { } owner
        || owner.SequenceEqual(ReadSecurity(path, OwnerInformation) ?? [])
        || SetFileSecurityW(path, OwnerInformation, owner);

    public override bool TryReplace(string source, string target, FileFacts facts)
    {
        var attributes = File.GetAttributes(target);
        if (facts.IsReadOnly)
            File.SetAttributes(target, attributes & ~FileAttributes.ReadOnly);
        try
        {
            File.Replace(source, target, null);
            return true;
        }
        catch (Exception error) when (IsWriteFault(error))
        {
            // A program that holds the file open may forbid replacing it. ReplaceFile can also fail after removing it.
            if (File.Exists(target))
                return false;
            File.Move(source, target);
            return true;
        }
        finally
        {
            if (facts.IsReadOnly)
                File.SetAttributes(target, attributes);
        }
    }

    public override IDisposable? LockFolderOf(string path) =>
        FileTurn.Take(Path.GetDirectoryName(path)!, TimeSpan.FromSeconds(10));

    /// <summary>Gives null on a file system that has no security.</summary>
    private static byte[]? ReadSecurity(string path, int information)
    {
        _ = GetFileSecurityW(path, information, null, 0, out int length);
        var descriptor = new byte[length];
        return length > 0 && GetFileSecurityW(path, information, descriptor, length, out _) ? descriptor : null;
    }

    [DllImport("kernel32", CharSet = CharSet.Unicode, SetLastError = true)]
    private static extern SafeFileHandle CreateFileW(
        string path,
        int access,
        int share,
        SecurityAttributes* security,
        int disposition,
        int flags,
        nint template
    );

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    private static extern int GetFinalPathNameByHandleW(SafeFileHandle file, [Out] char[] path, int length, int flags);

    [DllImport("kernel32")]
    private static extern bool GetFileInformationByHandle(SafeFileHandle file, uint* information);

    [DllImport("advapi32", CharSet = CharSet.Unicode)]
    private static extern bool GetFileSecurityW(
        string path,
        int information,
        [Out] byte[]? descriptor,
        int length,
        out int needed
    );

    [DllImport("advapi32", CharSet = CharSet.Unicode)]
    private static extern bool SetFileSecurityW(string path, int information, byte[] descriptor);

    [DllImport("advapi32")]
    private static extern bool SetSecurityDescriptorControl(byte* descriptor, ushort mask, ushort bits);

    private struct SecurityAttributes
    {
        public int Length;
        public byte* Descriptor;
        public int InheritHandle;
    }
}
