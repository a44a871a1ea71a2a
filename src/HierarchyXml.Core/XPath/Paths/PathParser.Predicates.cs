using System.Globalization;
using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.XPath;

internal sealed partial class PathParser
{
    // Predicates are read and run by recursion.
    private const int MostTerms = 64;

    private int _terms;

    // SimplePredicate ::= '[' Comparison ('and' Comparison)* ']'
    // Brackets that hold nothing but names, as in h[abc], are a wildcard first.
    private List<Predicate>? ReadSimplePredicates()
    {
        var predicates = new List<Predicate>();
        while (_at < text.Length && text[_at] != '/')
        {
            bool isOnlyNames = true;
            if (!Take("["))
                return null;
            do
            {
                if (ReadComparison() is not { Operator: <= ValueOperator.Equal } predicate)
                    return null;
                isOnlyNames &= predicate is { Operator: ValueOperator.Exists, Attribute: null };
                predicates.Add(predicate);
            } while (TakeKeyword("and"));

            if (!Take("]") || isOnlyNames)
                return null;
        }

        return predicates;
    }

    // Position ::= '[' 'position()='? (Digits | 'last()') ']'
    private int ReadPosition()
    {
        int start = _at;
        Take("[");
        if (!Take("position()") || Take("="))
        {
            int position = Take("last()") ? PathStep.Last : 0;
            if (position == 0)
                _ = int.TryParse(ReadWord(), NumberStyles.None, CultureInfo.InvariantCulture, out position);
            if (position != 0 && Take("]"))
                return position;
        }

        _at = start;
        return 0;
    }

    // Predicate ::= '[' Or ']', or any other expression that does not count the siblings.
    private bool ReadPredicate(List<Predicate> predicates)
    {
        int start = _at;
        _terms = 0;
        if (Take("[") && ReadOr() is { } predicate && Take("]"))
        {
            predicates.AddRange(Junction.PartsOf(predicate));
            return true;
        }

        _at = EndOfToken(start);
        string inside = text.Substring(start + 1, Math.Max(0, _at - start - 2));
        if (text[_at - 1] != ']' || new EngineQuery(inside, new Bindings(options), inside).MayCountSiblings())
            return false;
        predicates.Add(new EnginePredicate(inside, text, options));
        return true;
    }

    // Or ::= And ('or' And)*      And ::= Term ('and' Term)*
    private Predicate? ReadOr() => ReadJoined("or", () => ReadJoined("and", ReadTerm));

    private Predicate? ReadJoined(string word, Func<Predicate?> readPart)
    {
        var predicate = readPart();
        while (predicate is not null && TakeKeyword(word))
            predicate = readPart() is { } next ? new Junction(predicate, next, needsBoth: word == "and") : null;
        return predicate;
    }

    // Term ::= 'not'? '(' Or ')' | 'local-'? 'name()=' Literal | ('starts-with' | 'contains') '(' Operand ',' Literal ')'
    //     | Comparison
    private Predicate? ReadTerm()
    {
        if (++_terms > MostTerms)
            return null;
        bool negates = Take("not(");
        if (negates || Take("("))
        {
            return ReadOr() is not { } inner || !Take(")") ? null
                : negates ? new Negation(inner)
                : inner;
        }

        bool isLocal = Take("local-name()");
        if (isLocal || Take("name()"))
            return Take("=") && ReadLiteral() is { } name ? NameTestFor(name, isLocal) : null;

        bool startsWith = Take("starts-with(");
        if (!startsWith && !Take("contains("))
            return ReadComparison();
        return ReadOperand(out var children, out var attribute) && Take(",") && ReadLiteral() is { } part && Take(")")
            ? NewPredicate(children, attribute, startsWith ? ValueOperator.StartsWith : ValueOperator.Contains, part)
            : null;
    }

