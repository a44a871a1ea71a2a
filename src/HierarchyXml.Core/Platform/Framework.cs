using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HierarchyXml;

/// <summary>The small differences between net8.0 and netstandard2.0. Searches are in <see cref="PlainSearch"/> and its twin.</summary>
internal static class Framework
{
#if NET
    /// <summary>Compiles a loop fully at its first call: a script's first load is often its only one.</summary>
    public const MethodImplOptions HotLoop = MethodImplOptions.AggressiveOptimization;

    public static T[] NewUnclearedArray<T>(int length) => GC.AllocateUninitializedArray<T>(length);

    // The provider is asked directly, as registering it would change the whole process.
    public static Encoding GetEncoding(string name) => CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

    public static Encoding GetEncoding(int codePage) => CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
#else
    public const MethodImplOptions HotLoop = default;

    public static T[] NewUnclearedArray<T>(int length) => new T[length];

    public static Encoding GetEncoding(string name) => Encoding.GetEncoding(name);

    public static Encoding GetEncoding(int codePage) => Encoding.GetEncoding(codePage);
#endif

    public static bool IsWindows => Path.DirectorySeparatorChar == '\\';

    public static bool IsLinux => RuntimeInformation.IsOSPlatform(OSPlatform.Linux);

    public static bool IsMacOS => RuntimeInformation.IsOSPlatform(OSPlatform.OSX);
}
