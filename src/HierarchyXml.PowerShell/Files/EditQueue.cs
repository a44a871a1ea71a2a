using System.Management.Automation.Runspaces;
using Language = System.Management.Automation.Language;

namespace HierarchyXml.Commands.Files;

/// <summary>Divides the files of Edit-HxDocument into batches, and starts each batch before it finishes the one before.</summary>
/// <param name="cmdlet">The cmdlet whose files these are.</param>
/// <param name="start">Starts to prepare a batch. Without it, each file is edited by itself as soon as it is added.</param>
/// <param name="finish">Saves and reports a batch.</param>
internal sealed class EditQueue(FileCommand cmdlet, Func<List<string>, BatchEdit>? start, Action<List<string>, BatchEdit?> finish)
    : IDisposable
{
    // The first batches are slow while their code is compiled, and meanwhile the pipeline should go on.
    private const int MostStarted = 3;

    private readonly int? _scriptDepth =
        start is not null && cmdlet.MyInvocation.ExpectingInput && !MayHavePipelineVariable() ? ScriptDepth() : null;
    private readonly Queue<(List<string> Paths, BatchEdit? Batch)> _started = new();
    private List<string> _waiting = [];

    /// <summary>How many files have been added.</summary>
    public int Count { get; private set; }

    /// <summary>Adds the files of one argument or piped object. They may wait for more.</summary>
    public void Add(List<string> paths)
    {
        Count += paths.Count;
        foreach (string path in paths)
        {
            _waiting.Add(path);
            if (_waiting.Count == BatchEdit.MostFiles)
                StartWaiting();
        }

        if (Count <= EarlyRead.FewFiles || !IsUnobserved())
            Flush();
    }

    public void Flush()
    {
        if (_waiting.Count > 0)
            StartWaiting();
        while (_started.Count > 0)
            Finish(_started.Dequeue());
    }

    public void Dispose()
    {
        while (_started.Count > 0)
            _started.Dequeue().Batch?.Dispose();
    }

    private static IEnumerable<CallStackFrame>? CallStack => Runspace.DefaultRunspace?.Debugger?.GetCallStack();

    private static int? ScriptDepth() => CallStack?.Count();

    // A later command would get one file's result while the variable holds another file. Only the pipeline's text shows this.
    private static bool MayHavePipelineVariable()
    {
        Language.Parser.ParseInput(CallStack?.FirstOrDefault()?.Position.Text ?? "", out var tokens, out _);
        var names = tokens.OfType<Language.ParameterToken>().Select(token => token.ParameterName.ToUpperInvariant());
        return tokens.Any(token => token.Kind == Language.TokenKind.SplattedVariable)
            || names.Any(name => name == "PV" || name.StartsWith("PI", StringComparison.Ordinal));
    }

    // A script that writes a path may go on to use the edited file, and a command that writes text may then pause for hours.
    private bool IsUnobserved() =>
        _scriptDepth is not null
        && (cmdlet.MyInvocation.PipelinePosition == 1 || ExactPathAttribute.IsExact(cmdlet.LiteralPath?.FirstOrDefault() ?? ""))
        && ScriptDepth() <= _scriptDepth;

    private void StartWaiting()
    {
        _started.Enqueue(Start(_waiting));
        _waiting = [];
        while (_started.Count > (_started.Peek().Batch?.IsPrepared == false ? MostStarted : 1))
            Finish(_started.Dequeue());
    }

    private (List<string>, BatchEdit?) Start(List<string> paths) =>
        (paths, paths.Count >= EarlyRead.FewFiles ? start?.Invoke(paths) : null);

    // A batch of large files takes only the first of its paths, and the rest make a new batch.
    private void Finish((List<string> Paths, BatchEdit? Batch) started)
    {
        var (paths, batch) = started;
        int count;
        using (batch)
            finish(paths.GetRange(0, count = batch?.Count() ?? paths.Count), batch);
        if (count < paths.Count)
            Finish(Start(paths.GetRange(count, paths.Count - count)));
    }
}
