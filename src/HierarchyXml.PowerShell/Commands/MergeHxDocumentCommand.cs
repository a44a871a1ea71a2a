namespace HierarchyXml.Commands;

[Cmdlet(VerbsData.Merge, "HxDocument", DefaultParameterSetName = nameof(Overlay))]
[OutputType(typeof(HxDocument))]
public sealed class MergeHxDocumentCommand : ElementEditCommand
{
    private HxElement? _source;

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Overlay))]
    public PSObject? Overlay { get; set; }

    [Parameter(ParameterSetName = nameof(Overlay))]
    [ValidateNotNullOrEmpty]
    public string[] Key { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = nameof(Transform))]
    public PSObject? Transform { get; set; }

    private protected override void Edit(HxElement element)
    {
        _source ??= this.ToElementOrLoad(Overlay ?? Transform);
        if (!_source.Exists) throw Miss.OfNothing();
        if (Transform is null) element.Merge(_source, Key);
        else ApplyTransform(element);
    }

    private void ApplyTransform(HxElement element)
    {
        if (element != element.Owner.Root) throw element.Error(HxErrorId.InvalidValue, "A transform applies to a whole document, not to one of its elements.");
        XdtTransform.Apply(_source!.Owner, element.Owner).ForEach(WriteWarning);
    }
}
