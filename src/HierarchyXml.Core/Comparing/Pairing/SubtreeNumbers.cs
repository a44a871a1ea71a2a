using HierarchyXml.Model;
using HierarchyXml.Platform;

namespace HierarchyXml.Comparing;

/// <summary>
/// Numbers the items of the documents in one comparison, so that equal subtrees get equal numbers and no others do.
/// </summary>
internal sealed class SubtreeNumbers(bool countsComments = false)
{
    private readonly Dictionary<string, int> _numbers = [];
    private readonly StringBuilder _text = new();

    public bool CountsComments { get; } = countsComments;

    public NameCache Names { get; } = new();

    public (int DataId, int OrderedId) NumbersOf(Item item)
    {
        if (item.Numbers.DataId != 0)
            return item.Numbers;

        // Read backwards, a list of parents before their children has every child before its parent.
        var due = new List<Item> { item };
        for (int i = 0; i < due.Count; i++)
            due.AddRange(due[i].Nodes.Where(node => node.Numbers.DataId == 0));
        for (int i = due.Count - 1; i >= 0; i--)
            Number(due[i]);
        return item.Numbers;
    }

    // No XML holds a NUL or U+FFFF, so the parts cannot run together.
    private void Number(Item item)
    {
        Interruption.Check();
        _text
            .Clear()
            .Append(item.Uri)
            .Append('\0')
            .Append(item.LocalName)
            .Append('\0')
            .Append(item.DictionaryKey)
            .Append('\0')
            .Append(item.Text)
            .Append('\uFFFF')
            .Append(item.MixedText);
        foreach (
            var property in item.Properties.Count > 1
                ? item.Properties.OrderBy(property => property.Key, StringComparer.Ordinal)
                : item.Properties.AsEnumerable()
        )
        {
            _text.Append('\uFFFF').Append(property.Key).Append('\0').Append(property.Meaning);
        }

        if (item.Nodes.Count == 0)
        {
            int leaf = NumberFor([]);
            item.Numbers = (leaf, leaf);
            return;
        }

        var data = item
            .Nodes.Where(node => node.Kind is PieceKind.Element or PieceKind.Instruction)
            .Select(node => node.Numbers.DataId)
            .ToList();
        if (item.MixedText.Length == 0)
            data.Sort();
        item.Numbers = (NumberFor(data), NumberFor(item.Nodes.ConvertAll(node => node.Numbers.OrderedId)));
    }

    private int NumberFor(List<int> children)
    {
        int length = _text.Length;
        _text.Append("\uFFFF\uFFFF");
        foreach (int child in children)
            _text.Append((char)(child >> 16)).Append((char)child);
        string description = _text.ToString();
        _text.Length = length;
        if (!_numbers.TryGetValue(description, out int number))
            _numbers.Add(description, number = _numbers.Count + 1);
        return number;
    }
}
