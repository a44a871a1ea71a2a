using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HierarchyXml;

/// <summary>The small differences between net8.0 and netstandard2.0. Searches are in <see cref="PlainSearch"/> and its twin.</summary>
internal static class Framework
{
#if NET
    /// <summary>Compiles a loop fully at its first call: a script's first load is often its only one.</summary>
    public const MethodImplOptions HotLoop = MethodImplOptions.AggressiveOptimization;

    public static byte[] NewUnclearedBytes(int length) => GC.AllocateUninitializedArray<byte>(length);

    // A large index goes on the pinned heap. On the large-object heap, directly after its text, it would start a full collection.
    public static ElementEntry[] NewIndex(int length) =>
        GC.AllocateUninitializedArray<ElementEntry>(length, pinned: length > 3000);

    // The provider is asked directly, as registering it would change the whole process.
    public static Encoding GetEncoding(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

    public static Encoding GetEncoding(int codePage) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

    /// <summary>Reads a file on two threads, into a padded buffer. Gives null if it is too large, or its length changes meanwhile.</summary>
    public static Slice? ReadInHalves(FileStream file)
    {
        long length = file.Length;
        if (length > Limits.TreeBytes)
            return null;

        var whole = Slice.NewPadded((int)length);
        var handle = file.SafeFileHandle;
        (int middle, int first, int second) = (whole.End / 2, 0, 0);
        SecondCore.Run(
            () => first = RandomAccess.Read(handle, whole.Buffer.AsSpan(0, middle), 0),
            () => second = RandomAccess.Read(handle, whole.Buffer.AsSpan(middle), middle)
        );
        return first == middle && second == whole.End - middle ? whole : null;
    }
#else
    public const MethodImplOptions HotLoop = default;

    public static byte[] NewUnclearedBytes(int length) => new byte[length];

    public static ElementEntry[] NewIndex(int length) => new ElementEntry[length];

    public static Encoding GetEncoding(string name) => Encoding.GetEncoding(name);

    public static Encoding GetEncoding(int codePage) => Encoding.GetEncoding(codePage);

    // There is no reading at an offset here, so the file is read in one piece.
    public static Slice? ReadInHalves(FileStream _) => null;
#endif

    public static bool IsWindows => Path.DirectorySeparatorChar == '\\';

    public static bool IsLinux => RuntimeInformation.IsOSPlatform(OSPlatform.Linux);

    public static bool IsMacOS => RuntimeInformation.IsOSPlatform(OSPlatform.OSX);
}
