namespace HierarchyXml.Commands;

[Cmdlet(VerbsCommon.Move, "HxElement")]
[OutputType(typeof(HxElement))]
public sealed class MoveHxElementCommand : PlacingCommand
{
    // The element last moved into each destination. The next follows it, so that they keep the pipeline's order.
    private readonly Dictionary<HxElement, HxElement> _lastMoved = [];

    [Parameter(Position = 0)]
    public PSObject? Destination { get; set; }

    private protected override void Edit(HxElement element)
    {
        bool isGiven = IsBound(nameof(Destination));
        var destination = isGiven ? Arguments.ToElement(Arguments.ToNode(OnlyDestination())) : element.Container ?? element;
        if (!destination.Exists) throw element.Error(HxErrorId.NoMatch, "The element was not moved, because -Destination is missing.");

        element.MoveTo(destination, Place != HxPlace.Last && _lastMoved.TryGetValue(destination, out var previous) ? HxPlace.After(previous) : Place);
        _lastMoved[destination] = element;
    }

    private object? OnlyDestination() => Arguments.BaseOf(Destination) is not object[] several ? Destination
        : several.Length <= 1 ? several.FirstOrDefault()
        : throw new HxException(HxErrorId.AmbiguousMatch, $"-Destination is {several.Length} elements, and one is needed.");
}
