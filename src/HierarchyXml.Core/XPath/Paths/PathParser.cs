using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.XPath;

/// <summary>
/// Reads every path: those that cmdlets take, merge keys, and XPath. It understands the common shapes, and marks each other
/// step for System.Xml's engine, which also finds the mistakes in syntax.
/// </summary>
internal sealed partial class PathParser(string text, PathOptions options)
{
    private int _at;

    // Whether the text is being read as a simple path, in which brackets may be wildcards and values are compared as text.
    private bool _isSimple;

    public PathExpression Read() => (options.IsOnlyXPath ? null : ReadSimplePath()) ?? ReadXPath();

    /// <summary>Reads paths that are joined by a separator. Inside a predicate or a literal, it does not separate.</summary>
    public static PathExpression[] ReadList(string text, char separator, PathOptions options)
    {
        var list = new PathParser(text, options);
        var paths = new List<PathExpression>();
        for (int start = 0, end = 0; start <= text.Length; start = ++end)
        {
            while (end < text.Length && text[end] != separator)
                end = list.EndOfToken(end);
            paths.Add(PathExpression.Parse(text.Substring(start, end - start).Trim(), options));
        }

        return [.. paths];
    }

    // SimplePath ::= '/'? SimpleStep ('/' SimpleStep)* '/'?
    private PathExpression? ReadSimplePath()
    {
        _isSimple = true;
        bool isAnchored = text.StartsWith("/", StringComparison.Ordinal);
        var steps = new List<PathStep>();
        for (_at = isAnchored ? 1 : 0; _at < text.Length || _at == 0; _at++)
        {
            if (ReadSimpleStep() is not { } step || (step.Kind == StepKind.Attribute && _at + 1 < text.Length))
                return null;
            if (step.ToString() != ".")
                steps.Add(step);
        }

        return new PathExpression([.. steps], isAnchored, options, isSimple: true, text);
    }

    // SimpleStep ::= '.' | '..' | '@' Pattern | Pattern SimplePredicate*
    private PathStep? ReadSimpleStep()
    {
        int start = _at;
        bool isAttribute = _at < text.Length && text[_at] == '@';
        int nameStart = isAttribute ? ++_at : _at;
        List<Predicate>? predicates = null;
        int end = nameStart;
        for (; end < text.Length && text[end] != '/'; _at = ++end)
        {
            if (text[end] == '[' && end > start && (predicates = ReadSimplePredicates()) is not null)
                break;
            if (text[end] <= ' ' || "@()=|'\"$<>!\\,".IndexOf(text[end]) >= 0)
                return null;
        }

        string name = text.Substring(nameStart, end - nameStart);
        if (name.Length == 0 || name.Contains("::") || name.LastIndexOf('[') > name.LastIndexOf(']'))
            return null;
        if (predicates is not null && (isAttribute || name[0] == '.'))
            return null;
        if (isAttribute ? name.StartsWith("*[", StringComparison.Ordinal) : HasWordAfterStar(name))
            return null;

        string written = text.Substring(start, _at - start);
        if (name == ".." && !isAttribute)
            return new PathStep(StepKind.Parent, written, NameTest.Any);
        bool hasTwoMeanings = (name.IndexOf('[') > 0 && !isAttribute) || name.StartsWith("*:", StringComparison.Ordinal);
        var kind = isAttribute ? StepKind.Attribute : StepKind.Element;
        return new PathStep(kind, written, new NameTest(name, options.IgnoresCase))
        {
            Predicates = predicates,
            AsXPath = hasTwoMeanings ? AsXPath(written) : null,
        };
    }

    // As a wildcard, *[name] would match every name that ends in n, a, m or e. People write a set of letters in order.
    private static bool HasWordAfterStar(string name)
    {
        if (!name.StartsWith("*[", StringComparison.Ordinal) || name.IndexOf(']') != name.Length - 1)
            return false;
        string word = name.Substring(2, name.Length - 3);
        bool isOutOfOrder = Enumerable.Range(1, Math.Max(0, word.Length - 1))
            .Any(i => word[i] == word[i - 1] || char.ToUpperInvariant(word[i]) < char.ToUpperInvariant(word[i - 1]));
        return isOutOfOrder && word.Length > 1 && char.IsLetter(word[0]) && char.IsLetter(word[1]);
    }

    private PathStep? AsXPath(string step) =>
        new PathParser(step, options).ReadXPath() is { Fault: null, Steps.Length: 1 } path ? path.Steps[0] : null;

