namespace HierarchyXml.Commands;

[Cmdlet(VerbsData.Compare, "HxDocument")]
[OutputType(typeof(HxDifference))]
public sealed class CompareHxDocumentCommand : ReadingCommand
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyCollection]
    public PSObject? Reference { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyCollection]
    public PSObject? Difference { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Key { get; set; } = [];

    [Parameter]
    public SwitchParameter Ordered { get; set; }

    private protected override void Process()
    {
        var differences = new Comparison(Key, Ordered).Run(this.ToElementOrLoad(Reference, Options), this.ToElementOrLoad(Difference, Options));
        WriteObject(differences.ToList(), enumerateCollection: true);
    }
}
