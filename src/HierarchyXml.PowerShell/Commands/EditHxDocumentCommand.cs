namespace HierarchyXml.Commands;

[Cmdlet(VerbsData.Edit, "HxDocument", DefaultParameterSetName = ByPath, SupportsShouldProcess = true)]
[OutputType(typeof(HxChange))]
public sealed class EditHxDocumentCommand : FileCommand
{
    private static readonly TimeSpan s_patience = TimeSpan.FromMinutes(2);

    private EditBlock? _block;
    private Progress? _progress;
    private int _count;

    [Parameter(Mandatory = true, Position = 1, ParameterSetName = ByPath)]
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = ByLiteralPath)]
    public ScriptBlock ScriptBlock { get; set; } = null!;

    [Parameter]
    public SwitchParameter Backup { get; set; }

    [Parameter]
    public SwitchParameter Diff { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void Prepare(List<string> paths) => _count = paths.Count;

    private protected override void Process(string path, int index)
    {
        (_progress ??= new Progress(this, "Editing XML files")).Show(
            path,
            MyInvocation.ExpectingInput ? -1 : (double)index / _count
        );
        HxChange change;
        using (FileTurn.Take(FileIdentity.LockNameOf(path), s_patience, ThrowIfStopping))
        {
            var document = Load(path);
            if (!(_block ??= new EditBlock(this, ScriptBlock)).Run(document))
                return;
            change = this.Save(document, null, new HxSaveOptions { Backup = Backup, Force = Force }, Diff);
        }

        WriteObject(change);
    }

    private protected override void End() => _progress?.Finish();
}
