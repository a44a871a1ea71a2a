namespace HierarchyXml;

/// <summary>
/// Finds the children of one parent by a key, so that making sure of many children is not quadratic.
/// It only narrows the search: it may give children that no longer match, and the caller tests each.
/// </summary>
internal sealed class KeyIndex
{
    private const int FewPieces = 200;
    private const int MostTables = 8;

    private readonly Dictionary<string, Table> _tables = [];

    public static IEnumerable<HxElement> Candidates(HxElement parent, string name, Entry? property, Entry? child)
    {
        var content = parent.OpenContent();
        if (content.Count < FewPieces)
            return parent.Children;

        // An undone edit is not noted as a change, so the index goes with it.
        var keys = content.Keys ??= new KeyIndex();
        Journal.OnUndo(() => content.Keys = null);

        var found =
            IsPlain(property)
                ? keys.TableFor("@" + property!.Name, parent, element => element.GetProperties(property.Name))
                    .Find(XmlForm.Of(property.Value, parent))
            : IsPlain(child)
                ? keys.TableFor(child!.Name, parent, element => element.GetChildren(child.Name))
                    .Find(XmlForm.Of(child.Value, parent))
            : keys.TableFor("", parent, null).Find(name);
        return found.Where(element => element.Container == parent && !element.IsRemoved);
    }

    public void NoteChange(HxElement child)
    {
        foreach (var table in _tables.Values)
            table.Changed.Add(child);
    }

    // A change deeper than a child's own children is not noted, so a path cannot be a key here.
    private static bool IsPlain(Entry? key) =>
        key is { Value: not System.Collections.IDictionary } && XmlChars.IsQualifiedName(Slice.Of(key.Name));

    private Table TableFor(string key, HxElement parent, Func<HxElement, IEnumerable<HxNode>>? keysOf)
    {
        if (_tables.TryGetValue(key, out var table))
            return table;
        if (_tables.Count == MostTables)
            _tables.Clear();
        _tables.Add(key, table = new Table(element => keysOf?.Invoke(element).Select(node => node.Value!) ?? [element.Name!]));
        table.Changed.UnionWith(parent.Children);
        return table;
    }

    private sealed class Table(Func<HxElement, IEnumerable<string>> valuesOf)
    {
        private readonly Dictionary<string, HashSet<HxElement>> _byValue = [];

        public HashSet<HxElement> Changed { get; private set; } = [];

        public HashSet<HxElement> Find(string value)
        {
            var changed = Changed;
            Changed = [];
            foreach (var element in changed)
            {
                foreach (string key in valuesOf(element))
                {
                    if (!_byValue.TryGetValue(key, out var elements))
                        _byValue.Add(key, elements = []);
                    elements.Add(element);
                }
            }

            return _byValue.TryGetValue(value, out var found) ? found : [];
        }
    }
}
