using HierarchyXml.Errors;
using HierarchyXml.Loading;
using HierarchyXml.Platform;
using HierarchyXml.Storage;

namespace HierarchyXml.Saving;

/// <summary>
/// Makes one edit in a batch of files. Other threads read and edit them and stage their copies, while the caller is free to
/// finish the batch before. A file that has anything to report, or that changed after it was read, is left to the caller.
/// </summary>
internal sealed class BatchEdit : IDisposable
{
    /// <summary>This bounds the copies that a killed run leaves, and the files that are saved before they are reported.</summary>
    public const int MostFiles = 128;

    private readonly SaveTransaction _transaction;
    private readonly Queue<SaveResult> _results = new();
    private readonly Task _preparing;
    private (EarlyRead? Read, FileSave? Save)[] _files = [];

    /// <param name="paths">The files, in order.</param>
    /// <param name="options">How to read them.</param>
    /// <param name="edit">Edits a document, and gives its save or null. It is called on several threads at once.</param>
    /// <param name="wait">How to wait for locks.</param>
    public BatchEdit(List<string> paths, HxReadOptions options, Func<HxDocument, FileSave?> edit, LockWait wait)
    {
        _transaction = new SaveTransaction(wait) { WasReadAhead = true };
        _preparing = ParallelLoop.Start(() =>
        {
            _files = EarlyRead.Batch(paths, options, read => TryEdit(read, edit));
            _transaction.Saves.AddRange(_files.Select(file => file.Save).OfType<FileSave>());
            _transaction.StageAhead();
        });
    }

    /// <summary>Whether no file may be replaced until the result of the one before it has been taken.</summary>
    public bool SavesOneAtATime { get; set; }

    public bool IsPrepared => _preparing.IsCompleted;

    /// <summary>Waits until it is prepared, and gives how many files it has taken. Large files end a batch early.</summary>
    public int Count()
    {
        _preparing.GetAwaiter().GetResult();
        return _files.Length;
    }

    /// <summary>Finishes a file, or gives null if the caller must edit it. Files must be asked for in order.</summary>
    public SaveResult? Take(int index)
    {
        if (index >= Count() || _files[index].Read is not { } read)
            return null;
        if (_files[index].Save is null)
            return read.IsCurrent() ? new SaveResult([new HxChange(read.Document.Path!, null, null)]) : null;

        // It stops before a file that is left to the caller, as an error there may be meant to spare the files after it.
        if (_results.Count == 0)
        {
            var due = _files.Skip(index).TakeWhile(file => file.Read is not null);
            _transaction.Commit(SavesOneAtATime ? 1 : due.Count(file => file.Save is not null)).ForEach(_results.Enqueue);
        }

        var result = _results.Dequeue();
        return result.Error?.ErrorId == HxErrorId.FileChanged ? null : result;
    }

    public void Dispose()
    {
        Task.WaitAny(_preparing);
        _transaction.Dispose();
    }

    private static (EarlyRead?, FileSave?) TryEdit(EarlyRead read, Func<HxDocument, FileSave?> edit)
    {
        var warnings = new List<Warning>();
        FileSave? save = null;
        Warnings.Collect(warnings, () => save = edit(read.Document));
        return warnings.Count + read.Document.Warnings.Count > 0 ? default : (read, save?.Changed == true ? save : null);
    }
}
