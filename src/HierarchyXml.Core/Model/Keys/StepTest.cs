using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>One test in the brackets of a path's step: that a property, a child or the element itself is there, or has a value.</summary>
internal sealed class StepTest
{
    private readonly NameStep[] _children;
    private readonly NameStep? _property;
    private readonly Slice _bytes;
    private readonly bool _ignoresCase;

    private StepTest(List<string> children, string? property, string? value, bool ignoreCase)
    {
        Children = children;
        Property = property;
        Value = value;
        _children = [.. children.Select(name => new NameStep(name, ignoreCase))];
        _property = property is null ? null : new NameStep(property, ignoreCase);
        _bytes = Slice.Of(value ?? "");
        _ignoresCase = ignoreCase;
    }

    /// <summary>The names that lead down to what is tested; none for the element itself.</summary>
    public List<string> Children { get; }

    public string? Property { get; }

    /// <summary>Null if being there is enough.</summary>
    public string? Value { get; }

    public bool NeedsOnlyTheTag => Property is not null && Children.Count == 0;

    /// <summary>
    /// Reads the brackets that start at an offset, and moves past them. Gives null, and does not move, unless they hold
    /// tests: anything else in brackets is a wildcard's set of characters.
    /// </summary>
    // Tests ::= ('[' Test ('and' Test)* ']')+
    public static List<StepTest>? ReadAll(string text, ref int offset, bool ignoreCase)
    {
        var tests = new List<StepTest>();
        int at = offset;
        while (Take(text, ref at, "["))
        {
            int first = tests.Count;
            do
            {
                if (Read(text, ref at, ignoreCase) is not { } test)
                    return null;
                tests.Add(test);
            } while (Take(text, ref at, "and "));

            if (!Take(text, ref at, "]") || tests.Skip(first).All(test => test.Value is null && test.Property is null))
                return null;
        }

        if (at < text.Length && text[at] != '/')
            return null;
        offset = at;
        return tests;
    }

    public bool Matches(in ElementView element) => Matches(element, 0);

    // Test ::= ('.' | 'text()' | (Name '/')* '@'? Name) ('=' (Literal | Number))?
    private static StepTest? Read(string text, ref int at, bool ignoreCase)
    {
        var children = new List<string>();
        string? property = null;
        do
        {
            if (Take(text, ref at, "text()") || Take(text, ref at, "."))
                continue;
            bool isProperty = Take(text, ref at, "@");
            string name = Word(text, ref at);
            if (!XmlChars.IsQualifiedName(Slice.Of(name)))
                return null;
            if (isProperty)
                property = name;
            else
                children.Add(name);
        } while (property is null && Take(text, ref at, "/"));

        if (!Take(text, ref at, "="))
            return new StepTest(children, property, null, ignoreCase);
        return Literal(text, ref at) is { } value ? new StepTest(children, property, value, ignoreCase) : null;
    }

    private static string? Literal(string text, ref int at)
    {
        if (!Take(text, ref at, "'") && !Take(text, ref at, "\""))
        {
            return Word(text, ref at) is { Length: > 0 } number && number.All(c => c is (>= '0' and <= '9') or '.' or '-')
                ? number
                : null;
        }

        int start = at;
        int close = text.IndexOf(text[at - 1], start);
        at = close + 1;
        return close < 0 ? null : text.Substring(start, close - start);
    }

    private static string Word(string text, ref int at)
    {
        Take(text, ref at, "");
        int start = at;
        while (at < text.Length && " =[]/!<>(".IndexOf(text[at]) < 0)
            at++;
        return text.Substring(start, at - start);
    }

    private static bool Take(string text, ref int at, string token)
    {
        int start = at;
        while (start < text.Length && text[start] == ' ')
            start++;
        if (string.CompareOrdinal(text, start, token, 0, token.Length) != 0)
            return false;
        at = start + token.Length;
        return true;
    }

    // This recurses on the names of the test, not on the depth of the document.
    private bool Matches(in ElementView element, int depth)
    {
        if (depth == _children.Length)
            return _property is null ? HasValue(element) : HasProperty(element, _property);
        for (var children = element.Children; children.Next();)
        {
            if (_children[depth].Matches(children.Current) && Matches(children.Current, depth + 1))
                return true;
        }

        return false;
    }

    private bool HasValue(in ElementView element) =>
        Value is null
        || (_ignoresCase ? IsSameButForCase(ElementText.Value(element)) : ElementText.ValueIs(element, Value, _bytes));

    private bool HasProperty(in ElementView element, NameStep name)
    {
        for (var property = element.Properties; property.Next();)
        {
            if (
                name.Matches(property.Name)
                && (Value is null || (_ignoresCase ? IsSameButForCase(property.Value) : property.ValueIs(Value, _bytes)))
            )
            {
                return true;
            }
        }

        return false;
    }

    private bool IsSameButForCase(string value) => value.Equals(Value, StringComparison.OrdinalIgnoreCase);
}
