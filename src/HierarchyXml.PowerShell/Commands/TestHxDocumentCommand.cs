namespace HierarchyXml.Commands;

[Cmdlet(VerbsDiagnostic.Test, "HxDocument", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(bool))]
public sealed class TestHxDocumentCommand : ReadingCommand
{
    private SchemaCheck _check = null!;

    // Objects, so that a document given in this place is tested as it is in memory, and not turned into its path.
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public object[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    [ExactPath]
    public string[] LiteralPath { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    [AllowNull]
    [AllowEmptyCollection]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ExactPath]
    public string[] Schema { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string[]? Entry { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        var schemas = new List<string>();
        foreach (string pattern in Schema)
            this.AddMatches(pattern, schemas);
        _check = new SchemaCheck(schemas.ToArray());
    }

    private protected override void Process()
    {
        foreach (string path in LiteralPath)
            TestFile(() => this.ToFullPath(path));
        foreach (object? input in Arguments.BaseOf(InputObject) as object[] ?? [InputObject!, .. Path])
        {
            try
            {
                TestInput(input);
            }
            catch (HxException error)
            {
                Report(error, input);
                WriteObject(false);
            }
        }
    }

    private void TestInput(object? input)
    {
        var paths = new List<string>();
        if (Documents.PathOf(input) is { } pattern)
            this.AddMatches(ExactPathAttribute.PathOf(input) ?? pattern, paths);
        else if (Arguments.ToNode(input) is { Exists: true } node)
            Test(() => Entry is null ? Documents.Around(node) : throw Documents.HasNoEntries());
        foreach (string path in paths)
            TestFile(() => path);
    }

    private void TestFile(Func<string> resolve)
    {
        List<Func<HxDocument>> loads;
        try
        {
            loads = Documents.In(resolve(), Entry, Options);
        }
        catch (HxException error)
        {
            loads = [() => throw error];
        }

        loads.ForEach(load => Test(() => this.WithWarnings(load())));
    }

    private void Test(Func<HxDocument> open)
    {
        List<HxException> problems;
        try
        {
            problems = _check.Run(open(), Options.Mode);
        }
        catch (HxException error)
        {
            problems = [error];
        }

        problems.ForEach(problem => Report(problem));
        WriteObject(problems.Count == 0);
    }
}
