using System.ComponentModel;
using System.Runtime.InteropServices;
using HierarchyXml.Platform;
using HierarchyXml.Text;

namespace HierarchyXml.Storage;

/// <summary>The calls to the C library of Linux and macOS.</summary>
internal static unsafe class Libc
{
    public const int MostLinksFollowed = 40;
    public const int NotPermitted = 1;
    public const int NoEntry = 2;
    public const int Interrupted = 4;
    public const int AccessDenied = 13;
    public const int Busy = 16;
    public const int CrossDevice = 18;
    public const int NotFolder = 20;
    public const int ReadWithoutWaiting = 0x800;

    /// <summary>Refers to a file without opening it, so that a file server sees nothing.</summary>
    public const int PathOnly = 0x200000;

    private const int CloseOnExec = 0x80000;
    private const int Invalid = 22;
    private const int LongestPath = 4096;

    public static int LastError => Marshal.GetLastWin32Error();

    public static int WouldBlock => Framework.IsMacOS ? 35 : 11;

    public static byte[] Text(string text) => Utf8Text.Encoding.GetBytes(text + "\0");

    public static Exception Failure(int number) =>
        number is NotPermitted or AccessDenied
            ? new UnauthorizedAccessException(new Win32Exception(number).Message)
            : new IOException(new Win32Exception(number).Message, number);

    public static bool IsUnsupported(int number) =>
        number == Invalid || (Framework.IsMacOS ? number is 45 or 78 or 102 : number is 38 or 95);

    /// <summary>Gives false if a call was forbidden or unsupported, and throws for a fault such as a full disk.</summary>
    public static bool IsAllowed(int result) =>
        result == 0 || (LastError is NotPermitted or AccessDenied || IsUnsupported(LastError) ? false : throw Failure(LastError));

    public static int DescriptorOf(FileStream file) => (int)file.SafeFileHandle.DangerousGetHandle();

    public static string? RealPath(string path)
    {
        byte* result = stackalloc byte[LongestPath];
        if (realpath(Text(path), result) == 0)
            return null;
        int length = 0;
        while (result[length] != 0)
            length++;
        return Utf8Text.Encoding.GetString(result, length);
    }

    public static string? ReadLink(string path)
    {
        byte* result = stackalloc byte[LongestPath];
        return readlink(Text(path), result, LongestPath) is > 0 and var length
            ? Utf8Text.Encoding.GetString(result, (int)length)
            : null;
    }

    public static ulong MostOpenFiles()
    {
        nuint* limits = stackalloc nuint[2];
        return getrlimit(Framework.IsMacOS ? 8 : 7, limits) == 0 ? limits[0] : ulong.MaxValue;
    }

    public static bool CanWrite(string path) => access(Text(path), 2) == 0;

    /// <summary>Gives the error number, or 0.</summary>
    public static int Rename(string source, string target) => rename(Text(source), Text(target)) == 0 ? 0 : LastError;

    /// <summary>Reads a regular file on Linux with fewer calls than FileStream. Gives null if its length is different.</summary>
    public static Slice? TryRead(string path, int length)
    {
        if (Open(path, ReadWithoutWaiting) is not (>= 0 and var descriptor))
            return null;
        var room = Slice.NewPadded(length + 1);
        int count = Read(descriptor, room.Buffer, 0, length + 1);
        _ = close(descriptor);
        return count == length ? room.Take(length) : null;
    }

    /// <summary>Opens a file on Linux, so that child processes do not inherit it. Gives the descriptor, or -1.</summary>
    public static int Open(string path, int flags, int mode = 0) => open(Text(path), flags | CloseOnExec, mode);

    /// <summary>Gives the count, or -1.</summary>
    public static int Read(int descriptor, byte[] buffer, int offset, int count)
    {
        fixed (byte* first = buffer)
            return (int)read(descriptor, first + offset, count);
    }

    /// <summary>Creates a new file that only its owner can open.</summary>
    public static FileStream CreatePrivate(string path)
    {
        const int NewForWriting = 0x1 | 0x40 | 0x80;

        // open(2) is variadic, and on macOS its last argument cannot be passed from here, so there mkstemp makes the file.
        byte[] name = Text(Path.Combine(Path.GetDirectoryName(path)!, ".XXXXXX"));
        int descriptor = Framework.IsLinux ? Open(path, NewForWriting, 0b110_000_000) : mkstemp(name);
        if (descriptor < 0)
            throw Failure(LastError);

        // It is opened again by name, as Mono cannot take over a descriptor.
        _ = close(descriptor);

        string made = Framework.IsLinux ? path : new Slice(name, 0, name.Length - 1).ToString();
        try
        {
            if (made != path)
                File.Move(made, path);
            return new FileStream(made = path, FileMode.Open, FileAccess.Write, FileShare.Read, bufferSize: 1);
        }
        catch
        {
            _ = unlink(Text(made));
            throw;
        }
    }

    /// <summary>Gives the error number, or 0 if the flush succeeded or the file system does not support it.</summary>
    public static int Flush(int descriptor)
    {
        while (fsync(descriptor) != 0)
        {
            if (LastError != Interrupted)
                return IsUnsupported(LastError) ? 0 : LastError;
        }

        return 0;
    }

    public static void Write(int descriptor, Slice bytes)
    {
        fixed (byte* first = bytes.Buffer)
        {
            while (!bytes.IsEmpty)
            {
                Interruption.Check();
                nint count = write(descriptor, first + bytes.Start, bytes.Length);
                if (count > 0)
                    bytes = bytes.From((int)count);
                else if (LastError == Interrupted || LastError == WouldBlock)
                    Thread.Sleep(1);
                else
                    throw Failure(LastError);
            }
        }
    }

    [DllImport("libc", SetLastError = true)]
    public static extern int fchown(int descriptor, int user, int group);

    [DllImport("libc", SetLastError = true)]
    public static extern int fchmod(int descriptor, int mode);

    [DllImport("libc", SetLastError = true)]
    public static extern int flock(int descriptor, int operation);

    [DllImport("libc", SetLastError = true)]
    public static extern nint opendir(byte[] path);

    [DllImport("libc")]
    public static extern int dirfd(nint folder);

    [DllImport("libc")]
    public static extern int closedir(nint folder);

    [DllImport("libc", SetLastError = true)]
    private static extern int fsync(int descriptor);

    [DllImport("libc", SetLastError = true)]
    private static extern nint read(int descriptor, byte* bytes, nint count);

    [DllImport("libc", SetLastError = true)]
    private static extern nint write(int descriptor, byte* bytes, nint count);

    [DllImport("libc", SetLastError = true)]
    private static extern nint realpath(byte[] path, byte* result);

    [DllImport("libc", SetLastError = true)]
    private static extern nint readlink(byte[] path, byte* result, nint size);

    [DllImport("libc")]
    private static extern int getrlimit(int resource, nuint* limits);

    [DllImport("libc")]
    private static extern int access(byte[] path, int mode);

    [DllImport("libc", SetLastError = true)]
    private static extern int rename(byte[] from, byte[] to);

    [DllImport("libc", SetLastError = true)]
    private static extern int open(byte[] path, int flags, int mode);

    [DllImport("libc", SetLastError = true)]
    private static extern int mkstemp([In, Out] byte[] template);

    [DllImport("libc", SetLastError = true)]
    private static extern int unlink(byte[] path);

    [DllImport("libc")]
    public static extern int close(int descriptor);
}
