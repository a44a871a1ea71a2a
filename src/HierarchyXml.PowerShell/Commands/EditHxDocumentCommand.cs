namespace HierarchyXml.Commands;

[Cmdlet(VerbsData.Edit, "HxDocument", DefaultParameterSetName = ByPath, SupportsShouldProcess = true)]
[OutputType(typeof(HxChange))]
public sealed class EditHxDocumentCommand : FileCommand, IDisposable
{
    private const string NoEdit = "There is no edit to make. Give a script block, -Set, -Update or -Remove.";

    private readonly List<string> _gathered = [];
    private readonly LockWait _wait;
    private readonly Progress _progress;
    private SettingsEdit? _settings;
    private EditBlock? _block;
    private EditQueue? _queue;
    private int _finished;

    public EditHxDocumentCommand() => (_wait, _progress) = (new LockWait(WriteWarning), new Progress(this, "Editing XML files"));

    [Parameter(Position = 1, ParameterSetName = ByPath)]
    [Parameter(Position = 0, ParameterSetName = ByLiteralPath)]
    [ValidateNotNull]
    public ScriptBlock? ScriptBlock { get; set; }

    // An object, as it may be a table, the path of a JSON file, or what ConvertFrom-Json gives.
    [Parameter]
    [ValidateNotNull]
    public object? Set { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? Update { get; set; }

    [Parameter]
    public IDictionary? Variable { get; set; }

    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(PathCompleter))]
    [NotANode]
    public string[]? Remove { get; set; }

    [Parameter]
    public SwitchParameter AllOrNothing { get; set; }

    [Parameter]
    public SwitchParameter AsXml { get; set; }

    [Parameter]
    public SwitchParameter PreserveWhitespace { get; set; }

    [Parameter]
    public SwitchParameter Backup { get; set; }

    [Parameter]
    public SwitchParameter Diff { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private HxSaveOptions SaveOptions => new() { Backup = Backup, Force = Force };

    void IDisposable.Dispose() => _queue?.Dispose();

    private protected override void Begin()
    {
        base.Begin();
        bool hasPaths = (Set ?? Update ?? Remove) is not null;
        if (ScriptBlock is null && !hasPaths)
            throw new HxException(HxErrorId.InvalidValue, NoEdit);
        _settings = !hasPaths ? null : new SettingsEdit(
            Values.Entry.ListOf(Set is null ? null : this.ToTable(Set, "-Set")),
            Remove ?? [],
            Values.Entry.ListOf(Update is null ? null : this.ToTable(Update, "-Update")),
            Arguments.ToDictionary(Variable)
        );

        // A block could see that files are read ahead. With -Force nothing would notice that one had changed since.
        bool readsAhead = ScriptBlock is null && Entry is null && !Force && _settings!.IsShareable && this.SavesUnasked();
        _queue = new EditQueue(this, readsAhead ? StartBatch : null, EditEach);
    }

    private protected override void Process(List<string> paths)
    {
        if (AllOrNothing)
            _gathered.AddRange(paths);
        else
            _queue!.Add(paths);
    }

    private protected override void End()
    {
        try
        {
            if (AllOrNothing && !HasFailed)
                EditTogether(_gathered).ForEach(WriteObject);
            _queue!.Flush();
        }
        finally
        {
            _progress.Finish();
        }
    }

    private void EditEach(List<string> paths, BatchEdit? batch)
    {
        int index = 0;
        ForEach(paths, path =>
        {
            _progress.Show(path, MyInvocation.ExpectingInput ? -1 : (double)_finished++ / _queue!.Count);
            if (batch?.Take(index++) is not { } result)
            {
                EditTogether([path]).ForEach(WriteObject);
                return;
            }

            var change = result.Unwrap(WriteWarning)[0];
            if (change.Changed && Diff)
                DiffDisplay.Show(this, change);
            if (change.Changed)
                WriteVerbose($"Saving the changes to '{path}'.");
            WriteObject(change);
        });
    }

    private BatchEdit StartBatch(List<string> paths)
    {
        string folder = this.CurrentFolder();
        return new BatchEdit(paths, Options, Prepare, _wait)
        {
            // The next command may stop the pipeline when it sees a result, and then expects later files to be untouched.
            SavesOneAtATime = MyInvocation.PipelinePosition < MyInvocation.PipelineLength,
        };

        FileSave? Prepare(HxDocument document)
        {
            _settings!.Apply(document.Root);
            var save = document.Top.IsTouched ? new FileSave([document], null, SaveOptions) : null;
            save?.ShowRelativeTo(folder);
            return save;
        }
    }

    // It goes on after a failure, so that one run shows all that is wrong. The locks are released before the results are written.
    private List<HxChange> EditTogether(List<string> named)
    {
        using var transaction = new SaveTransaction(_wait, AllOrNothing);
        var paths = transaction.Lock(named);
        var files = new List<List<HxDocument>>();
        using (var held = new HeldDocuments())
        {
            ForEach(paths, path =>
            {
                if (AllOrNothing)
                    _progress.Show(path, (double)files.Count / paths.Count);
                if (Edit(path) is not { } documents)
                    return;
                documents.ForEach(held.Add);
                files.Add(documents);
            });
        }

        if (files.Count < paths.Count)
            return [];
        files.ForEach(documents => transaction.Saves.Add(this.PrepareSave(documents, null, SaveOptions)));
        return this.Save(transaction, Diff);
    }

    /// <summary>Gives a file's document, or those of its entries, or null if an edit failed.</summary>
    private List<HxDocument>? Edit(string path)
    {
        if (Device.At(path) is not null)
            throw Device.CannotBeEdited(path);
        if (Entry is not null)
            return EditEntries(path);
        var document = Load(path);
        return Edit(document) ? [document] : null;
    }

    private List<HxDocument>? EditEntries(string path)
    {
        using var held = new HeldDocuments();
        long size = 0;
        int count = ForEachEntry(path, (archive, entry) =>
        {
            // All are held until the archive is saved, so the limit is on their sum.
            if (size > Limits.TreeBytes)
                return;
            var document = WithWarnings(Loader.FromEntry(archive, entry, Options));
            if ((size += document.SourceBytes.Length) > Limits.TreeBytes)
                throw Limits.TooLarge(path);
            if (Edit(document))
                held.Add(document);
        });
        if (held.Documents.Count == count)
            return held.Documents;
        if (held.Documents.Count > 0)
            WriteWarning($"Not saved: {path}: An archive is saved only if the edit succeeds for each entry that -Entry names.");
        return null;
    }

    private bool Edit(HxDocument document)
    {
        if (_settings is not null)
            WithWarnings(() => _settings.Apply(document.Root));
        if (ScriptBlock is null)
            return true;

        _block ??= new EditBlock(this, ScriptBlock);
        return AsXml || PreserveWhitespace ? EditAsXml(_block, document) : _block.Run(document);
    }

    private bool EditAsXml(EditBlock block, HxDocument document)
    {
        var dom = new ScriptDocument(document, PreserveWhitespace, Options);
        if (!block.Run(document, dom))
            return false;
        WithWarnings(() => dom.WriteBack());
        return true;
    }
}
