using System.Collections;
using HierarchyXml.Errors;
using HierarchyXml.Filters;
using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Values;
using HierarchyXml.XPath;

namespace HierarchyXml.Editing;

/// <summary>Adds a child, or updates or creates one, at a path below an element. One object makes one edit.</summary>
internal sealed partial class ChildEdit
{
    private readonly PathExpression _whole;
    private readonly List<Entry> _properties;
    private readonly List<Entry> _children;
    private readonly HxPlace? _place;
    private readonly bool _ignoreCase;

    // The value is for the attribute that the path ends in, or else for the element.
    private readonly object? _value;
    private string? _attribute;
    private bool _isValueSet;

    // The steps to the element. Those that only search are taken off once they have been followed.
    private PathExpression _path;
    private int _firstCreated;

    public ChildEdit(PathExpression path, object? value, IDictionary? properties, IDictionary? children, HxPlace? place)
    {
        (_whole, _path, _value, _ignoreCase) = (path, path, value, path.Options.IgnoresCase);
        _properties = Entry.ListOf(properties);
        _children = Entry.ListOf(children);
        _place = place?.With(path.Options);
    }

    public List<Entry> Key { get; set; } = [];

    public List<Entry> KeyChildren { get; set; } = [];

    private int Nesting { get; set; }

    private PathStep Leaf => _path.LastStep!;

    private List<Entry> Properties => _attribute is null ? _properties : [.. _properties, new Entry(_attribute, _value)];

    public HxElement Add(HxElement start) =>
        PathErrors.Naming(_whole, start, "added", () =>
        {
            var parent = Prepare(start) ? FollowSearch(start) : start;
            return _path.Steps.Length > 0 ? Create(parent, alwaysAdds: true)
                : _attribute is not null ? SetDescribed(parent)
                : throw start.Error(
                    HxErrorId.InvalidName,
                    "Its last step must be the name of the new element, without a position."
                );
        });

    public HxElement Set(HxElement start) =>
        PathErrors.Naming(_whole, start, "set", () => Prepare(start) ? SetSought(start) : SetDescribed(start));

    /// <summary>Checks the path, and gives whether it searches in a way that a simple path does not.</summary>
    private bool Prepare(HxElement start)
    {
        _whole.CheckForEdit(start);
        Entry.CheckNesting(Nesting);
        var path = PathWalk.Disambiguate(_whole, start.View, keepsIndexes: true);
        _path = path.WithoutProperty(out _attribute);
        if (_path.Steps.Length == 0 && _attribute is null)
            QualifiedName.Check(_whole.ToString());

        // Creating <configuration> inside <configuration> is never what such a path means.
        if (Nesting == 0 && path.Steps.Length > 1 && NotFound.RepeatsRoot(start, _path))
            throw NotFound.OfElement(start, new Selector(_path), isDeep: false);
        RefuseConflict(start, Key, Properties);
        RefuseConflict(start, KeyChildren, _children);
        return !path.IsSimple || (_attribute is not null && path.LastStep!.Name.IsWildcard);
    }

    private HxElement SetDescribed(HxElement start)
    {
        if (FindOne(start) is { } found)
            return Change(start, found, _path);
        var element = Create(start, alwaysAdds: false);
        bool isLost = _path is { HasPredicates: true, HasParentStep: false } && !_path.Skip(_firstCreated).Ends(element.View);
        return isLost ? throw Conflict(start, _whole.ToString()) : element;
    }

    private HxElement? FindOne(HxElement start)
    {
        var selector = new Selector(_path, KeyFilter(start)) { EditKey = KeyPart.Of(Key, KeyChildren, start) };
        var matches = selector.Select(start);
        return matches.Count > 1 ? throw NotFound.Ambiguous(start, selector, matches) : matches.FirstOrDefault();
    }

    /// <summary>Changes an existing element. The same path must still find it, or a second run would add another.</summary>
    private HxElement Change(HxElement start, HxElement element, PathExpression creating, HxNode? node = null)
    {
        bool isDescribed = creating is { HasPredicates: true, HasParentStep: false } && creating.Ends(element.View);
        node?.SetValue(_value!);
        CheckChange(element);
        SetAttributes(element, Properties, _properties, model: null);
        Fill(element, _children, alwaysAdds: false, model: null);
        return isDescribed && !creating.Ends(element.View) ? throw Conflict(start, _whole.ToString()) : element;
    }

    private void RefuseConflict(HxElement start, List<Entry> keys, List<Entry> settings, int nesting = 0)
    {
        foreach (var key in keys)
        {
            foreach (var setting in settings)
            {
                if (!IsSame(setting.Name, key.Name))
                    continue;
                if (key.Value is IDictionary inner && setting.Value is IDictionary innerSettings)
                {
                    RefuseConflict(start, Entry.ListOf(inner, nesting), Entry.ListOf(innerSettings), nesting + 1);
                }
                else if (
                    key.Value is not IDictionary
                    && setting.Value is not IDictionary
                    && !IsSame(XmlForm.Of(setting.Value, start), XmlForm.Of(key.Value, start))
                )
                {
                    throw Conflict(start, key.Name);
                }
            }
        }
    }

