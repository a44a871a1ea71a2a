namespace HierarchyXml.Commands;

[Cmdlet(VerbsData.Import, "HxDocument", DefaultParameterSetName = ByPath)]
[OutputType(typeof(HxDocument))]
[OutputType("System.Xml.XmlDocument")]
public sealed class ImportHxDocumentCommand : FileCommand
{
    private const int MostAhead = 512;

    [Parameter]
    public SwitchParameter AsXml { get; set; }

    [Parameter]
    public SwitchParameter PreserveWhitespace { get; set; }

    private protected override bool FailsLikeCast =>
        GivesXml
        && !MyInvocation.ExpectingInput
        && (LiteralPath?.Length == 1 || NamesOne(Path))
        && (Entry is null || NamesOne(Entry));

    private bool GivesXml => AsXml || PreserveWhitespace;

    private protected override void Process(List<string> paths)
    {
        if (Entry is not null)
        {
            ForEach(paths, path => ForEachEntry(path, (archive, entry) => Write(Loader.FromEntry(archive, entry, Options))));
            return;
        }

        var reads = new Queue<EarlyRead?>();
        int left = paths.Count;
        ForEach(paths, path =>
        {
            if (reads.Count == 0 && left >= EarlyRead.FewFiles)
                reads = new(EarlyRead.Batch(paths.GetRange(paths.Count - left, Math.Min(left, MostAhead)), Options, one => one));
            left--;
            var read = reads.Count > 0 ? reads.Dequeue() : null;
            Write(read?.IsCurrent() == true ? read.Document : HxDocument.Load(path, Options));
        });
    }

    private static bool NamesOne(string[] names) => names.Length == 1 && names[0].IndexOfAny(['*', '?']) < 0;

    private void Write(HxDocument document)
    {
        document.IsOneOfSeveral = ReadsSeveral;
        WithWarnings(document);
        WriteObject(GivesXml ? ScriptDocument.Of(document, PreserveWhitespace, Options) : document);
    }
}
