using System.Collections;
using System.Globalization;
using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.XPath;

/// <summary>Reads an XPath as a <see cref="PlainPath"/>. It only accepts: whatever else there is, mistakes included, is for the engine.</summary>
internal sealed partial class PlainParser(string xpath, Scope scope, IDictionary? variables)
{
    // Tests are read and run by recursion.
    private const int MostTerms = 64;

    private int _at;
    private int _terms;

    /// <summary>Gives null unless the whole text is plain.</summary>
    public PlainPath? Read()
    {
        bool counts = TakeCall("count");
        if (ReadPath() is not { } path || (counts && !Take(")")) || !Take("") || _at < xpath.Length)
            return null;
        path.Counts = counts;
        return path;
    }

    // Path ::= ('/' | '//' | './' | './/')? Step (('/' | '//') Step)* ('/@' Name)?
    private PlainPath? ReadPath()
    {
        var path = new PlainPath { IsAbsolute = Peek("/") };
        bool needsSlash = path.IsAbsolute || (Peek("./") && Take("."));
        for (var steps = path.Down; ; needsSlash = true)
        {
            bool isDeep = needsSlash && Take("//");
            if (isDeep && steps == path.Deep)
                return null;
            if (needsSlash && !isDeep && !Take("/"))
                return path;
            if (Take("@"))
                return isDeep || (path.Property = ReadName(isProperty: true)) is null ? null : path;

            steps = isDeep ? path.Deep : steps;
            if (path.EndsAtPosition || ReadStep() is not { } step)
                return null;
            steps.Add(step);
        }
    }

    // Step ::= (Name | '*') ('[' Or ']')* ('[' (Digits | 'last()') ']')?
    private PlainStep? ReadStep()
    {
        if (ReadName(isProperty: false) is not { } name)
            return null;
        var step = new PlainStep(name);
        for (_terms = 0; step.Position == 0 && Take("[");)
        {
            if (
                int.TryParse(Word(char.IsDigit), NumberStyles.None, CultureInfo.InvariantCulture, out int position)
                && position > 0
            )
            {
                step.Position = position;
            }
            else if (xpath[_at - 1] == '[' && Take("last()"))
            {
                step.Position = PlainStep.Last;
            }
            else if (!char.IsDigit(xpath[_at - 1]) && ReadOr() is { } test)
            {
                step.Test = step.Test is null ? test : new Junction(step.Test, test, needsBoth: true);
            }
            else
            {
                return null;
            }

            if (!Take("]"))
                return null;
        }

        return step;
    }

    // Or ::= And ('or' And)*      And ::= Term ('and' Term)*
    private PlainTest? ReadOr() => ReadJoined("or ", () => ReadJoined("and ", ReadTerm));

    private PlainTest? ReadJoined(string word, Func<PlainTest?> readPart)
    {
        var test = readPart();
        while (test is not null && Take(word))
            test = readPart() is { } next ? new Junction(test, next, needsBoth: word == "and ") : null;
        return test;
    }

    // Term ::= 'not'? '(' Or ')' | ('starts-with' | 'contains') '(' Nodes ',' Literal ')' | 'local-'? 'name()=' Literal
    //     | Nodes (('=' | '!=') Literal)?
    private PlainTest? ReadTerm()
    {
        if (++_terms > MostTerms)
            return null;
        bool negates = TakeCall("not");
        if (negates || Take("("))
        {
            return ReadOr() is not { } inner || !Take(")") ? null
                : negates ? new Negation(inner)
                : inner;
        }

        if (Take("name()="))
        {
            return
                ReadLiteral() is { } name
                && Slice.Of(name) is { IsEmpty: false } bytes
                && XmlChars.SkipName(bytes.Buffer, 0, bytes.End) == bytes.End
                ? new NameIs(new PlainName(name, null))
                : null;
        }

        if (TakeCall("local-name"))
        {
            return Take(")") && Take("=") && ReadLiteral() is { Length: > 0 } local && !local.Contains(':')
                ? new LocalNameIs(local)
                : null;
        }

        var function =
            TakeCall("starts-with") ? ValueQuestion.StartsWith
            : TakeCall("contains") ? ValueQuestion.Contains
            : ValueQuestion.Exists;
        if (!ReadNodes(out var children, out var property))
            return null;
        if (function != ValueQuestion.Exists)
            return Take(",") && ReadLiteral() is { } part && Take(")") ? new ValueTest(children, property, function, part) : null;

        var question =
            Take("=") ? ValueQuestion.Equal
            : Take("!=") ? ValueQuestion.Unequal
            : ValueQuestion.Exists;
        return (question == ValueQuestion.Exists ? "" : ReadLiteral()) is { } literal
            ? new ValueTest(children, property, question, literal)
            : null;
    }

    // Nodes ::= '.' | ((Name | '*') '/')* ('@' Name | Name | '*')
    private bool ReadNodes(out List<PlainName> children, out PlainName? property)
    {
        (children, property) = ([], null);
        if (Take("."))
            return true;
        do
        {
            if (Take("@"))
                return (property = ReadName(isProperty: true)) is not null;
            if (children.Count == MostTerms || ReadName(isProperty: false) is not { } name)
                return false;
            children.Add(name);
        } while (Take("/"));
        return true;
    }

    private PlainName? ReadName(bool isProperty)
    {
        if (!isProperty && Take("*"))
            return new PlainName(null, null);
        string name = Word(c => c is '_' or '-' or '.' or ':' || (c < 0x80 ? char.IsLetterOrDigit(c) : char.IsLetter(c)));
        if (!XmlChars.IsQualifiedName(Slice.Of(name)) || (isProperty && QualifiedName.DeclaredBy(name) is not null))
            return null;
        string prefix = QualifiedName.PrefixOf(name);
        return prefix.Length > 0 && name.Any(c => c > '~')
            ? null
            : new PlainName(name, prefix.Length == 0 ? null : scope.Find(prefix));
    }

    private string? ReadLiteral()
    {
        if (Take("$"))
        {
            return
                char.IsLetter(xpath.ElementAtOrDefault(_at))
                && Word(char.IsLetterOrDigit) is var name
                && variables?.Contains(name) == true
                ? variables[name] as string
                : null;
        }

        if (!Take("'") && !Take("\""))
            return null;
        int start = _at;
        _at = xpath.IndexOf(xpath[start - 1], start) + 1;
        return _at == 0 ? null : xpath.Substring(start, _at - 1 - start);
    }

    private string Word(Func<char, bool> isPart)
    {
        Take("");
        int start = _at;
        while (_at < xpath.Length && isPart(xpath[_at]))
            _at++;
        return xpath.Substring(start, _at - start);
    }

    private bool TakeCall(string function) => Take(function + "(");

    private bool Peek(string token)
    {
        while (_at < xpath.Length && xpath[_at] == ' ')
            _at++;
        return string.CompareOrdinal(xpath, _at, token, 0, token.Length) == 0;
    }

    private bool Take(string token)
    {
        bool isThere = Peek(token);
        _at += isThere ? token.Length : 0;
        return isThere;
    }
}
