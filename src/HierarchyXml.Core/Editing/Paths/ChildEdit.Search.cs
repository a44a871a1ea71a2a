using HierarchyXml.Filters;
using HierarchyXml.XPath;

namespace HierarchyXml.Editing;

// A path with steps that only search, such as //a or a[2]. Only the steps after those can be created.
internal sealed partial class ChildEdit
{
    /// <summary>The index of the first step from which every step can be created.</summary>
    private int FirstCreatable => Array.FindLastIndex(_path.Steps, step => !step.IsCreatable) + 1;

    private HxElement SetSought(HxElement start)
    {
        var last = _whole.LastStep!;
        if (last.Kind > StepKind.Parent && Key.Count + KeyChildren.Count == 0)
        {
            var nodes = new Selector(_whole) { EditKey = [] }.SelectNodes(start);
            if (nodes.Count > 1)
                throw NotFound.Ambiguous(start, new Selector(_whole), nodes);
            if (_attribute is null && nodes.FirstOrDefault() is not HxElement)
                _path = _path.Take(_path.Steps.Length - 1);
            if (nodes.Count == 1 && nodes[0] is not HxElement)
            {
                (_attribute, _isValueSet) = (null, true);
                return Change(start, nodes[0].Anchor, _path.Skip(FirstCreatable), nodes[0]);
            }

            if (nodes.Count == 0 && !last.IsCreatable && !last.IsOwnText)
                throw Missing(start, _whole);
        }

        return FindOne(start) is { } found ? Change(start, found, _path.Skip(FirstCreatable))
            : FirstCreatable == _path.Steps.Length ? throw Missing(start, _path)
            : SetDescribed(FollowSearch(start));
    }

    /// <summary>Gives the one element that the searching steps find, and leaves the path with the steps after them.</summary>
    private HxElement FollowSearch(HxElement start)
    {
        int count = FirstCreatable;
        if (count == 0)
            return start;
        var search = new Selector(_path.Take(count)) { EditKey = [] };
        var found = search.Select(start);
        if (found.Count != 1)
            throw found.Count == 0 ? Missing(start, search.Path) : NotFound.Ambiguous(start, search, found);
        (_path, _searchedSteps) = (_path.Skip(count), count);
        return found[0];
    }

    private HxException Missing(HxElement start, PathExpression path)
    {
        var selector = new Selector(path, path == _path ? KeyFilter(start) : null);
        var miss = NotFound.OfElement(start, selector, isDeep: false);
        const string Rule = "Only steps that describe an element, as in a/b[@key='x'], can be created. ";
        return new HxException(miss.ErrorId, Rule + miss.Cause, start.Location);
    }
}
