using HierarchyXml.Model;

namespace HierarchyXml.Filters;

/// <summary>Steps divided by slashes. A leading slash starts above the root.</summary>
internal sealed class NamePath
{
    public NamePath(string text, bool ignoreCase)
    {
        IsAnchored = text.StartsWith("/", StringComparison.Ordinal);
        var steps = new List<NameStep>();
        for (int at = IsAnchored ? 1 : 0; at < text.Length || at == 0; at++)
        {
            var step = ReadStep(text, ref at, ignoreCase);
            if (step.ToString() != ".")
                steps.Add(step);
            HasParentStep |= step.IsParent;
        }

        Steps = steps.ToArray();
    }

    private NamePath(IEnumerable<NameStep> steps, bool isAnchored)
    {
        Steps = steps.ToArray();
        IsAnchored = isAnchored;
        HasParentStep = Array.Exists(Steps, step => step.IsParent);
    }

    public NameStep[] Steps { get; }

    public bool IsAnchored { get; }

    public bool HasParentStep { get; }

    public bool HasTests => Array.Exists(Steps, step => step.Tests is not null);

    /// <summary>Gives the path to the element, and in <paramref name="property"/> the name of a last step such as <c>@name</c>.</summary>
    public NamePath WithoutProperty(out string? property)
    {
        property =
            Steps.LastOrDefault() is { Tests: null, Text: var last } && last.StartsWith("@", StringComparison.Ordinal)
                ? last.Substring(1)
                : null;
        return property is null ? this : Take(Steps.Length - 1);
    }

    public NamePath WithoutLastTests() =>
        new(Steps.Select((step, i) => i == Steps.Length - 1 ? step.WithoutTests() : step), IsAnchored);

    public NamePath Take(int count) => new(Steps.Take(count), IsAnchored);

    public NamePath Only(int step) => new([Steps[step]], isAnchored: false);

    /// <summary>Gives the steps below the root, to be sought at any depth.</summary>
    public NamePath FromAnywhere() => new(Steps.Skip(IsAnchored ? 1 : 0), isAnchored: false);

    /// <summary>Whether an element and its ancestors, read upwards, fit the steps from the last one back.</summary>
    public bool Ends(in ElementView element, bool isAnchored)
    {
        if (Steps.Length == 0 || !Steps[Steps.Length - 1].Matches(element))
            return false;

        var current = element;
        for (int i = Steps.Length - 2; i >= 0; i--)
        {
            if (!current.HasParent || (current = current.Parent).IsTop || !Steps[i].Matches(current))
                return false;
        }

        return !isAnchored || (current.HasParent && current.Parent.IsTop);
    }

    public override string ToString() => (IsAnchored ? "/" : "") + string.Join("/", Steps.Select(step => step.ToString()));

    // A slash inside the brackets of a test, as in a value, does not end the step.
    private static NameStep ReadStep(string text, ref int at, bool ignoreCase)
    {
        int start = at;
        for (; at < text.Length && text[at] != '/'; at++)
        {
            int open = at;
            if (text[at] == '[' && at > start && StepTest.ReadAll(text, ref at, ignoreCase) is { } tests)
                return new NameStep(text.Substring(start, open - start), ignoreCase, tests, text.Substring(start, at - start));
        }

        return new NameStep(text.Substring(start, at - start), ignoreCase);
    }
}
