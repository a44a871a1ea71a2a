namespace HierarchyXml.Commands;

[Cmdlet(VerbsCommon.Show, "HxTree")]
[OutputType(typeof(string))]
public sealed class ShowHxTreeCommand : NodeCommand
{
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int Depth { get; set; } = int.MaxValue;

    private protected override void Process(HxNode node)
    {
        if (!node.Exists)
            return;
        foreach (string line in TreeDrawing.Lines(Arguments.ToElement(node), Depth))
            WriteObject(line);
    }
}
