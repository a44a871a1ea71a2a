namespace HierarchyXml.Commands;

[Cmdlet(VerbsData.Import, "HxDocument", DefaultParameterSetName = ByPath)]
[OutputType(typeof(HxDocument))]
public sealed class ImportHxDocumentCommand : FileCommand
{
    private protected override void Process(string path) => WriteObject(Load(path));
}
