using System.Globalization;

namespace HierarchyXml.Commands;

[Cmdlet(VerbsCommon.Get, "HxValue")]
[OutputType(typeof(string), typeof(object))]
public sealed class GetHxValueCommand : InspectingCommand, IPathParameters
{
    // A mistake in the path shows in the first few inputs, so the rest are not examined.
    private const int MostExamined = 20;

    private Type _type = typeof(string);
    private Dictionary<string, object?>? _map;
    private Selector? _selector;
    private int _misses;

    [Parameter(Position = 0)]
    [Alias("Name")]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(PathCompleter))]
    [NotANode]
    public string? XPath { get; set; }

    [Parameter(Position = 1)]
    [ValidateNotNull]
    [SupportsWildcards]
    public object[]? Path { get; set; }

    // The alias keeps the short form that it had before -IgnoreCase came.
    [Parameter(ValueFromPipeline = true)]
    [Alias("I")]
    public new PSObject? InputObject
    {
        get => base.InputObject;
        set => base.InputObject = value;
    }

    [Parameter]
    public IDictionary? Variable { get; set; }

    [Parameter]
    public SwitchParameter IgnoreCase { get; set; }

    // An object, because [int] as an argument arrives as a string with its brackets.
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? As { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    public object? Default { get; set; }

    [Parameter]
    [ValidateNotNull]
    public IDictionary? Map { get; set; }

    [Parameter]
    public SwitchParameter Required { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        RefuseBoth(Required, IsBound(nameof(Default)), "-Required and -Default");
        RefuseBoth(As is not null, Map is not null, "-As and -Map");
        if (XPath is not null)
            _selector = new Selector(ReadPath(XPath));
        if (As is not null)
            _type = Arguments.ToType(As);
        if (Map is null)
            return;

        // The table decides whether case counts, as it does when a script looks a key up.
        var entries = Values.Entry.ListOf(Map);
        bool ignoresCase =
            entries.Select(entry => entry.Name).Distinct(StringComparer.OrdinalIgnoreCase).Count() == entries.Count
            && entries.TrueForAll(entry =>
                !Map.Contains(entry.Name)
                || (Map.Contains(entry.Name.ToUpperInvariant()) && Map.Contains(entry.Name.ToLowerInvariant()))
            );
        _map = entries.ToDictionary(
            entry => entry.Name,
            entry => entry.Value,
            ignoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal
        );
    }

    private protected override void Process(HxNode node)
    {
        List<HxNode> found = node.Exists ? [node] : [];
        if (_selector is not null && node.Exists)
            WithWarnings(() => found = Find(_selector, Arguments.ToElement(node)));
        if (found.Count > 0)
            ForEach(found, each => WriteObject(_map is null ? each.GetValue(_type, Culture) : each.MapValue(_map, null)));
        else if (Required)
            throw node.Exists ? NotFound.OfElement(node.Anchor, _selector!, isDeep: false) : NotFound.OfNothing();
        else if (IsBound(nameof(Default)))
            WriteObject(DefaultAsType());
    }

    private protected override void End()
    {
        if (!SawInput)
            Process(HxElement.Missing);
    }

    private PathExpression ReadPath(string text)
    {
        if (HasNothingToRead)
        {
            throw new HxException(
                HxErrorId.InvalidValue,
                $"There is nothing to read '{text}' from. Give the path and then the file, as in "
                    + "Get-HxValue system.web/@debug web.config."
            );
        }

        return PathExpression.Parse(text, new PathOptions(IgnoreCase, Arguments.ToDictionary(Variable)));
    }

    private List<HxNode> Find(Selector selector, HxElement start)
    {
        if (selector.Path.Fault is { } fault)
            throw start.Error(fault.ErrorId, fault.Cause);
        var found = selector.SelectNodes(start);
        bool isExamined = found.Count == 0 && !Required && ++_misses <= MostExamined;
        if (isExamined && MissAdvice.OnPath(start, selector.Path, PathUse.Query) is { } advice)
            LikelyMistake.Note(start, advice, $"Get-HxValue found nothing at '{selector.Path}'. {advice}");
        return found;
    }

    // So that the result has one type whether or not the node is there.
    private object? DefaultAsType() =>
        As is null || Arguments.ToValue(Default) is not { } value || _type.IsInstanceOfType(value)
            ? Default
            : TypedValue.TryRead(XmlForm.Format(value), _type, value is string ? Culture : null) ?? Default;
}
