using HierarchyXml.Model;
using HierarchyXml.Reading;

namespace HierarchyXml.XPath;

/// <summary>How much of a document a predicate reads. A stream has only ancestors' start tags and a match's content.</summary>
internal enum Reach
{
    StartTag,
    Content,
    Document,
}

/// <summary>The condition in the brackets of a step, unless it depends on the element's position.</summary>
internal abstract class Predicate
{
    public abstract Reach Reach { get; }

    /// <summary>
    /// <paramref name="scope"/> gives prefixes their namespaces; without one, names match only as they are written.
    /// </summary>
    public abstract bool Holds(in ElementView element, Scope? scope);
}

internal sealed class Junction(Predicate left, Predicate right, bool needsBoth) : Predicate
{
    public override Reach Reach => left.Reach > right.Reach ? left.Reach : right.Reach;

    /// <summary>Gives the predicates that <c>and</c> joins.</summary>
    public static IEnumerable<Predicate> PartsOf(Predicate predicate) =>
        predicate is Junction junction ? junction.Parts : [predicate];

    private IEnumerable<Predicate> Parts => needsBoth ? [.. PartsOf(left), .. PartsOf(right)] : [this];

    public override bool Holds(in ElementView element, Scope? scope) =>
        left.Holds(element, scope) ? !needsBoth || right.Holds(element, scope) : !needsBoth && right.Holds(element, scope);
}

internal sealed class Negation(Predicate inner) : Predicate
{
    public override Reach Reach => inner.Reach;

    public override bool Holds(in ElementView element, Scope? scope) => !inner.Holds(element, scope);
}

/// <summary><c>name()='a'</c> or <c>local-name()='a'</c>.</summary>
internal sealed class NameIs(NameTest name) : Predicate
{
    public override Reach Reach => Reach.StartTag;

    public override bool Holds(in ElementView element, Scope? scope) => name.Matches(element, null);
}

/// <summary>A predicate that System.Xml's engine evaluates, one element at a time.</summary>
internal sealed class EnginePredicate(string text, string path, PathOptions options) : Predicate
{
    private readonly EngineQuery _query = new($"boolean({text})", new Bindings(options), path);

    public override Reach Reach { get; } = XPathTokens.ReachOf(text);

    public override bool Holds(in ElementView element, Scope? scope) => _query.Holds(element, scope ?? Scope.None);
}
