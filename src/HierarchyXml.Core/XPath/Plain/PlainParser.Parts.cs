using System.Xml.XPath;
using HierarchyXml.Values;

namespace HierarchyXml.XPath;

// Most of an XPath's time goes to its search of the descendants, which is often plain where the rest is not.
internal sealed partial class PlainParser
{
    /// <summary>Replaces the plain start of each path outside a predicate by a call, and gives what each call stands for.</summary>
    public string Split(Dictionary<string, PlainPath> parts)
    {
        var rest = new StringBuilder();
        bool mayStart = true;
        for (_at = 0; _at < xpath.Length;)
        {
            int start = _at;
            if (mayStart && ReadStart() is { } part)
            {
                string name = "hx.part" + XmlForm.Spell(parts.Count);
                parts.Add(name, part);
                rest.Append(name).Append("()");
                mayStart = false;
                continue;
            }

            _at = EndOfToken(start);
            rest.Append(xpath, start, _at - start);
            mayStart = xpath[start] is '(' or ',' or '|';
        }

        return rest.ToString();
    }

    /// <summary>Reads as many steps as are plain. Gives null unless they search the descendants.</summary>
    private PlainPath? ReadStart()
    {
        var path = new PlainPath { IsAbsolute = Peek("/") };
        if (!path.IsAbsolute && !(Peek("./") && Take(".")))
            return null;
        while (Peek("/") && !path.EndsAtPosition)
        {
            int before = _at;
            bool isDeep = Take("//");
            if (isDeep && path is { IsAbsolute: true, Down.Count: 0, Deep.Count: 0 } && ReadHolders() is { } holders)
            {
                path.Deep.Add(holders);
                _at = before + 1;
                break;
            }

            if ((isDeep ? path.Deep.Count > 0 : !Take("/")) || ReadStepOrItsName() is not { } step)
            {
                _at = before;
                break;
            }

            (isDeep || path.Deep.Count > 0 ? path.Deep : path.Down).Add(step);
        }

        return path.Deep.Count > 0 ? path : null;
    }

    // The elements that //@name leads through.
    private PlainStep? ReadHolders()
    {
        int start = _at;
        if (Take("@") && ReadName(isProperty: true) is { } name && (IsAtEndOfStep() || Peek("[")))
            return new PlainStep(new PlainName(null, null)) { Test = new ValueTest([], name, ValueQuestion.Exists, "") };
        _at = start;
        return null;
    }

    // Predicates that count nothing mean the same on a step and on the whole set, so they can be left to the engine.
    private PlainStep? ReadStepOrItsName()
    {
        int start = _at;
        if (ReadStep() is { } step && IsAtEndOfStep())
            return step;

        _at = start;
        if (Peek("*") || ReadName(isProperty: false) is not { } name || !Peek("["))
            return null;
        int predicates = _at;
        for (; Peek("["); _at = EndOfToken(_at))
        {
            if (MayCount(xpath.Substring(_at + 1, Math.Max(0, EndOfToken(_at) - _at - 2))))
                return null;
        }

        _at = predicates;
        return new PlainStep(name);
    }

    private static bool MayCount(string predicate)
    {
        try
        {
            return predicate.Contains("position")
                || predicate.Contains("last")
                || XPathExpression.Compile(predicate).ReturnType is not (XPathResultType.Boolean or XPathResultType.NodeSet);
        }
        catch (XPathException)
        {
            return true;
        }
    }

    private bool IsAtEndOfStep() =>
        Take("") && (_at == xpath.Length || xpath[_at] is '/' or '|' or ')' or ',' or '=' or '!' or '<' or '>');

    /// <summary>Gives the end of a literal, of a whole predicate, or else of one character.</summary>
    private int EndOfToken(int at)
    {
        int open = 0;
        do
        {
            char next = xpath[at++];
            if (next is '\'' or '"')
                at = xpath.IndexOf(next, at) is >= 0 and var close ? close + 1 : xpath.Length;
            open +=
                next == '[' ? 1
                : next == ']' ? -1
                : 0;
        } while (open > 0 && at < xpath.Length);
        return at;
    }
}
