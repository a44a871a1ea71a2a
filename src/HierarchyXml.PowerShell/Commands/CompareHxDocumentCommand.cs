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
        var reference = this.ToElementOrLoad(Reference, Options);
        var difference = this.ToElementOrLoad(Difference, Options);
        if (reference.Exists && difference.Exists)
        {
            IReadOnlyList<HxDifference> found = [];
            new SlipWarnings(this).Watch(() => found = reference.Compare(difference, Key, Ordered));
            WriteObject(found, enumerateCollection: true);
        }
        // Silence would mean that the two are the same, so only an empty pipeline may pass in silence.
        else if (!MyInvocation.ExpectingInput)
        {
            throw new HxException(
                HxErrorId.NoMatch,
                $"There is nothing to compare: -{(reference.Exists ? nameof(Difference) : nameof(Reference))} is missing."
            );
        }
    }
}
