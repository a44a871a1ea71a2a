using System.ComponentModel;
using System.Runtime.InteropServices;

namespace HierarchyXml;

/// <summary>The calls to the C library of Linux and macOS.</summary>
internal static unsafe class Libc
{
    public const int LongestPath = 4096;
    public const int NotPermitted = 1;
    public const int NoEntry = 2;
    public const int AccessDenied = 13;
    public const int Busy = 16;
    public const int CrossDevice = 18;
    public const int NotFolder = 20;

    public static int WouldBlock => Framework.IsMacOS ? 35 : 11;

    public static byte[] Text(string text) => Utf8Text.Encoding.GetBytes(text + "\0");

    public static Exception Failure(int number) =>
        number is NotPermitted or AccessDenied
            ? new UnauthorizedAccessException(new Win32Exception(number).Message)
            : new IOException(new Win32Exception(number).Message, number);

    public static string? RealPath(string path, byte[] buffer)
    {
        fixed (
            byte* name = Text(path),
                result = buffer
        )
        {
            return realpath(name, result) == 0 ? null : new Slice(buffer, 0, Search.Find(buffer, 0, buffer.Length, 0)).ToString();
        }
    }

    public static string? ReadLink(string path, byte[] buffer)
    {
        fixed (
            byte* name = Text(path),
                result = buffer
        )
        {
            return readlink(name, result, buffer.Length) is > 0 and var length
                ? new Slice(buffer, 0, (int)length).ToString()
                : null;
        }
    }

    public static bool CanWrite(string path)
    {
        fixed (byte* name = Text(path))
        {
            return access(name, 2) == 0;
        }
    }

    /// <summary>Gives the error number, or 0.</summary>
    public static int Rename(string source, string target)
    {
        fixed (
            byte* from = Text(source),
                to = Text(target)
        )
        {
            return rename(from, to) == 0 ? 0 : Marshal.GetLastWin32Error();
        }
    }

    /// <summary>Creates a file for its owner alone. open(2) is variadic and cannot be called portably, so mkstemp makes it.</summary>
    public static void CreatePrivate(string path)
    {
        byte[] template = Text(Path.Combine(Path.GetDirectoryName(path)!, ".XXXXXX"));
        fixed (byte* name = template)
        {
            int descriptor = mkstemp(name);
            if (descriptor < 0)
                throw Failure(Marshal.GetLastWin32Error());
            _ = close(descriptor);
        }

        File.Move(new Slice(template, 0, template.Length - 1).ToString(), path);
    }

    /// <summary>Gives a file's mode, owner and link count, or null if there is no such file.</summary>
    public static FileFacts? Stat(string path)
    {
        fixed (
            byte* name = Text(path),
                data = new byte[256]
        )
        {
            bool isLinux = Framework.IsLinux;
            if ((isLinux ? StatOnLinux(name, data) : StatOnMacOS(name, data)) != 0)
            {
                return Marshal.GetLastWin32Error() is not (NoEntry or NotFolder) and var number ? throw Failure(number) : null;
            }

            return isLinux
                ? new FileFacts
                {
                    Id = (*(ulong*)(data + 136), *(ulong*)(data + 32)),
                    Links = *(uint*)(data + 16),
                    User = *(int*)(data + 20),
                    Group = *(int*)(data + 24),
                    Mode = *(ushort*)(data + 28),
                }
                : new FileFacts
                {
                    Id = (*(uint*)data, *(ulong*)(data + 8)),
                    Mode = *(ushort*)(data + 4),
                    Links = *(ushort*)(data + 6),
                    User = *(int*)(data + 16),
                    Group = *(int*)(data + 20),
                };
        }
    }

    // statx is used because its structure, unlike that of stat, is the same on every processor.
    private static int StatOnLinux(byte* name, byte* data)
    {
        const int CurrentFolder = -100;
        const int BasicFields = 0x7FF;
        try
        {
            return statx(CurrentFolder, name, 0, BasicFields, data);
        }
        catch (EntryPointNotFoundException)
        {
            // musl has had the function only since 1.2.5.
            int call = RuntimeInformation.ProcessArchitecture switch
            {
                Architecture.X64 => 332,
                Architecture.Arm => 397,
                Architecture.X86 => 383,
                _ => 291,
            };
            return (int)syscall(call, CurrentFolder, name, 0, BasicFields, data);
        }
    }

    private static int StatOnMacOS(byte* name, byte* data) =>
        !Framework.IsMacOS ? throw new IOException("Saving over a file is supported on Windows, Linux and macOS.")
        : RuntimeInformation.ProcessArchitecture == Architecture.X64 ? stat64(name, data)
        : stat(name, data);

    [DllImport("libc")]
    public static extern int fchown(int descriptor, int user, int group);

    [DllImport("libc")]
    public static extern int fchmod(int descriptor, int mode);

    [DllImport("libc", SetLastError = true)]
    public static extern int flock(int descriptor, int operation);

    [DllImport("libc")]
    public static extern int fsync(int descriptor);

    [DllImport("libc")]
    public static extern nint opendir(byte* path);

    [DllImport("libc")]
    public static extern int dirfd(nint folder);

    [DllImport("libc")]
    public static extern int closedir(nint folder);

    [DllImport("libc")]
    private static extern nint realpath(byte* path, byte* result);

    [DllImport("libc")]
    private static extern nint readlink(byte* path, byte* result, nint size);

    [DllImport("libc")]
    private static extern int access(byte* path, int mode);

    [DllImport("libc", SetLastError = true)]
    private static extern int rename(byte* from, byte* to);

    [DllImport("libc", SetLastError = true)]
    private static extern int mkstemp(byte* template);

    [DllImport("libc")]
    private static extern int close(int descriptor);

    [DllImport("libc", SetLastError = true)]
    private static extern int statx(int folder, byte* path, int flags, int fields, byte* data);

    [DllImport("libc", SetLastError = true)]
    private static extern nint syscall(nint call, nint folder, byte* path, nint flags, nint fields, byte* data);

    [DllImport("libc", SetLastError = true)]
    private static extern int stat(byte* path, byte* data);

    [DllImport("libc", EntryPoint = "stat$INODE64", SetLastError = true)]
    private static extern int stat64(byte* path, byte* data);
}
