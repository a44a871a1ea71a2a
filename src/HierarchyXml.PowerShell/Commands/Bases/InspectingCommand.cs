namespace HierarchyXml.Commands;

/// <summary>A cmdlet that only looks at nodes, and so takes files as well as documents and nodes.</summary>
public abstract class InspectingCommand : ReadingCommand, IDisposable
{
    private readonly UnsavedEdits.Source _source = new();
    private bool _sawInput;
    private bool _readsSeveral;

    private protected InspectingCommand() { }

    // PSObject, because the binder would unroll the missing element on its way to any narrower type.
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [Alias("PSPath", "LP", "L")]
    [ValidateNotNullOrEmpty]
    [ExactPath]
    public string[]? LiteralPath { get; set; }

    // On these cmdlets -Entry is older than -Encoding and -Entity, so it keeps the short forms that they share.
    [Parameter]
    [Alias("E", "En", "Ent")]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string[]? Entry { get; set; }

    [Parameter]
    public new IDictionary? Entity
    {
        get => base.Entity;
        set => base.Entity = value;
    }

    /// <summary>What is being processed, as it was given, or the document of a file.</summary>
    private protected object? Input { get; private set; }

    /// <summary>Whether anything has arrived, even if it was only null.</summary>
    private protected bool SawInput => HasFailed || _sawInput;

    private protected bool HasNothingToRead => !HasInput && (Patterns ?? LiteralPath) is null;

    private bool HasInput => MyInvocation.ExpectingInput || IsBound(nameof(InputObject));

    private object[]? Patterns => (this as IPathParameters)?.Path;

    // PowerShell calls this when the whole pipeline is over, which End is too early to know.
    void IDisposable.Dispose()
    {
        _source.IsRunning = false;
        GC.SuppressFinalize(this);
    }

    private protected override void Begin()
    {
        base.Begin();
        RefuseBoth(Patterns is not null, LiteralPath is not null, "-Path and -LiteralPath");
        RefuseBoth((Patterns ?? LiteralPath) is not null, HasInput, "A path and other input");
    }

    private protected virtual HxNode ToNode(object? input) => Arguments.ToNode(input);

    private protected abstract void Process(HxNode node);

    private protected sealed override void Process()
    {
        if ((Patterns ?? LiteralPath) is not { } named)
        {
            _readsSeveral = MyInvocation.ExpectingInput || Arguments.BaseOf(InputObject) is ICollection { Count: > 1 };
            ForEach(Arguments.Items(InputObject), ProcessInput);
            return;
        }

        _readsSeveral = named.Length > 1 || (Arguments.BaseOf(Patterns?.FirstOrDefault()) is string first && first.Contains('*'));
        ForEach(named.Select(Arguments.BaseOf), item =>
        {
            if (item is string path)
                ForEach(Patterns is null ? [this.ToFullPath(path)] : this.Matches(path), ProcessFile);
            else
                ProcessInput(item);
        });
    }

    private void ProcessInput(object? input)
    {
        if (input is string text)
        {
            ForEach(this.FilesNamedBy(text), ProcessFile);
        }
        else if (input is FileSystemInfo or PathInfo { Provider.Name: "FileSystem" })
        {
            if (Documents.PathOf(input) is { } path && !(MyInvocation.ExpectingInput && Directory.Exists(path)))
                ProcessFile(path);
        }
        else
        {
            ProcessNode(input is not null && Entry is not null ? throw Documents.HasNoEntries() : input);
        }
    }

    private void ProcessFile(string path) =>
        ForEach(Documents.In(path, Entry, Options), load =>
        {
            var document = load();
            document.IsOneOfSeveral = _readsSeveral || Entry is not null;
            UnsavedEdits.Track(document, _source);
            ProcessNode(WithWarnings(document));
        });

    private void ProcessNode(object? input)
    {
        (_sawInput, Input) = (true, input);
        Process(ToNode(input));
    }
}
