using HierarchyXml.Model;
using HierarchyXml.XPath;

namespace HierarchyXml.Filters;

/// <summary>What a path was given for.</summary>
internal enum PathUse
{
    Query,

    /// <summary>A search whose miss is an error in any case, so that weaker evidence is worth giving.</summary>
    Required,
    Removal,
    Creation,
}

/// <summary>
/// The one rule for likely mistakes. It follows a path, and at each step that finds nothing it looks for something that
/// is there and differs only by its name (<see cref="NameEvidence"/>) or by the place of its key (<see cref="KeyEvidence"/>).
/// </summary>
internal sealed class PathCorrection(PathExpression path, PathUse use)
{
    private const int MostHolders = 1000;
    private const int MostCorrectionsOfOneStep = 3;

    /// <summary>More predicates for the last element, which the user gave as a table.</summary>
    public string Keys { get; set; } = "";

    /// <summary>Whether the first step was sought at any depth.</summary>
    public bool StartsAnywhere { get; set; }

    /// <summary>The last elements that the corrected path reaches.</summary>
    public List<HxElement> Reached { get; private set; } = [];

    private bool Creates => use == PathUse.Creation;

    /// <summary>Corrects the steps from <paramref name="first"/> on, which start at <paramref name="holders"/>.</summary>
    public Correction? Find(List<HxElement> holders, int first)
    {
        string[] texts = Array.ConvertAll(path.Steps, step => step.ToString());
        int keyed = Keys.Length == 0 ? -1 : Array.FindLastIndex(path.Steps, step => step.Kind == StepKind.Element);
        var reasons = new List<string>();
        for (int i = first; i < texts.Length && holders.Count > 0; i++)
        {
            Reached = holders;
            bool isDeep = path.Steps[i].IsDeep || (i == 0 && StartsAnywhere);
            var step = i == keyed ? Parse(texts[i] += Keys, isDeep) : path.Only(i).With([path.Steps[i].AtDepth(isDeep)]);
            var found = Follow(holders, step);
            for (int count = 0; found.Count == 0 && count < MostCorrectionsOfOneStep; count++)
            {
                if (Correct(holders, step, isLast: i == texts.Length - 1) is not { } correction)
                    break;
                reasons.Add(correction.Reason);
                found = Follow(holders, step = Parse(texts[i] = correction.Path, isDeep));
            }

            // An element with a new key will be like the others of its name, so the later steps are checked on one of them.
            if (found.Count == 0 && Creates)
                found = Follow(holders, step.WithoutLastPredicates());
            holders = [.. found.OfType<HxElement>()];
        }

        return reasons.Count == 0 ? null : new Correction(path.Join(texts), string.Join(" ", reasons.Distinct()));
    }

    private PathExpression Parse(string step, bool isDeep) => PathExpression.Parse(isDeep ? ".//" + step : step, path.Options);

    // An edit uses the index of a long list, because the next edit will search that list too.
    private List<HxNode> Follow(List<HxElement> holders, PathExpression steps)
    {
        if (Creates && steps.Steps.Length == 1 && steps.LastStep is { Kind: StepKind.Element, Predicates: null, Name: var name })
        {
            var namesakes = holders.Select(holder => KeyIndex.Namesake(holder, name.Text)).OfType<HxElement>();
            return [.. namesakes.Where(child => name.Matches(child.View, null))];
        }

        var selector = new Selector(steps) { EditKey = use >= PathUse.Removal ? [] : null };
        return [.. holders.SelectMany(holder => selector.SelectNodes(holder, MostHolders)).Take(MostHolders)];
    }

    private Correction? Correct(List<HxElement> holders, PathExpression steps, bool isLast)
    {
        var step = steps.Steps.Length == 1 ? steps.Steps[0].AsXPath ?? steps.Steps[0] : null;
        if (step is not { Kind: StepKind.Element or StepKind.Attribute, Name.IsWildcard: false })
            return null;
        var bare = steps.With([step]).WithoutLastPredicates();
        bool isBare = step.Predicates is null && step.Position == 0;
        if (!isBare && Follow(holders, bare) is { Count: > 0 } named)
            return CorrectKeys(holders, steps, step, [.. named.OfType<HxElement>()]);

        var evidence = new NameEvidence(holders, Creates)
        {
            IsDeep = step.IsDeep,
            IgnoresCase = path.Options.IgnoresCase,
            MayChangeKind = isLast && isBare,
        };
        bool isAttribute = step.Kind == StepKind.Attribute;
        if (evidence.Find(step.Name.Text, isAttribute) is { } name)
            return isBare ? name : new Correction(name.Path + step.ToString().Substring(step.Name.Text.Length), name.Reason);
        return isBare ? KeyEvidence.FindSetting(step.Name.Text, holders, wantsValue: isLast && use != PathUse.Removal) : null;
    }

    private Correction? CorrectKeys(List<HxElement> holders, PathExpression steps, PathStep step, List<HxElement> namesakes)
    {
        // So far an edit has found only one namesake. That is enough if it has all the keys, as in any list of settings.
        if (Creates && !KeyEvidence.AreAllOn(step, namesakes[0]))
        {
            var children = holders.SelectMany(holder => SearchBudget.Of(holder).Below(holder.View, 1));
            namesakes.AddRange(children.Where(child => step.Name.Matches(child, null)).Select(child => child.ToElement()));
        }

        return KeyEvidence.CorrectName(step, namesakes, path.Options.IgnoresCase)
            ?? Follow(holders, steps.IgnoringCase())
                .OfType<HxElement>()
                .Select(near => KeyEvidence.CorrectCase(step, near))
                .FirstOrDefault();
    }
}