    // Path ::= ('/' | '//')? Step (('/' | '//') Step)*
    private PathExpression ReadXPath()
    {
        (_at, _isSimple) = (0, false);
        bool isAnchored = Peek("/");
        var steps = new List<PathStep>();
        do
        {
            bool isDeep = TakeSlashes();
            int start = _at;
            var step = ReadStep(isDeep);
            if (step is null || !(IsAtEnd() || (Peek("/") && step.Kind <= StepKind.Parent)))
            {
                for (_at = start; _at < text.Length && text[_at] != '/'; _at = EndOfToken(_at))
                {
                    if (text[_at] == '|')
                        return new PathExpression([EngineStep(text)], isAnchored: false, options, isSimple: false, text);
                }

                step = EngineStep(text.Substring(start, _at - start).Trim());
            }

            step.IsDeep = isDeep;
            if (step.ToString() != "." || isDeep)
                steps.Add(step);
        } while (!IsAtEnd());

        return new PathExpression([.. steps], isAnchored, options, isSimple: false, text);
    }

    /// <summary>Passes over what divides two steps, and gives whether it is <c>//</c>.</summary>
    private bool TakeSlashes()
    {
        bool isDouble = Take("//");
        _ = isDouble || Take("/");
        return isDouble;
    }

    private static PathStep EngineStep(string written) => new(StepKind.Engine, written, NameTest.Any);

    // Step ::= '.' | '..' | '@' Name | NodeType '()' | Name Predicate* Position?
    private PathStep? ReadStep(bool isDeep)
    {
        SkipSpace();
        int start = _at;
        if (Take("..") || Take("."))
            return isDeep ? null : Step(StepKind.Parent, NameTest.Any);
        if (isDeep && (Take("comment()") || Take("text()") || Take("processing-instruction()")))
            return Step(StepKind.Content, NameTest.Any);

        bool isAttribute = Take("@");
        if (ReadName(allowsPattern: !options.IsOnlyXPath) is not { } name)
            return null;
        if (isAttribute)
            return Step(StepKind.Attribute, name);

        var predicates = new List<Predicate>();
        int position = 0;
        while (position == 0 && Peek("["))
        {
            if ((position = ReadPosition()) == 0 && !ReadPredicate(predicates))
                return null;
        }

        var step = Step(StepKind.Element, name);
        (step.Predicates, step.Position) = (predicates.Count > 0 ? predicates : null, position);
        return step;

        PathStep Step(StepKind kind, NameTest test) => new(kind, text.Substring(start, _at - start).TrimEnd(), test);
    }

    // Name ::= QName | '*' | '*:' NCName | NCName ':*' | Pattern
    private NameTest? ReadName(bool allowsPattern)
    {
        string name = ReadWord(alsoTakes: "*?:");
        bool takesAnyPrefix = name.StartsWith("*:", StringComparison.Ordinal);
        string plain =
            allowsPattern ? name.Replace('*', 'x').Replace('?', 'x')
            : name == "*" ? "x"
            : takesAnyPrefix ? "x" + name.Substring(1)
            : name.EndsWith(":*", StringComparison.Ordinal) ? name.Substring(0, name.Length - 1) + "x"
            : name;
        return XmlChars.IsQualifiedName(Slice.Of(plain)) ? new NameTest(name, options.IgnoresCase, takesAnyPrefix) : null;
    }

    private string ReadWord(string alsoTakes = "")
    {
        SkipSpace();
        int start = _at;
        while (_at < text.Length && (IsNameCharacter(text[_at]) || alsoTakes.IndexOf(text[_at]) >= 0))
            _at++;
        return text.Substring(start, _at - start);
    }

    private static bool IsNameCharacter(char c) => c is '_' or '-' or '.' or > '\u00A0' || char.IsLetterOrDigit(c);

    /// <summary>Gives the end of a literal, of a group in brackets or parentheses, or else of one character.</summary>
    private int EndOfToken(int at)
    {
        int open = 0;
        do
        {
            char next = text[at++];
            if (next is '\'' or '"')
                at = text.IndexOf(next, at) is >= 0 and var close ? close + 1 : text.Length;
            else if (next is '[' or '(')
                open++;
            else if (next is ']' or ')')
                open--;
        } while (open > 0 && at < text.Length);
        return at;
    }

    private void SkipSpace()
    {
        while (_at < text.Length && XmlChars.IsSpace(text[_at]))
            _at++;
    }

    private bool IsAtEnd()
    {
        SkipSpace();
        return _at == text.Length;
    }

    private bool Peek(string token) => !IsAtEnd() && string.CompareOrdinal(text, _at, token, 0, token.Length) == 0;

    private bool Take(string token)
    {
        bool isThere = Peek(token);
        _at += isThere ? token.Length : 0;
        return isThere;
    }
}
