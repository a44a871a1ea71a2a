namespace HierarchyXml.Commands;

[Cmdlet(VerbsCommon.Remove, "HxElement")]
[OutputType(typeof(HxElement))]
public sealed class RemoveHxElementCommand : ElementEditCommand
{
    private protected override bool WarnsOfNothing => false;

    private protected override bool NeedsLiveNode => false;

    private protected override void Edit(HxElement element) => element.Remove();
}