    private NameIs? NameTestFor(string name, bool isLocal) =>
        Slice.Of(name) is { IsEmpty: false } bytes
        && XmlChars.SkipName(bytes.Buffer, 0, bytes.End) == bytes.End
        && !(isLocal && name.Contains(':'))
            ? new NameIs(new NameTest(isLocal ? "*:" + name : name, options.IgnoresCase, takesAnyPrefix: isLocal))
            : null;

    // Comparison ::= Operand ('=' (Literal | Number) | '!=' Literal)?
    private ValuePredicate? ReadComparison()
    {
        if (!ReadOperand(out var children, out var attribute))
            return null;
        bool isEqual = Take("=");
        if (!isEqual && !Take("!="))
            return NewPredicate(children, attribute, ValueOperator.Exists, "");

        int start = _at;
        if (ReadLiteral() is { } literal)
            return NewPredicate(children, attribute, isEqual ? ValueOperator.Equal : ValueOperator.Unequal, literal);
        _at = start;
        return isEqual && ReadNumber() is { } number
            ? NewPredicate(children, attribute, _isSimple ? ValueOperator.Equal : ValueOperator.EqualNumber, number)
            : null;
    }

    private ValuePredicate NewPredicate(List<NameTest> children, NameTest? attribute, ValueOperator op, string literal) =>
        new(children, attribute, op, literal) { IgnoresCase = options.IgnoresCase, TakesTrimmedValue = _isSimple };

    // Operand ::= (('.' | Name) '/')* ('.' | Name | '@' Name). In a simple path, text() means '.'.
    private bool ReadOperand(out List<NameTest> children, out NameTest? attribute)
    {
        (children, attribute) = ([], null);
        do
        {
            if (Take(".") || (_isSimple && Take("text()")))
                continue;
            bool isAttribute = Take("@");
            if (children.Count == MostTerms || ReadName(allowsPattern: false) is not { } name || (_isSimple && name.IsWildcard))
                return false;
            if (isAttribute)
                attribute = name;
            else
                children.Add(name);
        } while (attribute is null && Take("/"));
        return true;
    }

    // Literal ::= Quoted | '$' Name | 'concat(' Quoted (',' Quoted)+ ')'. Two quotes in a row stand for one.
    private string? ReadLiteral()
    {
        if (Peek("$"))
        {
            return ReadVariable() is { } value
                && Bindings.ToValue(value) is var typed
                && (_isSimple || typed is string || (typed is bool && !options.IsOnlyXPath))
                ? XmlForm.Format(value)
                : null;
        }

        if (!Take("concat("))
            return ReadQuoted();
        var parts = new List<string?>();
        do
        {
            parts.Add(ReadQuoted());
        } while (Take(","));
        return parts.Count > 1 && !parts.Contains(null) && Take(")") ? string.Concat(parts) : null;
    }

    private string? ReadQuoted()
    {
        if (!Peek("'") && !Peek("\""))
            return null;
        int start = _at;
        char quote = text[start];
        while (_at < text.Length && text[_at] == quote)
        {
            if ((_at = text.IndexOf(quote, _at + 1) + 1) == 0)
                return null;
        }

        return XPathTokens.Unquote(text.Substring(start, _at - start));
    }

    // A simple path compares text, and so also takes a version such as 1.2.3 without quotes.
    private string? ReadNumber()
    {
        string word = !Peek("$") ? ReadWord()
            : ReadVariable() is { } value and not bool ? XmlForm.Format(value)
            : "";
        bool hasOnlyDigits = word.Length > 0 && word.All(c => c is (>= '0' and <= '9') or '.' or '-');
        return hasOnlyDigits && (_isSimple || !double.IsNaN(ValuePredicate.NumberOf(word))) ? word : null;
    }

    private object? ReadVariable() =>
        Take("$") && ReadWord() is var name && options.Variables?.Contains(name) == true ? options.Variables[name] : null;

    private bool TakeKeyword(string word)
    {
        int start = _at;
        if (ReadWord() == word)
            return true;
        _at = start;
        return false;
    }
}
