namespace HierarchyXml.Commands;

/// <summary>A cmdlet that finds nodes, and says what a miss gives.</summary>
public abstract class QueryCommand : NodeCommand
{
    private protected QueryCommand() { }

    [Parameter]
    public SwitchParameter OrMissing { get; set; }

    [Parameter]
    public SwitchParameter Required { get; set; }

    private protected virtual HxNode Sentinel => HxElement.Missing;

    private protected override void Begin() => RefuseBoth(OrMissing, Required, "-OrMissing and -Required");

    /// <summary>Writes what is found from an element, and gives whether there was anything.</summary>
    private protected abstract bool Find(HxElement start);

    private protected abstract HxException ExplainMiss(HxElement start);

    private protected sealed override void Process(HxNode node)
    {
        var start = Arguments.ToElement(node);
        if (start.Exists && Find(start))
            return;
        if (Required)
            throw start.Exists ? ExplainMiss(start) : Miss.OfNothing();
        if (OrMissing)
            WriteObject(Sentinel);
    }

    // An earlier step that found nothing is a miss here too.
    private protected override void End()
    {
        if (!SawInput && (Required || OrMissing))
            Process(HxElement.Missing);
    }

    private protected bool WriteAll(IReadOnlyList<HxNode> nodes)
    {
        foreach (var node in nodes)
            WriteObject(node);
        return nodes.Count > 0;
    }
}
