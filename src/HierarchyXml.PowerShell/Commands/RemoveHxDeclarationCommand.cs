namespace HierarchyXml.Commands;

[Cmdlet(VerbsCommon.Remove, "HxDeclaration")]
[OutputType(typeof(HxDocument))]
public sealed class RemoveHxDeclarationCommand : EditCommand
{
    private protected override bool NeedsLiveNode => false;

    private protected override void Edit(HxNode node) => Journal.Run(() => DeclarationEdit.Remove(node.Anchor.Owner));
}
