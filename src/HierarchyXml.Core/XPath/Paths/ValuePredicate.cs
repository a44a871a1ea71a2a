using System.Globalization;
using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.XPath;

internal enum ValueOperator
{
    Exists,
    Equal,
    EqualNumber,
    Unequal,
    StartsWith,
    Contains,
}

/// <summary>
/// A predicate about the element itself, an attribute, or a descendant that some names lead to. As in XPath, a comparison
/// holds if it does for any such node, and a function looks only at the first.
/// </summary>
internal sealed class ValuePredicate(List<NameTest> children, NameTest? attribute, ValueOperator op, string literal) : Predicate
{
    private readonly Slice _bytes = Slice.Of(literal);

    /// <summary>The names that lead down to what is tested; none for the element itself.</summary>
    public List<NameTest> Children => children;

    public NameTest? Attribute => attribute;

    public ValueOperator Operator => op;

    public string Value => literal;

    /// <summary>The path from the element to what is tested, such as <c>a/@b</c> or <c>.</c>.</summary>
    public string Path =>
        children.Count == 0 && attribute is null
            ? "."
            : string.Join("/", children.Select(child => child.Text).Concat(attribute is null ? [] : ["@" + attribute]));

    public bool IgnoresCase { get; set; }

    /// <summary>Whether an element also equals its Value, which is its own text without the whitespace around it.</summary>
    public bool TakesTrimmedValue { get; set; }

    /// <summary>Whether it gives one place one value, so that a new element can be made to pass it.</summary>
    public bool IsKey =>
        op is ValueOperator.Equal or ValueOperator.EqualNumber
        && attribute?.IsWildcard != true
        && !children.Exists(child => child.IsWildcard);

    public override Reach Reach => attribute is not null && children.Count == 0 ? Reach.StartTag : Reach.Content;

    public override bool Holds(in ElementView element, Scope? scope) =>
        Evaluate(element, scope, 0) ?? (op >= ValueOperator.StartsWith && literal.Length == 0);

    public static double NumberOf(string text) =>
        double.TryParse(
            text.Trim(' ', '\t', '\r', '\n'),
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out double number
        )
            ? number
            : double.NaN;

    // Null means that no node has decided it. This recurses on the predicate's names, not on the document's depth.
    private bool? Evaluate(in ElementView element, Scope? scope, int depth)
    {
        if (depth == children.Count)
            return attribute is null ? EvaluateText(element) : EvaluateAttribute(element, attribute, scope);
        for (var child = element.Children; child.Next();)
        {
            if (children[depth].Matches(child.Current, scope) && Evaluate(child.Current, scope, depth + 1) is { } answer)
                return answer;
        }

        return null;
    }

    private bool? EvaluateText(in ElementView element)
    {
        if (op == ValueOperator.Exists)
            return true;
        if (ElementText.TryGetLiteral(element, out var text))
            return Compare(text) ?? (TakesTrimmedValue && !element.Scope.PreservesSpace ? Compare(text.Trim()) : null);
        return (TakesTrimmedValue ? Compare(Slice.Of(ElementText.Value(element))) : null)
            ?? Compare(Slice.Of(ElementText.AllText(element, withLayout: true)));
    }

    private bool? EvaluateAttribute(in ElementView element, NameTest name, Scope? scope)
    {
        for (var reader = element.Properties; reader.Next();)
        {
            if (name.Matches(reader, scope) && Compare(reader.ValueBytes) is { } answer)
                return answer;
        }

        return null;
    }

    private bool? Compare(Slice value) =>
        op switch
        {
            ValueOperator.Exists => true,
            ValueOperator.EqualNumber => NumberOf(value.ToString()) == NumberOf(literal) ? true : null,
            ValueOperator.StartsWith => IgnoresCase
                ? value.ToString().StartsWith(literal, StringComparison.OrdinalIgnoreCase)
                : value.StartsWith(_bytes),
            ValueOperator.Contains => IgnoresCase
                ? ContainsInAnyCase(value.ToString())
                : _bytes.IsEmpty || Search.Holds(value, _bytes),
            _ => IsSame(value) == (op == ValueOperator.Equal) ? true : null,
        };

    private bool ContainsInAnyCase(string value) =>
        CultureInfo.InvariantCulture.CompareInfo.IndexOf(value, literal, CompareOptions.OrdinalIgnoreCase) >= 0;

    private bool IsSame(Slice value) =>
        IgnoresCase ? value.ToString().Equals(literal, StringComparison.OrdinalIgnoreCase) : value.Is(_bytes);
}
