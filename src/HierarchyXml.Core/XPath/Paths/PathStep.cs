using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.XPath;

internal enum StepKind
{
    Element,

    /// <summary><c>..</c></summary>
    Parent,

    /// <summary><c>@name</c> as the last step.</summary>
    Attribute,

    /// <summary><c>//text()</c>, <c>//comment()</c> or <c>//processing-instruction()</c> as the last step.</summary>
    Content,

    /// <summary>Any other XPath. System.Xml's engine runs the path from this step on.</summary>
    Engine,
}

/// <summary>One step of a path. It does not change once the parser has given it out.</summary>
internal sealed class PathStep(StepKind kind, string written, NameTest name)
{
    public const int Last = -1;

    public StepKind Kind { get; } = kind;

    /// <summary>The element's or attribute's name. For other kinds of step, any name.</summary>
    public NameTest Name { get; } = name;

    /// <summary>The name or pattern without the predicates. For other kinds of step than elements, the whole step.</summary>
    public string Text => Kind == StepKind.Element ? Name.Text : written;

    /// <summary>Whether <c>//</c> comes before it.</summary>
    public bool IsDeep { get; set; }

    /// <summary>The predicates that must all hold, or null if there are none. A position is not among them.</summary>
    public List<Predicate>? Predicates { get; set; }

    /// <summary>The position from 1 among the siblings that pass the predicates, or <see cref="Last"/>, or 0 for all.</summary>
    public int Position { get; set; }

    /// <summary>
    /// For a step such as <c>a[2]</c>, which is held as a wildcard: what it means if the wildcard matches no name.
    /// </summary>
    public PathStep? AsXPath { get; set; }

    /// <summary>How much of the document must be known to tell whether an element matches.</summary>
    public Reach Reach =>
        Kind != StepKind.Element || Position != 0 ? Reach.Document
        : Predicates is null ? Reach.StartTag
        : Predicates.Max(predicate => predicate.Reach);

    /// <summary>Whether the step says all that is needed to create what it selects.</summary>
    public bool IsCreatable =>
        Kind is StepKind.Element or StepKind.Attribute
        && !IsDeep
        && !Name.IsWildcard
        && Position == 0
        && Predicates?.TrueForAll(predicate => predicate is ValuePredicate { IsKey: true }) != false;

    /// <summary>Whether it is <c>text()</c>, which an edit may take as the value of an element that has no text yet.</summary>
    public bool IsOwnText => !IsDeep && written == "text()";

    /// <summary>The predicates that give a value to an attribute, to a child or to the element itself.</summary>
    public IEnumerable<ValuePredicate> Keys => Predicates?.OfType<ValuePredicate>().Where(predicate => predicate.IsKey) ?? [];

    /// <summary>Tests the name and the predicates, but not the position.</summary>
    public bool Matches(in ElementView element, Scope? scope = null) =>
        Name.Matches(element, scope) && (Predicates is null || PredicatesHold(element, scope));

    /// <summary>The same where the siblings are not known, so that a step with two meanings may have either.</summary>
    public bool MatchesAlone(in ElementView element) =>
        Matches(element) || (AsXPath is { Reach: < Reach.Document } other && other.Matches(element));

    public bool Matches(Slice name) => Kind == StepKind.Element && Predicates is null && Position == 0 && Name.Matches(name);

    public PathStep WithoutPredicates() =>
        Kind != StepKind.Element || (Predicates is null && Position == 0 && AsXPath is null)
            ? this
            : new PathStep(Kind, Name.Text, Name) { IsDeep = IsDeep, AsXPath = AsXPath?.WithoutPredicates() };

    public PathStep AsWildcard() => new(Kind, written, Name) { IsDeep = IsDeep, Predicates = Predicates };

    public PathStep AtDepth(bool isDeep)
    {
        var copy = (PathStep)MemberwiseClone();
        (copy.IsDeep, copy.AsXPath) = (isDeep, AsXPath?.AtDepth(isDeep));
        return copy;
    }

    public override string ToString() => written;

    private bool PredicatesHold(in ElementView element, Scope? scope)
    {
        foreach (var predicate in Predicates!)
        {
            if (!predicate.Holds(element, scope))
                return false;
        }

        return true;
    }
}
