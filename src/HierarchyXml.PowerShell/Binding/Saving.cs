namespace HierarchyXml.Commands;

/// <summary>Carries out saves as -WhatIf and -Confirm allow.</summary>
internal static class Saving
{
    private enum Answer
    {
        Yes,
        No,
        WhatIf,
    }

    public static HxChange Save(this HxCommand cmdlet, HxDocument document, string? path, HxSaveOptions options, bool showsDiff)
    {
        Repeats.WarnOfLostEdit(document);
        var save = new PendingSave(document, path, options);
        if (Ask(cmdlet, save, showsDiff) is not Answer.Yes and var answer)
            return answer == Answer.WhatIf ? save.Preview() : new HxChange(save.Path, null);

        var warnings = HoldWarnings(options);
        var change = save.Commit();
        warnings.ForEach(cmdlet.WriteWarning);
        return change;
    }

    /// <summary>Saves every document to its own file, or none. After an error it gives no changes.</summary>
    public static List<HxChange> SaveAll(this HxCommand cmdlet, List<HxDocument> documents, HxSaveOptions options, bool showsDiff)
    {
        documents.ForEach(Repeats.WarnOfLostEdit);
        var saves = documents.ConvertAll(document => new PendingSave(document, null, options));
        bool isPreview = false;
        foreach (var save in saves)
        {
            var answer = Ask(cmdlet, save, showsDiff);
            if (answer == Answer.No)
                return saves.ConvertAll(declined => new HxChange(declined.Path, null));
            isPreview |= answer == Answer.WhatIf;
        }

        if (isPreview)
            return saves.ConvertAll(save => save.Preview());

        var warnings = HoldWarnings(options);
        var writes = saves.ConvertAll(save => save.NewWrite());
        if (JointWrite.Run([.. writes.OfType<FileWrite>()], cmdlet.ThrowIfStopping) is { Count: > 0 } errors)
        {
            // One error, as the first may stop the script, and a file that was not put back must be heard of.
            var cause = errors[0];
            string rest =
                errors.Count == 1 ? "No other file was changed." : string.Join(" ", errors.Skip(1).Select(e => e.Message));
            throw new HxException(cause.ErrorId, cause.Cause.TrimEnd('.') + ". " + rest, new Location(cause.Path), cause);
        }

        var changes = saves.Zip(writes, (save, write) => save.Complete(write)).ToList();
        writes.ForEach(write => write?.Warn());
        warnings.ForEach(cmdlet.WriteWarning);
        return changes;
    }

    // The diff is shown first, so that it can be read before answering.
    private static Answer Ask(HxCommand cmdlet, PendingSave save, bool showsDiff)
    {
        if (!save.Changed)
            return Answer.Yes;

        save.DiffName = cmdlet.ToShortPath(save.Path);
        if (showsDiff)
            DiffDisplay.Show(cmdlet, save.Report(null).Diff);
        string changes = "the changes to '" + save.Path + "'";
        return cmdlet.ShouldProcess($"Saving {changes}.", $"Save {changes}?", "Confirm", out var reason) ? Answer.Yes
            : reason == ShouldProcessReason.WhatIf ? Answer.WhatIf
            : Answer.No;
    }

    // A warning may be set to stop the script, which must not happen in the middle of a save.
    private static List<string> HoldWarnings(HxSaveOptions options)
    {
        var warnings = new List<string>();
        options.OnWarning = warnings.Add;
        return warnings;
    }
}
