using HierarchyXml.Model;

namespace HierarchyXml.Filters;

/// <summary>Steps divided by slashes. A leading slash starts above the root.</summary>
internal sealed class NamePath
{
    public NamePath(string text, bool ignoreCase)
    {
        IsAnchored = text.StartsWith("/", StringComparison.Ordinal);
        var steps = new List<NameStep>();
        string[] parts = text.Split('/');
        for (int i = IsAnchored ? 1 : 0; i < parts.Length; i++)
        {
            bool isTrailingSlash = i > 0 && i == parts.Length - 1 && parts[i].Length == 0;
            if (parts[i] != "." && !isTrailingSlash)
                steps.Add(new NameStep(parts[i], ignoreCase));
            HasParentStep |= parts[i] == "..";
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

    public override string ToString() => (IsAnchored ? "/" : "") + string.Join("/", Steps.Select(step => step.Text));
}
