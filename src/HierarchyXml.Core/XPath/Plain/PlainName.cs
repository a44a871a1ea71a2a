using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.XPath;

/// <summary>A name test, with the meaning that <see cref="NameTests"/> gives it for the engine.</summary>
/// <param name="name">The name as written, or null for any element.</param>
/// <param name="uri">What its prefix stands for at the context node, if anything.</param>
internal sealed class PlainName(string? name, string? uri)
{
    private readonly byte[]? _written = name is null ? null : Utf8Text.Encoding.GetBytes(name);
    private readonly string _local = QualifiedName.LocalOf(name ?? "");

    /// <summary>The name as UTF-8, if no other spelling can match.</summary>
    public byte[]? Bytes => uri is null ? _written : null;

    public bool IsAny => _written is null;

    public bool Matches(in ElementView element) =>
        _written is null
        || element.NameIs(_written)
        || (uri is not null && HasLocalName(element.Name) && element.Scope.NamespaceOfElement(element.Name.ToString()) == uri);

    public bool Matches(in PropertyReader property) =>
        property.Name.Is(Slice.Of(_written!))
        || (
            uri is not null
            && HasLocalName(property.Name)
            && property.Element.Scope.NamespaceOfProperty(property.Name.ToString()) == uri
        );

    private bool HasLocalName(Slice other) => other.EndsWith(_local) && QualifiedName.LocalOf(other.ToString()) == _local;
}
