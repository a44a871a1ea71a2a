using HierarchyXml.Model;
using HierarchyXml.Values;

namespace HierarchyXml.XPath;

// An XPath spends most of its time searching descendants. We can often do that part even if the rest needs the engine.
internal sealed partial class PathParser
{
    // The engine refuses a path of more than a few hundred steps, which a deep node's own path is.
    private const int ManySteps = 32;

    /// <summary>
    /// Replaces the first steps of each path outside a predicate by a call, and notes what each call stands for.
    /// </summary>
    public string Split(Dictionary<string, PathExpression> parts)
    {
        var rest = new StringBuilder();
        bool mayStart = true;
        for (_at = 0; _at < text.Length;)
        {
            int start = _at;
            if (mayStart && ReadFirstSteps() is { } part)
            {
                string name = PathCall.NamePrefix + XmlForm.Format(parts.Count);
                parts.Add(name, part);
                rest.Append(name).Append("()");
                mayStart = false;
                continue;
            }

            _at = text[start] == '(' ? start + 1 : EndOfToken(start);
            rest.Append(text, start, _at - start);
            mayStart = text[start] is '(' or ',' or '|';
        }

        return rest.ToString();
    }

    /// <summary>Reads as many steps as we can follow. Gives null if the engine would follow them just as well.</summary>
    private PathExpression? ReadFirstSteps()
    {
        bool isAnchored = Peek("/");
        var steps = new List<PathStep>();
        int end = _at;
        do
        {
            bool isDeep = TakeSlashes();
            SkipSpace();
            int start = _at;
            var step = ReadStep(isDeep);
            if (step is { Kind: StepKind.Attribute, Name.IsWildcard: false } && isDeep && isAnchored && steps.Count == 0)
            {
                // What is left for the engine is /@name, from the elements that have that attribute.
                steps.Add(HoldersOf(step.Name));
                end = text.LastIndexOf('/', start);
                break;
            }

            if (step is not { Kind: <= StepKind.Parent } || !(IsAtEnd() || "/|),=!<>".IndexOf(text[_at]) >= 0))
                break;
            step.IsDeep = isDeep;
            if (step is { Position: 0, Predicates: { } predicates } && predicates.OfType<EnginePredicate>().Any())
            {
                // Such predicates mean the same on a step and on the whole set, and the engine is quicker with the set.
                steps.Add(step.WithoutPredicates());
                end = start + step.Text.Length;
                break;
            }

            if (step.ToString() != ".")
                steps.Add(step);
            end = _at;
        } while (Peek("/"));

        _at = end;
        return steps.Count > ManySteps || steps.Exists(step => step.IsDeep || step.Name is { IsWildcard: true, IsAny: false })
            ? new PathExpression([.. steps], isAnchored, options, isSimple: false)
            : null;
    }

    private PathStep HoldersOf(NameTest attribute) =>
        new(StepKind.Element, $"*[@{attribute}]", NameTest.Any)
        {
            IsDeep = true,
            Predicates = [NewPredicate([], attribute, ValueOperator.Exists, "")],
        };
}
