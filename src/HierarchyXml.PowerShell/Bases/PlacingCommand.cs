namespace HierarchyXml.Commands;

/// <summary>An edit that puts an element among siblings.</summary>
public abstract class PlacingCommand : ElementEditCommand
{
    private protected PlacingCommand() { }

    [Parameter]
    [ValidateSet("First", "Last")]
    public string? Position { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Before { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? After { get; set; }

    private protected HxPlace Place =>
        Before is not null ? HxPlace.Before(Before)
        : After is not null ? HxPlace.After(After)
        : "First".Equals(Position, StringComparison.OrdinalIgnoreCase) ? HxPlace.First
        : HxPlace.Last;

    private protected override void Begin()
    {
        RefuseBoth(Before is not null, After is not null, "-Before and -After");
        RefuseBoth(Position is not null, (Before ?? After) is not null, "-Position and an anchor");
    }

    /// <summary>Gives -Value for Core, to which null means that none was given.</summary>
    private protected object? ValueIfBound(object? value, HxElement element) =>
        value is null && !IsBound("Value") ? null : XmlForm.Of(Arguments.ToValue(value), element);
}
