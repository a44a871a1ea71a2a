namespace HierarchyXml.Commands;

/// <summary>Runs the script block of Edit-HxDocument, and finds out whether it failed.</summary>
internal sealed class EditBlock(HxCommand cmdlet, ScriptBlock block)
{
    // ForEach-Object sets $_ in the block's own session state, and the redirections show what the block reported.
    // They must stand on a script block: on ForEach-Object itself, the errors of its block would go straight to the host.
    private const string Runner =
        @"$input | . { $input | Microsoft.PowerShell.Core\ForEach-Object -Process $args[0] } $args[0] 2>&1 3>&1";
    private const string ErrorPreference = "ErrorActionPreference";

    private readonly ScriptBlock _runner = cmdlet.InvokeCommand.NewScriptBlock(Runner);

    /// <summary>Gives whether the block ran without an error. Its output is dropped, so that only changes are emitted.</summary>
    public bool Run(HxDocument document)
    {
        bool succeeded = true;
        foreach (object? item in Invoke(document))
        {
            if (item is WarningRecord warning)
                cmdlet.WriteWarning(warning.Message);
            if (item is not ErrorRecord record)
                continue;

            // Programs write all sorts of notes to standard error.
            bool isNote = record.FullyQualifiedErrorId.StartsWith("NativeCommandError", StringComparison.Ordinal);
            if (isNote)
                cmdlet.WriteWarning(record.ToString());
            else
                cmdlet.WriteError(ForFile(record, document.Path!));
            succeeded &= isNote;
        }

        return succeeded;
    }

    // A new record, which keeps the id and says which file was left unsaved.
    private static ErrorRecord ForFile(ErrorRecord record, string path)
    {
        string message = record.ToString().Contains(path) ? $"Not saved: {record}" : $"Not saved: {path}: {record}";
        return new ErrorRecord(record.Exception, record.FullyQualifiedErrorId.Split(',')[0], record.CategoryInfo.Category, path)
        {
            ErrorDetails = new ErrorDetails(message),
        };
    }

    private List<object?> Invoke(HxDocument document)
    {
        // A script that silences all its errors has not asked for half an edit to be saved.
        var variables = (block.Module?.SessionState ?? cmdlet.SessionState).PSVariable;
        object? preference = variables.GetValue(ErrorPreference);
        bool isSilenced = preference?.ToString() is "SilentlyContinue" or "Ignore";
        if (isSilenced)
            variables.Set(ErrorPreference, ActionPreference.Continue);

        var written = new List<object?>();
        document.IsLent = true;
        try
        {
            foreach (var item in cmdlet.InvokeCommand.InvokeScript(useLocalScope: false, _runner, new[] { document }, block))
                written.Add(item?.BaseObject);
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            written.Add(error.ErrorRecord);
        }
        finally
        {
            document.IsLent = false;
            if (isSilenced)
                variables.Set(ErrorPreference, preference);
        }

        return written;
    }
}
