namespace HierarchyXml.Commands;

internal static class Saving
{
    /// <summary>Carries out a save as -WhatIf and -Confirm allow. The diff is shown first, so that it can be read before answering.</summary>
    public static HxChange Save(this PSCmdlet cmdlet, HxDocument document, string? path, HxSaveOptions options, bool showsDiff)
    {
        var save = new PendingSave(document, path, options);
        if (!save.Changed)
            return save.Commit();

        save.DiffName = cmdlet.ToShortPath(save.Path);
        if (showsDiff)
            DiffDisplay.Show(cmdlet, save.Report(null).Diff);
        if (
            !cmdlet.ShouldProcess(
                "Saving the changes to '" + save.Path + "'.",
                "Save the changes to '" + save.Path + "'?",
                "Confirm",
                out var reason
            )
        )
        {
            return reason == ShouldProcessReason.WhatIf ? save.Preview() : new HxChange(save.Path, null);
        }

        // A warning may be set to stop the script, which must not happen in the middle of a save.
        string? warning = null;
        options.OnWarning = text => warning = text;
        var change = save.Commit();
        if (warning is not null)
            cmdlet.WriteWarning(warning);
        return change;
    }
}
