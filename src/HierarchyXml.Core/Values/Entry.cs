using System.Collections;

namespace HierarchyXml;

/// <summary>A name and a value from a caller's dictionary.</summary>
internal sealed class Entry(string name, object? value)
{
    public string Name { get; } = name;

    public object? Value { get; } = value;

    /// <summary>Lists a dictionary in its own order. A hashtable has none that lasts between runs, so it is sorted.</summary>
    public static List<Entry> ListOf(IDictionary? dictionary)
    {
        var entries = new List<Entry>();
        if (dictionary is null) return entries;
        foreach (DictionaryEntry entry in dictionary) entries.Add(new Entry(XmlForm.Spell(entry.Key), entry.Value));
        if (dictionary.GetType() == typeof(Hashtable) && entries.Count > 1) entries.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        return entries;
    }
}
