using HierarchyXml.Model;

namespace HierarchyXml.XPath;

/// <summary>A parsed path: steps divided by slashes. It is immutable, so threads may share it.</summary>
internal sealed class PathExpression
{
    private readonly string? _text;
    private EngineQuery? _engine;
    private Tuple<HxException?>? _fault;

    public PathExpression(PathStep[] steps, bool isAnchored, PathOptions options, bool isSimple, string? text = null)
    {
        (Steps, IsAnchored, Options, IsSimple, _text) = (steps, isAnchored, options, isSimple, text);
        (WalkedSteps, HasOnlyNames) = (steps.Length, steps.Length > 0 && !isAnchored);
        for (int i = steps.Length - 1; i >= 0; i--)
        {
            var step = steps[i];
            WalkedSteps = step.Kind > StepKind.Parent ? i : WalkedSteps;
            HasParentStep |= step.Kind == StepKind.Parent;
            NeedsEngine |= step.Kind == StepKind.Engine;
            HasTwoMeanings |= step.AsXPath is not null;
            HasPrefix |= step.ToString().IndexOf(':') > 0;
            HasOnlyNames &= step.IsCreatable && step.Predicates is null;
            IsLocal &= step is { Kind: StepKind.Element, Position: 0, AsXPath: null or { Kind: StepKind.Element, Position: 0 } };
        }
    }

    public PathStep[] Steps { get; }

    /// <summary>Whether it starts with a slash, and so above the root.</summary>
    public bool IsAnchored { get; }

    public PathOptions Options { get; }

    /// <summary>Whether it has only names, wildcards, <c>..</c>, and predicates that ask for a value or an attribute.</summary>
    public bool IsSimple { get; }

    /// <summary>How many of the first steps lead from element to element, so that <see cref="PathWalk"/> follows them.</summary>
    public int WalkedSteps { get; }

    public bool HasParentStep { get; }

    public bool NeedsEngine { get; }

    /// <summary>Whether a step may be a wildcard or XPath. <see cref="PathWalk.Disambiguate"/> decides.</summary>
    public bool HasTwoMeanings { get; }

    /// <summary>False only if no name in it has a prefix.</summary>
    public bool HasPrefix { get; }

    /// <summary>Whether an element and its ancestors show that it matches, with no need to look at their siblings.</summary>
    public bool IsLocal { get; } = true;

    /// <summary>Whether it only goes down from where it starts, by plain names.</summary>
    public bool HasOnlyNames { get; }

    public bool HasPredicates => Array.Exists(Steps, step => step.Predicates is not null);

    public PathStep? LastStep => Steps.Length > 0 ? Steps[Steps.Length - 1] : null;

    /// <summary>Why the text is not a path, or null if it is one. Such a path selects nothing.</summary>
    public HxException? Fault => NeedsEngine ? (_fault ??= Tuple.Create(Engine.FaultAsPath())).Item1 : null;

    /// <summary>Runs the path from its first step that needs the engine. A call stands for the steps before that.</summary>
    public EngineQuery Engine => _engine ??= NewEngineQuery();

    public static PathExpression Parse(string text, PathOptions? options = null) =>
        new PathParser(text, options ?? new PathOptions()).Read();

    /// <summary>Throws unless the path is fit for an edit.</summary>
    public void CheckForEdit(HxElement start)
    {
        CheckLastStep(start);
        if (Fault is { } fault)
            throw start.Error(fault.ErrorId, fault.Cause);
    }

    /// <summary>Throws if the last step is empty, which mostly comes from a variable that was not set.</summary>
    public void CheckLastStep(HxElement start)
    {
        if (ToString().TrimEnd() is var text && (text.Length == 0 || text[text.Length - 1] is '/' or '@'))
        {
            throw start.Error(
                HxErrorId.InvalidName,
                $"The last step of the path '{this}' is empty. "
                    + "Remove the last slash, or check that the variable after it has a value."
            );
        }
    }

    /// <summary>
    /// Gives the path to the element, and in <paramref name="property"/> the name of a last step such as <c>@name</c>.
    /// </summary>
    public PathExpression WithoutProperty(out string? property)
    {
        property = LastStep is { Kind: StepKind.Attribute, IsDeep: false } last ? last.Name.Text : null;
        return property is null ? this : Take(Steps.Length - 1);
    }

    public PathExpression WithoutLastPredicates() =>
        With(Steps.Select((step, i) => i == Steps.Length - 1 ? step.WithoutPredicates() : step));

    public PathExpression Take(int count) => count >= Steps.Length ? this : With(Steps.Take(count));

    public PathExpression Skip(int count) => new([.. Steps.Skip(count)], isAnchored: false, Options, IsSimple);

    public PathExpression Only(int step) => new([Steps[step]], isAnchored: false, Options, IsSimple);

    /// <summary>Gives the steps below the root, to be sought at any depth.</summary>
    public PathExpression FromAnywhere() => Skip(IsAnchored && Steps.FirstOrDefault()?.IsDeep != true ? 1 : 0);

    public PathExpression IgnoringCase() => Parse(ToString(), Options.IgnoringCase());

    public PathExpression With(IEnumerable<PathStep> steps) => new([.. steps], IsAnchored, Options, IsSimple);

    /// <summary>
    /// For a local path: whether an element and its ancestors, read upwards, fit the steps from the last one back.
    /// </summary>
    public bool Ends(in ElementView element)
    {
        var current = element;
        for (int end = Steps.Length, first; end > 0; end = first)
        {
            for (first = end - 1; first > 0 && !Steps[first].IsDeep;)
                first--;

            // Where // is between two runs of steps, the earlier run may end at any ancestor. The nearest will do.
            ElementView top;
            while (!RunEndsAt(current, first, end, out top))
            {
                if (end == Steps.Length || !current.HasParent)
                    return false;
                current = current.Parent;
            }

            if (first > 0 && !top.HasParent)
                return false;
            current = first > 0 ? top.Parent : top;
        }

        return Steps.Length > 0;
    }

    public override string ToString() => _text ?? Join(Steps.Select(step => step.ToString()));

    /// <summary>Writes the path with the given text for each of its steps.</summary>
    public string Join(IEnumerable<string> stepTexts)
    {
        string text = string.Concat(stepTexts.Select((step, i) => (Steps[i].IsDeep ? "//" : "/") + step));
        return text.Length == 0 ? (IsAnchored ? "/" : ".")
            : IsAnchored ? text
            : text.StartsWith("//", StringComparison.Ordinal) ? "." + text
            : text.Substring(1);
    }

    private bool RunEndsAt(in ElementView element, int first, int end, out ElementView top)
    {
        top = element;
        for (int i = end - 1; ; i--, top = top.Parent)
        {
            if (top.IsTop || !Steps[i].MatchesAlone(top))
                return false;
            if (i == first)
                return first > 0 || !IsAnchored || Steps[0].IsDeep || (top.HasParent && top.Parent.IsTop);
            if (!top.HasParent)
                return false;
        }
    }

    private EngineQuery NewEngineQuery()
    {
        if (WalkedSteps == 0)
            return EngineQuery.WithWalkedParts(ToString(), Options);
        var bindings = new Bindings(Options);
        bindings.Parts.Add(PathCall.NamePrefix, Take(WalkedSteps));
        var rest = new PathExpression([.. Steps.Skip(WalkedSteps)], isAnchored: true, Options, IsSimple);
        return new EngineQuery($"{PathCall.NamePrefix}(){rest}", bindings, ToString());
    }
}
