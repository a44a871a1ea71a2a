namespace HierarchyXml.Commands;

[Cmdlet(VerbsData.Import, "HxDocument", DefaultParameterSetName = ByPath)]
[OutputType(typeof(HxDocument))]
public sealed class ImportHxDocumentCommand : FileCommand
{
    private ReadAhead _files = null!;

    [Parameter]
    public SwitchParameter AsXml { get; set; }

    private protected override void Prepare(List<string> paths) => _files = new ReadAhead(paths, Options);

    private protected override void Process(string path, int index)
    {
        var document = this.WithWarnings(_files.Take(index));
        WriteObject(AsXml ? ScriptDocument.Of(document) : document);
    }
}
