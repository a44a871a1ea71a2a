namespace HierarchyXml.Commands;

[Cmdlet(VerbsCommunications.Read, "HxElement", DefaultParameterSetName = ByPath)]
[OutputType(typeof(HxElement), typeof(HxData))]
public sealed class ReadHxElementCommand : FileCommand, IMatchParameters
{
    private HxFilter[] _filters = [];

    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [NotANode]
    public string? Name { get; set; }

    [Parameter]
    [Alias("V", "Va")]
    public object? Value { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Property { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Child { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object[]? Filter { get; set; }

    [Parameter]
    public IDictionary? Variable { get; set; }

    [Parameter]
    public SwitchParameter IgnoreCase { get; set; }

    [Parameter]
    public SwitchParameter AsData { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        _filters = Criteria.Of(this);
    }

    private protected override void Process(List<string> paths) => ForEach(paths, Read);

    private void Read(string path)
    {
        if (Entry is null)
            Read(InputFile.Open(path), path);
        else
            ForEachEntry(path, (archive, entry) => Read(archive.Open(entry), EntryNames.Join(path, entry)));
    }

    // The file is open only within this call, so it is closed however the pipeline stops.
    private void Read(InputFile input, string path)
    {
        using var reader = new ElementStream(input, Options);
        var progress = new Progress(this, "Reading XML");
        int warned = 0;
        reader.Pulse = share =>
        {
            Interruption.Check();
            progress.Show(path, share);
        };

        try
        {
            bool foundAny = false;
            foreach (var element in reader.ReadElements(_filters))
            {
                WriteNewWarnings();
                WriteObject(AsData ? HxData.Of(element) : ReadsSeveral ? HxColumns.WithFile(element) : element);
                foundAny = true;
            }

            if (!foundAny && FindMistake(path) is { } advice)
                WriteWarning(new Location(path).Describe("Read-HxElement found nothing. " + advice));
        }
        catch (HxException error)
        {
            WriteNewWarnings();
            Report(error);
        }

        WriteNewWarnings();
        progress.Finish();

        void WriteNewWarnings()
        {
            while (warned < reader.Warnings.Count)
                WriteWarning(reader.Warnings[warned++]);
        }
    }

    // Evidence takes a second reading, which is worth it only for a small file. A pipe has no length, and cannot be read twice.
    private string? FindMistake(string path)
    {
        const int SmallFile = 4 * 1024 * 1024;
        var sought = new Selector(_filters).Path;
        if (
            Entry is not null
            || new FileInfo(path).Length is 0 or > SmallFile
            || path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            || path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)
        )
        {
            return sought.Fault?.Cause;
        }

        return MissAdvice.OnPath(HxDocument.Load(path, Options).Top, sought, PathUse.Query, isDeep: !sought.IsAnchored);
    }
}
