namespace HierarchyXml.Drawing;

/// <summary>What a part of a drawn line stands for.</summary>
internal enum Ink
{
    /// <summary>Branches and counts, which are not the document's own words.</summary>
    Aside,
    Name,
    PropertyName,
    PropertyValue,
    Value,
}

/// <summary>A part of a drawn line.</summary>
internal readonly struct Stroke(Ink ink, string text)
{
    public Ink Ink { get; } = ink;

    public string Text { get; } = text;

    public static string TextOf(List<Stroke> row) => string.Concat(row.Select(stroke => stroke.Text));
}
