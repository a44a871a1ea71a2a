using System.Collections;

namespace HierarchyXml.Values;

/// <summary>A name and a value from a caller's dictionary.</summary>
internal sealed class Entry(string name, object? value)
{
    // A dictionary that holds itself would otherwise be followed for ever.
    private const int DeepestNesting = 100;

    public string Name { get; } = name;

    public object? Value { get; } = value;

    /// <summary>The attribute's name if this entry is written <c>@name</c>, or else null.</summary>
    public string? PropertyName => Name.StartsWith("@", StringComparison.Ordinal) ? Name.Substring(1) : null;

    /// <summary>Lists a dictionary in its own order. A hashtable's order changes between runs, so it is sorted.</summary>
    public static List<Entry> ListOf(IDictionary? dictionary, int nesting = 0)
    {
        CheckNesting(nesting);
        var entries = new List<Entry>();
        if (dictionary is null)
            return entries;
        foreach (DictionaryEntry entry in dictionary)
            entries.Add(new Entry(XmlForm.Format(entry.Key), entry.Value));
        if (dictionary.GetType() == typeof(Hashtable) && entries.Count > 1)
            entries.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        return entries;
    }

    public static void CheckNesting(int nesting)
    {
        if (nesting > DeepestNesting)
        {
            throw new HxException(
                HxErrorId.LimitExceeded,
                "The hashtables are nested more than 100 deep. Check whether one of them contains itself."
            );
        }
    }
}
