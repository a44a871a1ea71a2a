using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.XPath;

/// <summary>A predicate of a plain path.</summary>
internal abstract class PlainTest
{
    public abstract bool Holds(in ElementView element);
}

internal sealed class Junction(PlainTest left, PlainTest right, bool needsBoth) : PlainTest
{
    public override bool Holds(in ElementView element) =>
        needsBoth ? left.Holds(element) && right.Holds(element) : left.Holds(element) || right.Holds(element);
}

internal sealed class Negation(PlainTest inner) : PlainTest
{
    public override bool Holds(in ElementView element) => !inner.Holds(element);
}

internal sealed class NameIs(PlainName name) : PlainTest
{
    public override bool Holds(in ElementView element) => name.Matches(element);
}

internal sealed class LocalNameIs(string local) : PlainTest
{
    private readonly Slice _bytes = Slice.Of(local);

    public override bool Holds(in ElementView element) =>
        element.Name is var name
        && name.Length >= _bytes.Length
        && name.From(name.Length - _bytes.Length).Is(_bytes)
        && QualifiedName.LocalOf(name.ToString()) == local;
}

internal enum ValueQuestion
{
    Exists,
    Equal,
    Unequal,
    StartsWith,
    Contains,
}

/// <summary>A question about the nodes that some children's names and a property's lead to. A comparison asks any of them, and a function the first.</summary>
internal sealed class ValueTest(List<PlainName> children, PlainName? property, ValueQuestion question, string literal) : PlainTest
{
    private readonly Slice _bytes = Slice.Of(literal);

    public override bool Holds(in ElementView element) =>
        Ask(element, 0) ?? (question >= ValueQuestion.StartsWith && literal.Length == 0);

    // Null means that no node has settled it. This recurses on the names of the test, not on the depth of the document.
    private bool? Ask(in ElementView element, int depth)
    {
        if (depth == children.Count)
            return property is null ? AskText(element) : AskProperty(element, property);
        for (var child = element.Children; child.Next();)
        {
            if (children[depth].Matches(child.Current) && Ask(child.Current, depth + 1) is { } answer)
                return answer;
        }

        return null;
    }

    private bool? AskText(in ElementView element) =>
        question == ValueQuestion.Exists ? true
        : ElementText.TryGetLiteral(element, out var text) ? Judge(text)
        : Judge(Slice.Of(ElementText.AllText(element, withLayout: true)));

    private bool? AskProperty(in ElementView element, PlainName name)
    {
        for (var reader = element.Properties; reader.Next();)
        {
            if (name.Matches(reader) && Judge(reader.ValueBytes) is { } answer)
                return answer;
        }

        return null;
    }

    private bool? Judge(Slice value) =>
        question switch
        {
            ValueQuestion.StartsWith => value.StartsWith(_bytes),
            ValueQuestion.Contains => _bytes.IsEmpty || Search.Holds(value, _bytes),
            _ => question == ValueQuestion.Exists || value.Is(_bytes) == (question == ValueQuestion.Equal) ? true : null,
        };
}
