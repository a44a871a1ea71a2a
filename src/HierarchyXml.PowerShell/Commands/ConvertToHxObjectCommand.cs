namespace HierarchyXml.Commands;

[Cmdlet(VerbsData.ConvertTo, "HxObject")]
[OutputType(typeof(PSObject), typeof(IDictionary), typeof(string))]
public sealed class ConvertToHxObjectCommand : InspectingCommand
{
    private ObjectMapper _mapper = null!;

    [Parameter]
    public SwitchParameter Plain { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string[] AsArray { get; set; } = [];

    [Parameter]
    public SwitchParameter AsHashtable { get; set; }

    private protected override void Begin() =>
        _mapper = new ObjectMapper(
            Plain,
            HxFilter.Any(Array.ConvertAll(AsArray, name => (HxFilter)name)),
            AsHashtable ? ObjectWriter.ToTable : ObjectWriter.ToRecord
        );

    private protected override void Process(HxNode node)
    {
        if (node.Exists)
            WriteObject(node is HxElement element ? _mapper.Map(element) : node.Value);
    }
}
