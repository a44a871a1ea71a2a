namespace HierarchyXml.Commands;

/// <summary>A cmdlet that changes nodes in memory. It takes no part in -WhatIf, so that the save can preview the real result.</summary>
public abstract class EditCommand : NodeCommand
{
    private bool _sawNode;

    private protected EditCommand() { }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>Removing what is already gone is success, and so passes in silence.</summary>
    private protected virtual bool WarnsOfNothing => true;

    private protected abstract void Edit(HxNode node);

    private protected virtual void WriteResult() => WriteObject(Input);

    private protected sealed override void Process(HxNode node)
    {
        if (!node.Exists)
            return;
        _sawNode = true;
        Edit(node);
        if (PassThru)
            WriteResult();
    }

    private protected override void End()
    {
        if (!_sawNode && !HasFailed && WarnsOfNothing)
            WarnOfNothing();
    }

    private void WarnOfNothing() =>
        WriteWarning(
            $"{MyInvocation.MyCommand.Name} changed nothing, because it was given no node. Add -Required to the query before it to learn why."
        );
}
