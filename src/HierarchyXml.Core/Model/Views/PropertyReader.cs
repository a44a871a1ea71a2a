using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>Steps through an element's attributes: those in its tag, then the default attributes from the DTD.</summary>
internal struct PropertyReader
{
    public readonly ElementView Element;

    private readonly List<HxProperty>? _objects;
    private readonly AttributeList? _declared;
    private readonly int _end;
    private int _position;
    private int _nextDefault;
    private AttributeSpan _span;
    private HashSet<string>? _written;

    public PropertyReader(in ElementView element)
    {
        Element = element;
        Ordinal = -1;
        _objects = element.Node?.Tag?.Properties;
        if (_objects is not null || element.IsTop)
            return;

        var name = element.Name;
        _position = name.End;
        _end = element.Tree!.Entries[element.Index].ContentStart;
        _declared = element.Tree.Dialect.FindAttributes(name);
    }

    private PropertyReader(in ElementView element, HxProperty property)
    {
        Element = element;
        _objects = [property];
    }

    public int Ordinal { get; private set; }

    public readonly Slice Name =>
        _objects is not null ? _objects[Ordinal].Form.Name
        : Default is { } attribute ? Slice.Of(attribute.Name)
        : new Slice(Element.Tree!.Bytes, _span.Name, _span.NameEnd);

    public readonly string Value =>
        _objects is not null
            ? _objects[Ordinal].Value!
            : Default?.Value
                ?? ValueDecoder.DecodeProperty(WrittenValue, Element.Dialect, _declared?.IsTokens(Name.ToString()) == true);

    /// <summary>Whether this is a default attribute from the DTD, which is not written in the tag.</summary>
    public readonly bool IsDefault => _objects is not null ? _objects[Ordinal].IsDefault : _nextDefault > 0;

    /// <summary>The value as UTF-8, which is usually just the bytes in the source.</summary>
    public readonly Slice ValueBytes => IsLiteral ? WrittenValue : Slice.Of(Value);

    private readonly bool IsLiteral =>
        _objects is null && _declared is null && ValueDecoder.IsLiteralProperty(WrittenValue, Element.Dialect);

    private readonly DefaultAttribute? Default => _nextDefault > 0 ? _declared!.Defaults[_nextDefault - 1] : null;

    private readonly Slice WrittenValue => new(Element.Tree!.Bytes, _span.Value, _span.ValueEnd);

    /// <summary>Gives a reader that is positioned on an attribute.</summary>
    public static PropertyReader At(HxProperty property) => new(new ElementView(property.Element), property);

    public bool Next()
    {
        Ordinal++;
        if (_objects is not null)
            return Ordinal < _objects.Count;
        if (
            _position < _end
            && AttributeSpan.TryRead(Element.Tree!.Bytes, _position, _end, out _span, Element.Tree.Dialect.IsTemplate)
        )
        {
            _position = _span.End;
            return true;
        }

        _position = _end;
        return _declared is not null && NextDefault(_declared);
    }

    /// <summary>Compares the value with one given both as text and as UTF-8. It decodes only when it must.</summary>
    public readonly bool ValueIs(string text, Slice bytes) => IsLiteral ? WrittenValue.Is(bytes) : Value == text;

    public readonly HxProperty ToProperty() => (_objects ?? Element.ToElement().OpenTag().Properties)[Ordinal];

    private bool NextDefault(AttributeList declared)
    {
        while (_nextDefault < declared.Defaults.Count)
        {
            if (!(_written ??= WrittenNames()).Contains(declared.Defaults[_nextDefault++].Name))
                return true;
        }

        return false;
    }

    private readonly HashSet<string> WrittenNames()
    {
        var names = new HashSet<string>();
        byte[] bytes = Element.Tree!.Bytes;
        for (
            int at = Element.Tree.NameAt(Element.Index).End;
            AttributeSpan.TryRead(bytes, at, _end, out var span, Element.Dialect.IsTemplate);
            at = span.End
        )
        {
            names.Add(new Slice(bytes, span.Name, span.NameEnd).ToString());
        }

        return names;
    }
}
