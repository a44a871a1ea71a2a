namespace HierarchyXml.Commands.Files;

/// <summary>Runs a save transaction as -WhatIf and -Confirm allow.</summary>
internal static class CmdletSave
{
    /// <summary>Prepares the save of one file: a document, or the documents of one archive.</summary>
    public static FileSave PrepareSave(this HxCommand cmdlet, List<HxDocument> documents, string? path, HxSaveOptions options)
    {
        documents.ForEach(RepeatedChildren.WarnOfLostEdit);
        FileSave save = null!;
        cmdlet.WithWarnings(() => save = new FileSave(documents, path, options));
        if (save.Changed)
            save.ShowRelativeTo(cmdlet.CurrentFolder());
        return save;
    }

    /// <summary>Asks about each file that changes. One that is declined means that none is saved.</summary>
    public static List<HxChange> Save(this HxCommand cmdlet, SaveTransaction transaction, bool showsDiff)
    {
        bool isPreview = false;
        foreach (var save in transaction.Saves.Where(save => save.Changed))
        {
            // The diff comes first, so that it can be read before the question is answered.
            if (showsDiff)
                save.Preview().ForEach(change => DiffDisplay.Show(cmdlet, change));
            string changes = Describe(save);
            if (cmdlet.ShouldProcess($"Saving {changes}.", $"Save {changes}?", "Confirm", out var reason))
                continue;
            if (reason != ShouldProcessReason.WhatIf)
                return [.. transaction.Saves.SelectMany(declined => declined.Decline())];
            isPreview = true;
        }

        return isPreview ? transaction.Preview() : [.. transaction.Commit().SelectMany(file => file.Unwrap(cmdlet.WriteWarning))];
    }

    /// <summary>Whether saves go ahead with no preview and no question.</summary>
    public static bool SavesUnasked(this HxCommand cmdlet)
    {
        var bound = cmdlet.MyInvocation.BoundParameters;
        bool asks = bound.TryGetValue("Confirm", out object? confirm)
            ? LanguagePrimitives.IsTrue(confirm)
            : cmdlet.GetVariableValue("ConfirmPreference") is not (ConfirmImpact.High or ConfirmImpact.None);
        return !asks && !cmdlet.IsBound("Debug") && !cmdlet.IsPreview();
    }

    /// <summary>Whether -WhatIf is in force.</summary>
    public static bool IsPreview(this HxCommand cmdlet) =>
        LanguagePrimitives.IsTrue(
            cmdlet.MyInvocation.BoundParameters.TryGetValue("WhatIf", out object? given)
                ? given
                : cmdlet.GetVariableValue("WhatIfPreference")
        );

    /// <summary>Gives the words for a save in a question or a note, such as "the changes to 'web.config'".</summary>
    public static string Describe(FileSave save)
    {
        var entries = save.Parts.FindAll(part => part.Changed && part.Entry is not null).ConvertAll(part => $"'{part.Entry}'");
        return Printable.Of($"the changes to {(entries.Count == 0 ? "" : EntryNames.List(entries) + " in ")}'{save.Path}'");
    }
}
