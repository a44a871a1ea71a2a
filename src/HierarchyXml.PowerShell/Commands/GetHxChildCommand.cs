namespace HierarchyXml.Commands;

[Cmdlet(VerbsCommon.Get, "HxChild")]
[OutputType(typeof(HxElement), typeof(HxData))]
public sealed class GetHxChildCommand : QueryCommand, IMatchParameters
{
    private Selector _selector = null!;

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(PathCompleter))]
    [NotANode]
    public string? Name { get; set; }

    [Parameter]
    [Alias("V", "Va")]
    public object? Value { get; set; }

    [Parameter]
    [ValidateNotNull]
    [Alias("P")]
    public IDictionary? Property { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Child { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object[]? Filter { get; set; }

    [Parameter]
    public IDictionary? Variable { get; set; }

    [Parameter]
    public SwitchParameter IgnoreCase { get; set; }

    [Parameter]
    public SwitchParameter AsData { get; set; }

    [Parameter]
    public SwitchParameter Recurse { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Depth { get; set; } = int.MaxValue;

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int First { get; set; } = int.MaxValue;

    private protected override bool GivesData => AsData;

    private bool IsDeep => Recurse || Depth < int.MaxValue;

    private protected override void Begin()
    {
        base.Begin();
        _selector = new Selector(Criteria.Of(this));
    }

    private protected override bool Find(HxElement start)
    {
        List<HxNode> found = [];
        if (_selector.Path.HasTwoMeanings)
            WithWarnings(() => found = Select(start));
        else
            found = Select(start);
        return WriteAll(found);
    }

    private List<HxNode> Select(HxElement start) =>
        IsDeep ? _selector.SelectNodesDeep(start, Depth, First) : _selector.SelectNodes(start, First);

    private protected override HxException ExplainMiss(HxElement start) => NotFound.OfElement(start, _selector, IsDeep);

    private protected override string? FindMistake(HxElement start)
    {
        if (First == 0)
            return null;
        if (MissAdvice.OnPath(start, _selector.Path, Use, IsDeep) is { } advice)
            return advice;
        string keys = KeyEvidence.AsPredicates(
            Values.Entry.ListOf(Arguments.ToDictionary(Property)),
            Values.Entry.ListOf(Arguments.ToDictionary(Child))
        );
        bool hasOnlyKeys = keys.Length > 0 && Filter is null && Value is null;
        if (hasOnlyKeys && MissAdvice.OnPath(start, _selector.Path, Use, IsDeep, keys) is { } onKey)
            return onKey;

        // A filter may be a script block, which must not run twice.
        if (IgnoreCase || Filter is not null || _selector.Filter is null)
            return null;
        var relaxed = new Selector(Criteria.Of(this, anyCase: true));
        var near = IsDeep ? relaxed.SelectDeep(start, Depth, most: 1) : relaxed.Select(start, most: 1);
        return near.Count > 0 ? MissAdvice.OnCase(near[0]) : null;
    }
}
