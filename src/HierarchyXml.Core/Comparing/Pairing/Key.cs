using HierarchyXml.Errors;
using HierarchyXml.Filters;
using HierarchyXml.Model;
using HierarchyXml.XPath;

namespace HierarchyXml.Comparing;

/// <summary>
/// A way to tell siblings apart: parts joined by <c>+</c>, each <c>#text</c>, the name of an attribute or else of a child,
/// or any path, such as <c>assemblyIdentity/@name</c>. In a path of plain names, one without a prefix also finds one with a
/// prefix.
/// </summary>
internal sealed class Key(string text, bool ignoreCase = false)
{
    public const string Text = "#text";

    private readonly PathExpression[] _parts = PathParser.ReadList(text, '+', new PathOptions(ignoreCase));

    /// <summary>Gives null if the item has none of the parts.</summary>
    public string? ValueOf(Item item)
    {
        if (_parts.Length == 1)
            return ValueOf(item, _parts[0]);
        var values = Array.ConvertAll(_parts, part => ValueOf(item, part));
        return Array.TrueForAll(values, value => value is null) ? null : string.Join("\0", values);
    }

    /// <summary>Gives each part that the item has: its path, with the names as the item writes them, and its value.</summary>
    public IEnumerable<(string Path, string Value)> PartsIn(Item item)
    {
        foreach (var part in _parts)
        {
            if (ValueOf(item, part) is not { } value || !part.HasOnlyNames)
                continue;
            var (holder, path) = (item, "");
            foreach (var step in part.Steps.Take(part.Steps.Length - 1))
                path += (holder = ChildOf(holder, step.Text)!).Name + "/";
            string last = part.LastStep!.Name.Text;
            yield return (
                last == Text ? path + "."
                : PropertyOf(holder, last) is { } property ? path + "@" + property.Name
                : path + ChildOf(holder, last)!.Name,
                value
            );
        }
    }

    /// <summary>Whether no two of some items share a value, unless they hold the same data.</summary>
    public bool IsUniqueIn(List<Item> items)
    {
        var seen = new Dictionary<string, Item>();
        foreach (var item in items)
        {
            if (ValueOf(item) is not { } value)
                continue;
            if (seen.TryGetValue(value, out var twin) && twin.DataId != item.DataId)
                return false;
            seen[value] = item;
        }

        return true;
    }

    /// <summary>Notes each part of some keys that no element of some documents has.</summary>
    public static void NoteUnused(string[] keys, params Item[] roots)
    {
        foreach (string part in Warnings.AreCollected ? keys.SelectMany(PartsOf) : [])
        {
            if (!new Key(part).IsUsedBelow(roots))
            {
                LikelyMistake.Note(
                    roots[0].Element,
                    "key " + part,
                    $"No element has the key '{part}', so that part of -Key is not used. "
                        + $"A key is an attribute, a child, a path such as a/@b, or {Text}."
                );
            }
        }
    }

    public static void RefuseOtherCase(string[] keys, HxElement overlay)
    {
        var root = new Item(overlay.View, new SubtreeNumbers());
        foreach (string part in keys.SelectMany(PartsOf))
        {
            if (!new Key(part).IsUsedBelow(root) && new Key(part, ignoreCase: true).IsUsedBelow(root))
            {
                throw overlay.Error(
                    HxErrorId.NoMatch,
                    $"The overlay has the key '{part}' only in another case, and names are case-sensitive. Correct -Key."
                );
            }
        }
    }

    private bool IsUsedBelow(params Item[] roots)
    {
        var pending = new Stack<Item>(roots.SelectMany(root => root.Children));
        while (pending.Count > 0)
        {
            var item = pending.Pop();
            if (ValueOf(item) is not null)
                return true;
            foreach (var child in item.Children)
                pending.Push(child);
        }

        return false;
    }

    public override string ToString() => text;

    private static IEnumerable<string> PartsOf(string key) => new Key(key)._parts.Select(part => part.ToString());

    // Pairing asks for plain names again and again, so those are read from the item, which keeps what it has read.
    private string? ValueOf(Item? item, PathExpression part)
    {
        if (!part.HasOnlyNames)
            return item!.IsElement ? new Selector(part).SelectNodes(item.Element, most: 1).FirstOrDefault()?.Value : null;
        for (int i = 0; i < part.Steps.Length - 1 && item is not null; i++)
            item = ChildOf(item, part.Steps[i].Text);
        string last = part.LastStep!.Name.Text;
        return item is null ? null
            : part.LastStep.Kind == StepKind.Attribute ? PropertyOf(item, last)?.Value
            : last == Text ? (item.Text.Length == 0 ? null : item.Text)
            : PropertyOf(item, last)?.Value
                ?? (ChildOf(item, last) is { } child && (child.Text.Length > 0 || !ignoreCase) ? child.Text : null);
    }

    private Item.Property? PropertyOf(Item item, string name)
    {
        Item.Property? prefixed = null;
        foreach (var property in item.Properties)
        {
            if (Is(property.Name, name))
                return property;
            if (prefixed is null && Is(property.LocalName, name))
                prefixed = property;
        }

        return prefixed;
    }

    private Item? ChildOf(Item item, string name)
    {
        foreach (var node in item.Nodes)
        {
            if (node is { IsElement: true, DictionaryKey: null } && (Is(node.Name, name) || Is(node.LocalName, name)))
                return node;
        }

        return null;
    }

    private bool Is(string written, string name) =>
        written.Length == name.Length
        && written.Equals(name, ignoreCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
}
