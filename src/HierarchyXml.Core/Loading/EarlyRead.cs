using HierarchyXml.Platform;
using HierarchyXml.Storage;

namespace HierarchyXml.Loading;

/// <summary>A file that was read before it was due, and that other commands may have changed since.</summary>
internal sealed class EarlyRead(DateTime? changeTime, HxDocument document)
{
    /// <summary>For fewer files than this, reading ahead gains nothing.</summary>
    public const int FewFiles = 16;

    private const int MostBytes = 16 << 20;

    public HxDocument Document => document;

    /// <summary>
    /// Reads files on two threads, and gives what <paramref name="prepare"/> makes of each. It stops early if they are large.
    /// A file that has an error gives the default value, so that the caller reads it again and reports that in its place.
    /// </summary>
    public static T?[] Batch<T>(List<string> paths, HxReadOptions options, Func<EarlyRead, T> prepare)
    {
        var results = new T?[paths.Count];
        long bytes = 0;
        int count = ParallelLoop.Run(paths.Count, ParallelLoop.ForProcessor, index =>
        {
            try
            {
                if (Of(paths[index], options) is not { } read)
                    return true;
                Interlocked.Add(ref bytes, read.Document.Tree.Length);
                results[index] = prepare(read);
            }
            catch (HxException)
            {
                results[index] = default;
            }

            return Interlocked.Read(ref bytes) < MostBytes;
        });
        Array.Resize(ref results, count);
        return results;
    }

    /// <summary>Whether the file still holds what was read.</summary>
    public bool IsCurrent()
    {
        var file = document.File!;
        try
        {
            return changeTime is null
                ? InputFile.Holds(file.Path, file.Stored)
                : FileStatus.OfPlainFile(file.Path)?.ChangeTime == changeTime;
        }
        catch (Exception error) when (InputFile.IsReadFault(error))
        {
            return false;
        }
    }

    /// <summary>Gives null for a pipe or a device, which can be read only once.</summary>
    private static EarlyRead? Of(string path, HxReadOptions options)
    {
        // The system's clock for files moves in steps, so a file that changed a moment ago could change again at the same time.
        var settled = DateTime.UtcNow.AddMilliseconds(-50);
        var metadata = Framework.IsLinux ? FileStatus.OfPlainFile(path) : null;
        if (metadata is null && Device.At(path) is not null)
            return null;
        var stored = metadata is { Length: < 1 << 20 } ? Libc.TryRead(path, (int)metadata.Length) : null;
        return new EarlyRead(metadata?.ChangeTime < settled ? metadata.ChangeTime : null, Loader.FromFile(path, options, stored));
    }
}
