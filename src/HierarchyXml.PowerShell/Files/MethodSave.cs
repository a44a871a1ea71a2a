using System.Management.Automation.Host;

namespace HierarchyXml.Commands.Files;

/// <summary>Saves from a method as a cmdlet would: from the PowerShell location, and as the caller's preferences allow.</summary>
internal static class MethodSave
{
    public static void Run(HxDocument document, string path)
    {
        path = CallingScript.ToFullPath(path);

        // A script often renames the file to a backup first. With no file there, -Force has nothing to overwrite.
        bool isNew = document.EntryName is null && !File.Exists(path);
        try
        {
            Save(document, path, new HxSaveOptions { Force = isNew, NoClobber = isNew });
        }
        catch (HxException error) when (AdviceFor(error) is { } advice)
        {
            throw new HxException(error.ErrorId, advice, new Location(error.Path), error.InnerException);
        }
    }

    // The usual messages name parameters, which a method does not have.
    private static string? AdviceFor(HxException error) =>
        error.ErrorId switch
        {
            HxErrorId.FileChanged or HxErrorId.FileExists => "The file changed on disk after it was read, so it was not saved. "
                + "Load it again and repeat the edit. To overwrite the change, pipe the document to Export-HxDocument -Force.",
            HxErrorId.ReadOnlyFile => "The file is read-only, so it was not saved. Make it writable first, "
                + "or pipe the document to Export-HxDocument -Force.",
            _ => null,
        };

    private static void Save(HxDocument document, string path, HxSaveOptions options)
    {
        RepeatedChildren.WarnOfLostEdit(document);
        var writer = WarningWriter.OutsideCmdlet;
        using var transaction = new SaveTransaction(new LockWait(writer.Write));
        writer.Run(() => transaction.Saves.Add(new FileSave([document], path, options)));
        var save = transaction.Saves[0];
        if (save.Changed && LanguagePrimitives.IsTrue(CallingScript.Variable("WhatIfPreference")))
        {
            CallingScript.Engine!.Host.UI.WriteLine($"What if: Saving {CmdletSave.Describe(save)}.");
            transaction.Preview();
        }
        else if (!save.Changed || IsConfirmed(save))
        {
            transaction.Commit()[0].Unwrap(writer.Write);
        }
    }

    private static bool IsConfirmed(FileSave save) =>
        CallingScript.Variable("ConfirmPreference") is not (ConfirmImpact.Low or ConfirmImpact.Medium)
        || CallingScript.Engine!.Host.UI.PromptForChoice(
            "Confirm",
            $"Save {CmdletSave.Describe(save)}?",
            [new ChoiceDescription("&Yes"), new ChoiceDescription("&No")],
            defaultChoice: 0
        ) == 0;
}