    private bool IsSame(string left, string right) =>
        left.Equals(right, _ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    private static HxException Conflict(HxElement start, string name) =>
        start.Error(
            HxErrorId.InvalidValue,
            $"This edit changes the value that identifies the element in '{name}', so a second run would not find it. "
                + "Use Edit-HxDocument -Update, or find the element with Get-HxChild and change it."
        );

    private HxFilter? KeyFilter(HxElement start)
    {
        var keys = new TableFilter(_ignoreCase, key => new ValueFilter(XmlForm.Of(key, start), _ignoreCase));
        var parts = new List<HxFilter>();
        if (Key.Count > 0)
            parts.Add(keys.ForProperties(Key));
        if (KeyChildren.Count > 0)
            parts.Add(keys.ForChildren(KeyChildren));
        return parts.Count > 0 ? HxFilter.All(parts.ToArray()) : null;
    }

    private HxElement Create(HxElement start, bool alwaysAdds)
    {
        int last = _path.Steps.Length - 1;
        if (last < 0)
        {
            throw start.Error(
                HxErrorId.NoMatch,
                "No element matches, and the path names none to create. For an attribute of the root, leave out the first slash."
            );
        }

        var parents = ParentChoice.Find(start, _path, _place, out int step);
        var preferred = ParentChoice.Prefer(parents, _path.Only(step));
        var element = preferred[0];
        _firstCreated = step;
        CheckCreation(start, parents, preferred, alwaysAdds);
        for (; step < last; step++)
        {
            string name = _path.Steps[step].Text;
            if (Wildcard.HasWildcards(name))
                throw NotFound.OfElement(start, new Selector(_path), isDeep: false);
            element = CreateIn(element, name, ParentChoice.PlaceOfParent(element, name, _place));
            ApplyPredicates(_path.Steps[step], element, null);
            Namespaces.CheckDeclared(element, element.Name!);

            // The rest of the path may lead through a child that a predicate has just made.
            if (!alwaysAdds && element.View.HasChildren && _path.Steps[step].Matches(element.View) && !_path.HasParentStep)
                return SetDescribed(start);
        }

        var model = _ignoreCase || Warnings.AreCollected ? KeyIndex.Namesake(element, Leaf.Text) : null;
        element = CreateIn(element, Leaf.Text, ParentChoice.PlaceOfLeaf(element, last, _place));
        ApplyPredicates(Leaf, element, model);
        SetAttributes(element, [.. Key, .. Properties], _properties, model);
        Namespaces.CheckDeclared(element, element.Name!);
        Fill(element, [.. KeyChildren, .. _children], alwaysAdds, model);
        return element;
    }

    private HxElement CreateIn(HxElement parent, string name, HxPlace where)
    {
        if (_ignoreCase)
            name = KeyIndex.Namesake(parent, name)?.Name ?? name;
        return ElementEdit.Create(parent, name, where);
    }

    /// <summary>
    /// Sets attributes. <paramref name="fromTable"/> are those among them that were not checked as a part of the path.
    /// </summary>
    private void SetAttributes(HxElement element, List<Entry> entries, List<Entry> fromTable, HxElement? model)
    {
        List<Entry> Cased(List<Entry> given) => _ignoreCase ? ExistingCase.OfAttributes(given, element, model) : given;

        foreach (var entry in _hasWarned ? [] : Cased(fromTable))
            AdditionCheck.OfAttribute(element, entry.Name);
        PropertyEdit.SetAll(element, Cased(entries));
    }

    /// <summary>Gives a new element what the predicates of its step ask for.</summary>
    private void ApplyPredicates(PathStep step, HxElement element, HxElement? model)
    {
        if (step.Keys.Count() < step.Predicates?.Count)
        {
            throw element.Parent.Error(
                HxErrorId.NoMatch,
                $"No element matches '{step}', and none can be created, because a predicate there gives no value. "
                    + "Write it as [@name='value']."
            );
        }

        foreach (var key in step.Keys)
        {
            if (key.Children.Count > 0)
                Inner(key.Path, key.Value, null).Set(element);
            else if (key.Attribute is not null)
                SetAttributes(element, [new Entry(key.Attribute.Text, key.Value)], [], model);
            else
                CheckedEdit.Value(element, key.Value, asCData: false, force: false);
        }
    }

    private ChildEdit Inner(string path, object? value, IDictionary? children) =>
        new(PathExpression.Parse(path, _whole.Options), value, null, children, null)
        {
            Nesting = Nesting + 1,
            _hasWarned = _hasWarned,
        };

    private void Fill(HxElement element, List<Entry> entries, bool alwaysAdds, HxElement? model)
    {
        if (_value is not null && _attribute is null && !_isValueSet)
        {
            string text = XmlForm.Of(_value, element);
            if (!_hasWarned)
                AdditionCheck.OfText(element, text, model, _whole);
            ValueEdit.Set(element, text);
        }

        foreach (var entry in entries)
        {
            if (entry.PropertyName is { } name)
            {
                List<Entry> attribute = [new Entry(name, entry.Value)];
                SetAttributes(element, attribute, attribute, model);
                continue;
            }

            foreach (
                object? item in alwaysAdds && entry.Value is IList list and not (byte[] or char[] or HxNode)
                    ? list
                    : new[] { entry.Value }
            )
            {
                var inner = Inner(
                    _ignoreCase ? ExistingCase.OfChild(entry.Name, model) : entry.Name,
                    item is IDictionary ? null : XmlForm.Of(item, element),
                    item as IDictionary
                );
                _ = alwaysAdds ? inner.Add(element) : inner.Set(element);
            }
        }
    }
}
