namespace HierarchyXml.Commands;

[Cmdlet(VerbsData.Import, "HxDocument", DefaultParameterSetName = ByPath)]
[OutputType(typeof(HxDocument))]
public sealed class ImportHxDocumentCommand : FileCommand
{
    private ReadAhead _files = null!;

    private protected override void Prepare(List<string> paths) => _files = new ReadAhead(paths, Options);

    private protected override void Process(string path, int index) => WriteObject(this.WithWarnings(_files.Take(index)));
}
