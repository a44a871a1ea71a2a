using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>One step of a path: a name, a wildcard pattern, or <c>..</c>.</summary>
internal sealed class NameStep
{
    // Set for a plain name, which is compared with the source and needs no string.
    private readonly byte[]? _bytes;
    private readonly Wildcard? _pattern;

    public NameStep(string text, bool ignoreCase)
    {
        Text = text;
        IgnoresCase = ignoreCase;
        if (text.Length > 0 && !ignoreCase && !Wildcard.HasWildcards(text) && text.IndexOf(' ') < 0)
            _bytes = Utf8Text.Encoding.GetBytes(text);
        else if (text != "*")
            _pattern = new Wildcard(text, ignoreCase);
    }

    public string Text { get; }

    public bool IgnoresCase { get; }

    public bool IsParent => Text == "..";

    /// <summary>The name as UTF-8, if it is a plain one.</summary>
    public byte[]? Bytes => _bytes;

    public bool IsLiteral => _bytes is not null;

    public bool Matches(in ElementView element) =>
        _bytes is not null ? element.NameIs(_bytes) : _pattern?.IsMatch(element.Name.ToString()) != false;

    public bool Matches(Slice name) =>
        _bytes is not null ? name.Is(Slice.Of(_bytes)) : _pattern?.IsMatch(name.ToString()) != false;
}
