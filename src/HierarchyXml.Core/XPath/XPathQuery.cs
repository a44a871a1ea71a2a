using System.Collections;

namespace HierarchyXml.XPath;

/// <summary>
/// Any XPath 1.0 expression, with its variables and namespaces. We follow what we can, and System.Xml's engine does the rest.
/// </summary>
internal sealed class XPathQuery
{
    private const string CountCall = "count(";

    private readonly string _xpath;
    private readonly PathOptions _options;
    private readonly IDictionary<string, string>? _namespaces;
    private readonly bool _counts;
    private EngineQuery? _whole;
    private EngineQuery? _rest;

    public XPathQuery(string xpath, IDictionary? variables, IDictionary<string, string>? namespaces)
    {
        (_xpath, _namespaces, _options) = (xpath, namespaces, new PathOptions(variables: variables, isOnlyXPath: true));
        _counts = xpath.StartsWith(CountCall, StringComparison.Ordinal) && xpath.EndsWith(")", StringComparison.Ordinal);
        string path = _counts ? xpath.Substring(CountCall.Length, xpath.Length - CountCall.Length - 1) : xpath;
        Path = PathExpression.Parse(path, _options);
        IsWalked =
            namespaces is null
            && !Path.NeedsEngine
            && !Array.Exists(Path.Steps, step => step.Predicates?.Exists(predicate => predicate is EnginePredicate) == true);
    }

    /// <summary>The steps of the expression, or of what it counts.</summary>
    public PathExpression Path { get; }

    /// <summary>Whether it needs no engine.</summary>
    public bool IsWalked { get; }

    /// <summary>Gives a list of nodes, a string, a double or a Boolean.</summary>
    public object Evaluate(HxNode context) =>
        context is not HxElement { Exists: true } element || _namespaces is not null ? EvaluateByEngine(context)
        : (IsWalked ? Walk(element) : null) ?? (_rest ??= EngineQuery.WithWalkedParts(_xpath, _options)).Evaluate(element);

    public object EvaluateByEngine(HxNode context) =>
        (_whole ??= new EngineQuery(_xpath, new Bindings(_options, _namespaces), _xpath)).Evaluate(context);

    /// <summary>
    /// Gives the nodes that some first steps of the path select, or null if those steps are no path by themselves.
    /// </summary>
    public List<HxNode>? TrySelect(int steps, HxElement context)
    {
        try
        {
            return new XPathQuery(Path.Take(steps).ToString(), _options.Variables, _namespaces).Evaluate(context) as List<HxNode>;
        }
        catch (HxException)
        {
            return null;
        }
    }

    public override string ToString() => _xpath;

    private object? Walk(HxElement start)
    {
        var scope = Path.HasPrefix ? start.Scope : null;
        var reached = PathWalk.Reach(Path, start.View, scope);
        if (Path.LastStep is { Kind: > StepKind.Parent } leaf)
            return _counts ? (double)LeafSteps.Count(reached, leaf, scope) : LeafSteps.Select(reached, leaf, scope);

        // The engine has the rule for the document node, which the root stands for.
        return _counts ? (double)reached.Count
            : reached.Count > 0 && reached[0].IsTop ? null
            : reached.ConvertAll<HxNode>(element => element.ToElement());
    }
}
