using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>The name in a step of a path: a plain name, a wildcard pattern, or XPath's <c>*:name</c>.</summary>
internal sealed class NameTest
{
    public static readonly NameTest Any = new("*", ignoreCase: false);

    private readonly Wildcard? _pattern;
    private readonly NameTest? _local;
    private readonly bool _takesAnyPrefix;

    public NameTest(string text, bool ignoreCase, bool takesAnyPrefix = false)
    {
        (Text, IgnoresCase, IsWildcard, _takesAnyPrefix) = (text, ignoreCase, Wildcard.HasWildcards(text), takesAnyPrefix);
        if (!ignoreCase && !IsWildcard)
            Bytes = Utf8Text.Encoding.GetBytes(text);
        else if (text != "*")
            _pattern = new Wildcard(text, ignoreCase);
        if (text.IndexOf(':') > 0 && text.IndexOf(':') == text.LastIndexOf(':') && text[text.Length - 1] != ':')
            _local = new NameTest(QualifiedName.LocalOf(text), ignoreCase);
    }

    public string Text { get; }

    public bool IgnoresCase { get; }

    public bool IsWildcard { get; }

    public bool IsAny => Bytes is null && _pattern is null;

    public bool HasPrefix => _local is not null;

    /// <summary>
    /// The name as UTF-8 if it is a plain one, so that it can be compared with the source without making a string.
    /// </summary>
    public byte[]? Bytes { get; }

    /// <summary>Compares with a name as it is written.</summary>
    public bool Matches(Slice name) =>
        Bytes is not null ? name.Is(Slice.Of(Bytes))
        : _takesAnyPrefix ? HasLocalName(name)
        : _pattern?.IsMatch(name.ToString()) != false;

    /// <summary>
    /// With a <paramref name="scope"/>, a prefix also matches any other way to write the namespace that it has there.
    /// </summary>
    public bool Matches(in ElementView element, Scope? scope) =>
        (Bytes is not null ? element.NameIs(Bytes) : IsAny || Matches(element.Name))
        || (
            _local is not null
            && NamespaceFor(element.Name, scope) is { } uri
            && element.Scope.NamespaceOfElement(element.Name.ToString()) == uri
        );

    /// <summary>As in XPath, a namespace declaration is an attribute only to a test that starts with <c>xmlns</c>.</summary>
    public bool Matches(in PropertyReader attribute, Scope? scope)
    {
        var name = attribute.Name;
        if (IsWildcard && QualifiedName.IsDeclaration(name) && !Text.StartsWith("xmlns", StringComparison.Ordinal))
            return false;
        return Matches(name)
            || (NamespaceFor(name, scope) is { } uri && attribute.Element.Scope.NamespaceOfProperty(name.ToString()) == uri);
    }

    public override string ToString() => Text;

    private string? NamespaceFor(Slice name, Scope? scope) =>
        _local is not null && scope is not null && HasLocalName(name) ? scope.Find(QualifiedName.PrefixOf(Text)) : null;

    private bool HasLocalName(Slice name) =>
        _local!.Matches(name.Find(":") is var colon && colon > name.Start ? name.From(colon + 1 - name.Start) : name);
}
