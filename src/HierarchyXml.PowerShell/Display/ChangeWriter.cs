namespace HierarchyXml.Commands;

/// <summary>Carries out a save as -WhatIf and -Confirm allow, and prepares its report for display.</summary>
internal static class ChangeWriter
{
    private const string Action = "Save changes";

    public static HxChange Save(this PSCmdlet cmdlet, HxDocument document, string? path, HxSaveOptions options, bool showsDiff)
    {
        // A warning may be set to stop the script, which must not happen in the middle of a save.
        string? warning = null;
        options.OnWarning = text => warning = text;

        var save = new PendingSave(document, path, options);
        if (save.Changed)
        {
            string question = "Save the changes to '" + save.Path + "'?";
            if (showsDiff) question = DiffColour.Paint(cmdlet, cmdlet.Named(save.Report(null)).Diff) + "\n" + question;
            if (!cmdlet.ShouldProcess("Saving the changes to '" + save.Path + "'.", question, Action, out var reason))
            {
                return reason == ShouldProcessReason.WhatIf ? cmdlet.Named(save.Preview()) : new HxChange(save.Path, null);
            }
        }

        var change = cmdlet.Named(save.Commit());
        if (warning is not null) cmdlet.WriteWarning(warning);
        return change;
    }

    public static void WriteChange(this PSCmdlet cmdlet, HxChange change, bool showsDiff) => cmdlet.WriteObject(showsDiff ? WithDiffView(cmdlet, change) : change);

    private static HxChange Named(this PSCmdlet cmdlet, HxChange change)
    {
        if (change.Changed) change.DiffName = cmdlet.ToShortPath(change.Path);
        return change;
    }

    private static PSObject WithDiffView(PSCmdlet cmdlet, HxChange change)
    {
        string backup = change.BackupPath is null ? "" : "\nBackup: " + change.BackupPath;
        var shown = PSObject.AsPSObject(change);
        shown.TypeNames.Insert(0, "HierarchyXml.HxChange#Diff");
        shown.Properties.Add(new PSNoteProperty("Display", (change.Diff.Length > 0 ? DiffColour.Paint(cmdlet, change.Diff) : change.ToString()) + backup));
        return shown;
    }
}
