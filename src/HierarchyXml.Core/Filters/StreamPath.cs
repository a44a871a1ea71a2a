using HierarchyXml.Errors;
using HierarchyXml.Model;
using HierarchyXml.XPath;

namespace HierarchyXml.Filters;

/// <summary>
/// A search in the form that a stream can run. A stream has only the start tags of an element's ancestors, and gets the element's
/// content after its start tag.
/// </summary>
internal sealed class StreamPath
{
    private readonly PathExpression _written;
    private readonly PathExpression _path;
    private readonly string? _file;

    // Steps such as a[2], which a stream can read as a wildcard but not as XPath.
    private readonly List<PathStep> _onlyAsWildcards = [];
    private PathStep? _meantAsXPath;
    private bool _hasArrived;

    public StreamPath(Selector selector, string? file)
    {
        (_written, _file, NamesItsTarget) = (selector.Path, file, selector.NamesItsTarget);
        _path = _written.Fault is null ? _written.With(_written.Steps.Select(Fit)) : _written.Take(0);
        Filter = selector.Filter;
        if (_path.LastStep is { } last && last != last.WithoutPredicates())
            Filter = Filter is null ? new StepFilter(last) : HxFilter.All(new StepFilter(last), Filter);
        _path = _path.WithoutLastPredicates();
    }

    /// <summary>
    /// What an element at the path must pass. It includes the last step's predicates, which may need the whole element.
    /// </summary>
    public HxFilter? Filter { get; }

    public bool NamesItsTarget { get; }

    /// <summary>The name as UTF-8, if no element of another name is of interest.</summary>
    public byte[]? Name => _onlyAsWildcards.Count == 0 ? _path.LastStep?.Name.Bytes : null;

    public bool LeadsTo(in ElementView element)
    {
        for (int i = 0; i < _onlyAsWildcards.Count && _meantAsXPath is null; i++)
            _meantAsXPath = _onlyAsWildcards[i].Name.Matches(element, null) ? _onlyAsWildcards[i] : null;
        bool isThere = _path.Ends(element);
        _hasArrived |= isThere;
        return isThere;
    }

    /// <summary>Throws at the end of the file if a step turned out not to be meant as a wildcard.</summary>
    public void Finish()
    {
        if (!_hasArrived && _meantAsXPath is not null)
            throw Refuse(_meantAsXPath);
    }

    private PathStep Fit(PathStep step, int index)
    {
        var most = index == _written.Steps.Length - 1 ? Reach.Content : Reach.StartTag;
        if (step.Reach > most)
            throw Refuse(step);
        if (step.AsXPath is not { } other || other.Reach <= most)
            return step;
        _onlyAsWildcards.Add(other);
        return step.AsWildcard();
    }

    private HxException Refuse(PathStep step) =>
        new(
            HxErrorId.InvalidName,
            $"A stream cannot follow the step '{step}' of the path '{_written}'. It gives only elements, cannot go back or count "
                + "positions, and can test only the attributes of a parent. Shorten the path and pipe the elements to "
                + "Get-HxChild, or read the whole file with Select-HxNode.",
            new Location(_file)
        );
}
