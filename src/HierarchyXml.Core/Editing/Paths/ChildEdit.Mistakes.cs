using HierarchyXml.Errors;
using HierarchyXml.Filters;
using HierarchyXml.Values;

namespace HierarchyXml.Editing;

// The checks for likely mistakes, which come before anything is created. One edit gives at most one warning about its path.
internal sealed partial class ChildEdit
{
    private int _searchedSteps;
    private bool _hasWarned;

    private void CheckCreation(HxElement start, List<HxElement> parents, List<HxElement> preferred, bool alwaysAdds)
    {
        if (!Warnings.AreCollected || _hasWarned)
            return;

        // The steps that only search are no longer in _path, but the user should see the path as they wrote it.
        int first = _searchedSteps + _firstCreated;
        bool isOwnPlace = Nesting == 0 && (_firstCreated < _path.Steps.Length - 1 || !alwaysAdds);
        _hasWarned =
            AdditionCheck.OfSteps(_whole, parents, first, KeyEvidence.AsPredicates(Key, KeyChildren))
            || (isOwnPlace && _searchedSteps == 0 && AdditionCheck.OfPlace(start, _whole, preferred[0], first))
            || TargetCheck.OfParents(_whole, preferred, first);
    }

    private void CheckChange(HxElement element)
    {
        if (!Warnings.AreCollected || _hasWarned)
            return;
        if (_attribute is not null && element.OpenTag().Find(_attribute) is null)
            _hasWarned = AdditionCheck.OfSteps(_whole, [element], _whole.Steps.Length - 1, keys: "");
        bool isFoundByName =
            Key.Count + KeyChildren.Count == 0 && _whole.LastStep is { Predicates: null, Position: 0, AsXPath: null };
        if (!isFoundByName || _properties.Count + _children.Count == 0)
            return;
        var attributes = _properties.Select(entry => new Entry("@" + entry.Name, entry.Value));
        TargetCheck.OfKeyChange(element, _whole, [.. attributes, .. _children]);
    }
}
