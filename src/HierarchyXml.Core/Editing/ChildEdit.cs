using System.Collections;
using HierarchyXml.Filters;
using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Editing;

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
    private readonly HxPlace? _place = ignoreCase ? place?.IgnoringCase() : place;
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

        var test = KeyTest(start, ignoreCase);
        var matches = FindMatches(start, _path, test);
        if (matches.Count > 1)
            throw Miss.Ambiguous(start, new Selector(_path, test), matches);
        if (matches.Count == 0)
            return Create(start, alwaysAdds: false);

        Setting.Properties(matches[0], _properties, ignoreCase);
        Fill(matches[0], _children, alwaysAdds: false, model: null);
        return matches[0];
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

    private HxFilter? KeyTest(HxElement start, bool anyCase)
    {
        var keys = new TableFilter(anyCase, key => new ValueFilter(XmlForm.Of(key, start), anyCase));
        var tests = new List<HxFilter>();
        if (Key.Count > 0)
            tests.Add(keys.ForProperties(Key));
        if (KeyChildren.Count > 0)
            tests.Add(keys.ForChildren(KeyChildren));
        return tests.Count > 0 ? HxFilter.All(tests.ToArray()) : null;
    }

    private List<HxElement> FindMatches(HxElement start, NamePath sought, HxFilter? test)
    {
        var leaf = sought.Steps[sought.Steps.Length - 1];
        if (Wildcard.HasWildcards(leaf.Text) || leaf.IsParent || (sought.IsAnchored && sought.Steps.Length == 1))
            return new Selector(sought, test).Select(start);

        var key = KeyPart.Of(Key, KeyChildren, start);
        var matches = new List<HxElement>();
        foreach (var parent in new Selector(sought.Take(sought.Steps.Length - 1)).Select(start))
        {
            foreach (var child in KeyIndex.Candidates(parent, leaf.Text, key))
            {
                if (leaf.Matches(child.View) && test?.Matches(child.View) != false)
                    matches.Add(child);
            }
        }

        return matches;
    }

    private HxElement Create(HxElement start, bool alwaysAdds)
    {
        int last = _path.Steps.Length - 1;
        var element = ParentChoice.Find(start, _path, _place, out int step);
        if (Nesting == 0 && (step < last || !alwaysAdds))
            NearMiss.OfPath(start, _path, element, step);
        for (; step < last; step++)
        {
            string name = _path.Steps[step].Text;
            if (Wildcard.HasWildcards(name))
                throw Miss.OfElement(start, new Selector(_path), isDeep: false);
            element = CreateIn(element, name, ParentChoice.PlaceOfParent(element, name, _place));
            Namespaces.CheckDeclared(element, element.Name!);
        }

        var model = ignoreCase || Slip.IsHeard ? KeyIndex.Namesake(element, Leaf.Text) : null;
        bool isExplained = model?.Name == Leaf.Text && !alwaysAdds && NoteWhyKeyMissed(start, element, model);
        element = CreateIn(element, Leaf.Text, ParentChoice.PlaceOfLeaf(element, last, _place));
        Setting.Properties(element, [.. Key, .. _properties], ignoreCase, isExplained ? null : model);
        Namespaces.CheckDeclared(element, element.Name!);
        Fill(element, [.. KeyChildren, .. _children], alwaysAdds, model);
        return element;
    }

    private HxElement CreateIn(HxElement parent, string name, HxPlace where)
    {
        if (ignoreCase)
            name = KeyIndex.Namesake(parent, name)?.Name ?? name;
        NearMiss.OfChild(parent, name);
        return ElementEdit.Create(parent, name, where);
    }

    /// <summary>Gives whether the key would have matched but for its case.</summary>
    private bool NoteWhyKeyMissed(HxElement start, HxElement parent, HxElement model)
    {
        Key.ForEach(key => NearMiss.OfKey(parent, key.Name, model));
        if (ignoreCase || FindMatches(start, _path, KeyTest(start, anyCase: true)) is not { Count: > 0 } near)
            return false;
        NearMiss.OfKeyInAnotherCase(near[0]);
        return true;
    }

    private void Fill(HxElement element, List<Entry> entries, bool alwaysAdds, HxElement? model)
    {
        if (value is not null)
            Setting.Value(element, value, asCData: false, force: false, model);
        foreach (var entry in entries)
        {
            if (entry.PropertyName is { } name)
            {
                Setting.Properties(element, [new Entry(name, entry.Value)], ignoreCase, model);
                continue;
            }

            foreach (
                object? item in alwaysAdds && entry.Value is IList list and not (byte[] or char[] or HxNode)
                    ? list
                    : new[] { entry.Value }
            )
            {
                var inner = new ChildEdit(
                    NearMiss.ChildSpelling(entry.Name, element, model, ignoreCase),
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
