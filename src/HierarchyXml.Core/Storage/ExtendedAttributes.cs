using System.Runtime.InteropServices;

namespace HierarchyXml;

/// <summary>Copies a file's access control list, security label and other extended attributes, on Linux and macOS.</summary>
internal static unsafe class ExtendedAttributes
{
    private const string AccessList = "system.posix_acl_access";
    private const int Largest = 64 * 1024;

    /// <summary>Gives false if the access control list could not be made the same.</summary>
    public static bool Copy(string model, int descriptor) =>
        Framework.IsLinux ? CopyOnLinux(model, descriptor) : CopyOnMacOS(model, descriptor);

    private static bool CopyOnLinux(string model, int descriptor)
    {
        fixed (
            byte* path = Libc.Text(model),
                accessList = Libc.Text(AccessList)
        )
        {
            // A new file inherits its folder's default list, which the model may not have.
            _ = fremovexattr(descriptor, accessList);
            return listxattr(path, null, 0) <= 0 || CopyEach(path, descriptor);
        }
    }

    private static bool CopyEach(byte* path, int descriptor)
    {
        var names = new byte[Largest];
        fixed (
            byte* first = names,
                value = new byte[Largest]
        )
        {
            int length = (int)listxattr(path, first, Largest);
            for (int start = 0, end; start < length; start = end + 1)
            {
                var name = new Slice(names, start, end = Search.Find(names, start, length, 0));

                // These two are digests of the old content.
                if (name.Is("security.ima") || name.Is("security.evm"))
                    continue;
                nint size = getxattr(path, first + start, value, Largest);
                if ((size < 0 || fsetxattr(descriptor, first + start, value, size, 0) != 0) && name.Is(AccessList))
                    return false;
            }
        }

        return true;
    }

    private static bool CopyOnMacOS(string model, int descriptor)
    {
        const int ListAndAttributes = 1 | 4;
        using var source = InputFile.OpenShared(model);
        return fcopyfile((int)source.SafeFileHandle.DangerousGetHandle(), descriptor, 0, ListAndAttributes) == 0;
    }

    [DllImport("libc")]
    private static extern nint listxattr(byte* path, byte* names, nint size);

    [DllImport("libc")]
    private static extern nint getxattr(byte* path, byte* name, byte* value, nint size);

    [DllImport("libc")]
    private static extern int fsetxattr(int descriptor, byte* name, byte* value, nint size, int flags);

    [DllImport("libc")]
    private static extern int fremovexattr(int descriptor, byte* name);

    [DllImport("libc")]
    private static extern int fcopyfile(int from, int to, nint state, int flags);
}
