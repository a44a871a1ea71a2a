namespace HierarchyXml.Commands;

[Cmdlet(VerbsData.Edit, "HxDocument", DefaultParameterSetName = ByPath, SupportsShouldProcess = true)]
[OutputType(typeof(HxChange))]
public sealed class EditHxDocumentCommand : FileCommand
{
    // ForEach-Object sets $_ in the block's own session state, and the redirections show what the block reported.
    // They must stand on a script block: on ForEach-Object itself, the errors of its block would go straight to the host.
    private const string Runner = @"$input | . { $input | Microsoft.PowerShell.Core\ForEach-Object -Process $args[0] } $args[0] 2>&1 3>&1";

    private static readonly TimeSpan s_patience = TimeSpan.FromMinutes(2);

    private ScriptBlock? _runner;
    private Progress? _progress;
    private int _count;

    [Parameter(Mandatory = true, Position = 1, ParameterSetName = ByPath)]
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = ByLiteralPath)]
    public ScriptBlock ScriptBlock { get; set; } = null!;

    [Parameter]
    public SwitchParameter Backup { get; set; }

    [Parameter]
    public SwitchParameter Diff { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void Prepare(List<string> paths) => _count = paths.Count;

    private protected override void Process(string path, int index)
    {
        (_progress ??= new Progress(this, "Editing XML files")).Show(path, MyInvocation.ExpectingInput ? -1 : (double)index / _count);
        HxChange change;
        using (FileTurn.Take(FileSystem.Current.Resolve(path), s_patience, ThrowIfStopping))
        {
            var document = Load(path);
            if (!RunBlock(document)) return;
            change = this.Save(document, null, new HxSaveOptions { Backup = Backup, Force = Force }, Diff);
        }

        WriteObject(change);
    }

    private protected override void End() => _progress?.Finish();

    /// <summary>Gives whether the block ran without an error. Its output is dropped, so that only changes are emitted.</summary>
    private bool RunBlock(HxDocument document)
    {
        var written = new List<object?>();
        try
        {
            foreach (var item in InvokeCommand.InvokeScript(useLocalScope: false, _runner ??= InvokeCommand.NewScriptBlock(Runner), new[] { document }, ScriptBlock)) written.Add(item?.BaseObject);
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            written.Add(error.ErrorRecord);
        }

        foreach (object? item in written)
        {
            if (item is WarningRecord warning) WriteWarning(warning.Message);
            if (item is ErrorRecord record) WriteError(ForFile(record, document.Path!));
        }

        return !written.Exists(item => item is ErrorRecord);
    }

    // A new record, which keeps the id and says which file was left unsaved.
    private static ErrorRecord ForFile(ErrorRecord record, string path) =>
        new(record.Exception, record.FullyQualifiedErrorId.Split(',')[0], record.CategoryInfo.Category, path) { ErrorDetails = new ErrorDetails($"{record} The file was not saved{(record.ToString().Contains(path) ? "" : ": " + path)}.") };
}
