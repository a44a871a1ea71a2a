using HierarchyXml.Platform;

namespace HierarchyXml.Loading;

/// <summary>Loads a list of files on two threads, a batch ahead of the caller, as most of a small file's time is spent waiting for the system.</summary>
internal sealed class ReadAhead(List<string> paths, HxReadOptions options)
{
    private const int FewFiles = 16;
    private const int MostFiles = 512;

    // Large files are not held in numbers: a batch ends once it has this much.
    private const int MostBytes = 4 << 20;

    private readonly object?[] _results = new object?[paths.Count];
    private int _claimed;
    private long _batchBytes;

    /// <summary>Gives a file's document, or throws its error. Files must be asked for in order, once each.</summary>
    public HxDocument Take(int index)
    {
        if (_results[index] is null && paths.Count - index >= FewFiles && Environment.ProcessorCount > 1)
            LoadBatch(index);
        object result = _results[index] ?? HxDocument.Load(paths[index], options);
        _results[index] = null;
        return result as HxDocument ?? throw (HxException)result;
    }

    private void LoadBatch(int first)
    {
        int limit = Math.Min(paths.Count, first + MostFiles);
        _claimed = first - 1;
        _batchBytes = 0;
        SecondCore.Run(() => LoadUpTo(limit), Interruption.Carry(() => LoadUpTo(limit)));
    }

    private void LoadUpTo(int limit)
    {
        while (Interlocked.Read(ref _batchBytes) < MostBytes && Interlocked.Increment(ref _claimed) is var index && index < limit)
        {
            try
            {
                var document = HxDocument.Load(paths[index], options);
                _results[index] = document;
                Interlocked.Add(ref _batchBytes, document.Tree.Length);
            }
            catch (HxException error)
            {
                _results[index] = error;
            }
        }
    }
}
