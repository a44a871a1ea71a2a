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
        if (!_source.Exists)
            throw Miss.OfNothing();
        if (Transform is null)
            ApplyOverlay(element, _source);
        else
            ApplyTransform(element);
    }

    private void ApplyOverlay(HxElement element, HxElement overlay)
    {
        if (overlay.Properties.Any(property => property.Value == XdtTransform.XdtNamespace))
            throw overlay.Error(HxErrorId.InvalidValue, "This is an XDT file, not an overlay. Give it to -Transform.");

        // A key that nothing has pairs siblings by their order, and so would overwrite the wrong ones.
        foreach (string key in Key)
        {
            if (!Holds(ignoreCase: false) && Holds(ignoreCase: true))
            {
                throw overlay.Error(
                    HxErrorId.NoMatch,
                    $"The overlay has the key '{key}' only in another case, and names are case-sensitive."
                );
            }

            bool Holds(bool ignoreCase) =>
                new NameFilter(key, ignoreCase) is var name
                && overlay.GetDescendants(HxFilter.Any(name, new HasPropertyFilter(name))).Count > 0;
        }

        element.Merge(overlay, Key);
    }

    private void ApplyTransform(HxElement element)
    {
        if (element != element.Owner.Root)
            throw element.Error(HxErrorId.InvalidValue, "A transform applies to a whole document, not to one of its elements.");
        XdtTransform.Apply(_source!.Owner, element.Owner).ForEach(WriteWarning);
    }
}
