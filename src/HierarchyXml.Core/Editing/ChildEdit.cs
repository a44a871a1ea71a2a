using System.Collections;

namespace HierarchyXml;

/// <summary>Adds a child, or makes sure of one, at a path below an element.</summary>
internal sealed class ChildEdit(
    string path,
    object? value,
    IDictionary? properties,
    IDictionary? children,
    HxPlace? place,
    bool ignoreCase = false
)
{
    private readonly NamePath _path = new(path ?? "", ignoreCase);
    private readonly List<Entry> _properties = Entry.ListOf(properties);
    private readonly List<Entry> _children = Entry.ListOf(children);

    public List<Entry> Key { get; set; } = [];

    public List<Entry> KeyChildren { get; set; } = [];

    private int Nesting { get; set; }

    private NameStep Leaf => _path.Steps[_path.Steps.Length - 1];

    public HxElement Add(HxElement start)
    {
        CheckPath(start);
        return Create(start, alwaysAdds: true);
    }

    public HxElement Set(HxElement start)
    {
        CheckPath(start);
        RefuseConflict(start, Key, _properties);
        RefuseConflict(start, KeyChildren, _children);

        var matches = FindMatches(start, out var test);
        if (matches.Count > 1)
            throw Miss.Ambiguous(start, new Selector(_path, test), matches);
        if (matches.Count == 0)
            return Create(start, alwaysAdds: false);

        PropertyEdit.SetAll(matches[0], _properties);
        Fill(matches[0], _children, alwaysAdds: false);
        return matches[0];
    }

    private void RefuseConflict(HxElement start, List<Entry> keys, List<Entry> settings, int nesting = 0)
    {
        foreach (var key in keys)
        {
            foreach (var setting in settings)
            {
                if (setting.Name != key.Name)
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
        left.Equals(right, ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    private static HxException Conflict(HxElement start, string name) =>
        start.Error(
            HxErrorId.InvalidValue,
            $"'{name}' is both a key and set to another value, so a second run would not find the element. Find it and change it instead."
        );

    private void CheckPath(HxElement start)
    {
        if (_path.Steps.Length == 0)
            QualifiedName.Check(path);
        Entry.CheckNesting(Nesting);

        // Creating <configuration> inside <configuration> is never what such a path means.
        if (Nesting == 0 && _path.Steps.Length > 1 && Miss.RepeatsRoot(start, _path))
            throw Miss.OfElement(start, new Selector(_path), isDeep: false);
    }

    private List<HxElement> FindMatches(HxElement start, out HxFilter? test)
    {
        var keys = new TableFilter(ignoreCase, key => new ValueFilter(XmlForm.Of(key, start), ignoreCase));
        var tests = new List<HxFilter>();
        if (Key.Count > 0)
            tests.Add(keys.ForProperties(Key));
        if (KeyChildren.Count > 0)
            tests.Add(keys.ForChildren(KeyChildren));
        test = tests.Count > 0 ? HxFilter.All(tests.ToArray()) : null;
        if (!Leaf.IsLiteral || Leaf.IsParent || (_path.IsAnchored && _path.Steps.Length == 1))
            return new Selector(_path, test).Select(start);

        var matches = new List<HxElement>();
        foreach (var parent in new Selector(_path.Take(_path.Steps.Length - 1)).Select(start))
        {
            foreach (
                var child in KeyIndex.Candidates(
                    parent,
                    Leaf.Text,
                    Key.Count > 0 ? Key[0] : null,
                    KeyChildren.Count > 0 ? KeyChildren[0] : null
                )
            )
            {
                if (Leaf.Matches(child.View) && test?.Matches(child.View) != false)
                    matches.Add(child);
            }
        }

        return matches;
    }

    private HxElement Create(HxElement start, bool alwaysAdds)
    {
        var element = FindParent(start, out int step);
        for (; step < _path.Steps.Length - 1; step++)
        {
            if (Wildcard.HasWildcards(_path.Steps[step].Text))
                throw Miss.OfElement(start, new Selector(_path), isDeep: false);
            element = ElementEdit.Create(element, _path.Steps[step].Text, HxPlace.Last);
            Namespaces.CheckDeclared(element, _path.Steps[step].Text);
        }

        element = ElementEdit.Create(element, Leaf.Text, place ?? HxPlace.Last);
        PropertyEdit.SetAll(element, [.. Key, .. _properties]);
        Namespaces.CheckDeclared(element, Leaf.Text);
        Fill(element, [.. KeyChildren, .. _children], alwaysAdds);
        return element;
    }

    /// <summary>Gives the deepest element that is on the path, and the number of steps that lead to it.</summary>
    private HxElement FindParent(HxElement start, out int steps)
    {
        for (steps = _path.Steps.Length - 1; steps > 0 || _path.IsAnchored; steps--)
        {
            var parents = new Selector(_path.Take(steps)).Select(start);
            if (parents.Count == 0 && steps == 0)
                throw Miss.OfElement(start, new Selector(_path.Take(1)), isDeep: false);
            if (parents.Count == 0)
                continue;

            var next = new NameFilter(_path.Steps[steps].Text, ignoreCase);
            return (parents.Count > 1 ? parents.Find(parent => parent.GetChild(next).Exists) : null) ?? parents[0];
        }

        return start;
    }

    private void Fill(HxElement element, List<Entry> entries, bool alwaysAdds)
    {
        if (value is not null)
            ValueEdit.Set(element, XmlForm.Of(value, element), asCData: false, force: false);
        foreach (var entry in entries)
        {
            if (entry.PropertyName is { } name)
            {
                PropertyEdit.Set(element, name, XmlForm.Of(entry.Value, element));
                continue;
            }

            foreach (
                object? item in alwaysAdds && entry.Value is IList list and not (byte[] or char[] or HxNode)
                    ? list
                    : new[] { entry.Value }
            )
            {
                var inner = new ChildEdit(
                    entry.Name,
                    item is IDictionary ? null : XmlForm.Of(item, element),
                    null,
                    item as IDictionary,
                    null,
                    ignoreCase
                )
                {
                    Nesting = Nesting + 1,
                };
                _ = alwaysAdds ? inner.Add(element) : inner.Set(element);
            }
        }
    }
}
