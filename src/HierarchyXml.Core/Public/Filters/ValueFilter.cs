using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml;

/// <summary>Tests the value, whole and literally.</summary>
public sealed class ValueFilter : HxFilter
{
    private readonly string? _text;
    private readonly Slice _bytes;
    private readonly bool _ignoreCase;

    /// <summary>Makes a filter for a value. An object is compared in its XML form, and null matches nothing.</summary>
    public ValueFilter(object? value, bool ignoreCase = false)
    {
        _text = value is null ? null : XmlForm.Format(value);
        _bytes = Slice.Of(_text ?? "");
        _ignoreCase = ignoreCase;
    }

    /// <summary>The value as UTF-8, unless case is ignored.</summary>
    internal Slice Exact => _ignoreCase ? Slice.Empty : _bytes;

    /// <summary>Describes the filter.</summary>
    public override string ToString() => _text is null ? "value null" : $"value '{_text}'";

    internal override bool Matches(in ElementView element) =>
        _text is not null
        && (_ignoreCase ? IsSameButForCase(ElementText.Value(element)) : ElementText.ValueIs(element, _text, _bytes));

    internal override bool Matches(in PropertyReader property) =>
        _text is not null && (_ignoreCase ? IsSameButForCase(property.Value) : property.ValueIs(_text, _bytes));

    private bool IsSameButForCase(string value) => value.Equals(_text, StringComparison.OrdinalIgnoreCase);
}
