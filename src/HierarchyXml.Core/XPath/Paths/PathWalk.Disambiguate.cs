using HierarchyXml.Errors;
using HierarchyXml.Model;
using HierarchyXml.Reading;

namespace HierarchyXml.XPath;

// Steps that can be read both as a wildcard and as XPath.
internal partial struct PathWalk
{
    /// <summary>
    /// Gives each step such as <c>a[2]</c> one meaning: the wildcard if it matches a name that is there, else XPath's.
    /// </summary>
    public static PathExpression Disambiguate(PathExpression path, in ElementView start, bool keepsIndexes = false)
    {
        if (!path.HasTwoMeanings)
            return path;
        var chosen = (PathStep[])path.Steps.Clone();
        bool isSimple = true;
        List<ElementView> reached = [Origin(path, start)];
        for (int i = 0, last = Array.FindLastIndex(chosen, step => step.AsXPath is not null); i <= last; i++)
        {
            if (chosen[i].AsXPath is { } other)
            {
                var wildcard = chosen[i].WithoutPredicates();
                bool isThere = wildcard.Kind == StepKind.Attribute
                    ? LeafSteps.Count(reached, wildcard, null) > 0
                    : From(reached, wildcard, start.Scope, keepsIndexes, most: 1).Count > 0;
                chosen[i] = isThere ? chosen[i].AsWildcard() : other;
                isSimple &= isThere;
                if (isThere && Warnings.AreCollected && other.Kind == StepKind.Element && !other.Name.HasPrefix)
                    NoteOtherMeaning(path, other, From(reached, other, start.Scope, keepsIndexes, most: 1));
            }

            if (chosen[i].Kind > StepKind.Parent)
                reached = [];
            else if (i < last)
                reached = From(reached, chosen[i], start.Scope, keepsIndexes, int.MaxValue);
        }

        return new PathExpression(chosen, path.IsAnchored, path.Options, isSimple, path.ToString());
    }

    private static void NoteOtherMeaning(PathExpression path, PathStep step, List<ElementView> passedOver)
    {
        if (passedOver.Count == 0)
            return;
        string meant = step.ToString().Insert(step.Text.Length + 1, step.Position == 0 ? "./" : "position()=");
        LikelyMistake.Note(
            passedOver[0].ToElement(),
            "wildcard " + step,
            $"In the path '{path}', '{step}' is a wildcard, because it matches a name here. "
                + $"To select this element, write '{meant}'."
        );
    }

    private static List<ElementView> From(List<ElementView> starts, PathStep step, Scope scope, bool keepsIndexes, int most)
    {
        var walk = new PathWalk([step], scope) { Found = [], Most = most, TakesTop = true, Key = keepsIndexes ? [] : null };
        for (int i = 0; i < starts.Count && walk.Count < most; i++)
            walk.FollowRun(starts[i], 0, 1);
        if (step.Kind == StepKind.Parent)
            DocumentOrder.Sort(walk.Found);
        return walk.Found;
    }
}
