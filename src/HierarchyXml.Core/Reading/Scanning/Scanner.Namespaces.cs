using HierarchyXml.Text;

namespace HierarchyXml.Reading;

// The constraints of Namespaces in XML 1.0, and the scope that each element is read in.
internal sealed partial class Scanner
{
    private const int FewDefaults = 16;

    private readonly PrefixBindings _bindings = new();

    // The attributes of the tag being scanned that have a prefix or declare one.
    private readonly List<ScopedAttribute> _scoped = [];

    // A bit (see BitOf) for each element that has such an attribute as a DTD default. Other names may share a bit.
    private ulong _namesWithScopedDefaults;

    // The latest scope that only sets xml:space="preserve", and the one around it. Resource files set that on thousands of
    // siblings, and the fast path lets them all share this scope.
    private int _preserving;
    private int _preservingOuter;

    private void NoteDefaultsThatAffectScope()
    {
        foreach (var pair in _tree.Dialect.AttributeLists ?? [])
        {
            if (pair.Value.Defaults.Exists(IsScoped))
                _namesWithScopedDefaults |= BitOf(Slice.Of(pair.Key));
        }
    }

    private static ulong BitOf(Slice name) => BitOf(name.Length, name[name.Length - 1]);

    private static ulong BitOf(int length, byte last) => 1UL << ((length * 7) + last);

    private static bool IsScoped(DefaultAttribute attribute) => attribute.Name == "xmlns" || attribute.Name.IndexOf(':') >= 0;

    /// <summary>Checks the names of the tag just scanned, and gives the index of its scope.</summary>
    private int EnterScope(Slice element)
    {
        int index = _tree.Entries[Current].Scope;
        var declared =
            _scoped.Count > 0 || (_namesWithScopedDefaults & BitOf(element)) != 0 ? _tree.Dialect.FindAttributes(element) : null;
        if (declared is not null)
            AddDefaults(declared);

        Scope? scope = null;
        foreach (var attribute in _scoped)
        {
            if (!QualifiedName.AffectsScope(attribute.Name))
                continue;
            string value = attribute.Default
                ?? ValueDecoder.DecodeProperty(attribute.Escaped, _tree.Dialect, declared?.IsTokens(attribute.Name) == true);
            string? fault = QualifiedName.DeclaredBy(attribute.Name) is { } prefix
                ? QualifiedName.FaultOfDeclaration(prefix, value, _tree.Dialect.IsXml11)
                : null;
            if (fault is not null)
                _diagnostics.Damage(attribute.Offset, fault);
            (scope ??= new Scope(_tree.Scopes[index])).Apply(attribute.Name, value);
        }

        if (scope is not null)
        {
            _bindings.Enter(scope);
            if (scope is { Declarations: null, PreservesSpace: true })
                (_preservingOuter, _preserving) = (index, _tree.Scopes.Count);
            index = _tree.Scopes.Count;
            _tree.Scopes.Add(scope);
        }

        if (element.Contains(':'))
            Resolve(element.ToString(), element.Start);
        if (_scoped.Count > 0)
            CheckAttributeNames();
        return index;
    }

    private void AddDefaults(AttributeList declared)
    {
        // Many defaults on many elements can blow up the size as entities do, so they count towards the same limit.
        if (declared.Defaults.Count > FewDefaults)
            _diagnostics.CountExpansion(Position, (long)declared.Defaults.Count * FewDefaults);
        foreach (var attribute in declared.Defaults)
        {
            if (IsScoped(attribute) && !_names.Contains(attribute.Name))
                _scoped.Add(new ScopedAttribute(attribute.Name, Position, default, attribute.Value));
        }
    }

    // NSC: Attributes Unique
    private void CheckAttributeNames()
    {
        foreach (var attribute in _scoped)
        {
            if (attribute.Name == "xmlns" || Resolve(attribute.Name, attribute.Offset) is not { } uri)
                continue;

            // No name contains a space, so these keys cannot collide with the plain names already in the set.
            if (!_names.Add(QualifiedName.LocalOf(attribute.Name) + " " + uri))
                ReportSameExpandedName(attribute);
        }
    }

    private void ReportSameExpandedName(ScopedAttribute attribute) =>
        _diagnostics.Damage(
            attribute.Offset,
            $"The attribute '{attribute.Name}' repeats another whose prefix has the same namespace. Remove one of them."
        );

    // NSC: Prefix Declared; NSC: Reserved Prefixes and Namespace Names
    private string? Resolve(string name, int offset)
    {
        string prefix = QualifiedName.PrefixOf(name);
        if (!XmlChars.IsQualifiedName(Slice.Of(name)) || (prefix == "xmlns" && offset == Position + 1))
        {
            _diagnostics.Damage(offset, "The name '" + name + "' misuses a colon or the prefix 'xmlns'.");
            return null;
        }

        string? uri = prefix == "xmlns" ? null : _bindings.Find(prefix);
        if (uri is null && prefix != "xmlns" && !IsFragment)
        {
            _diagnostics.Mistake(
                offset,
                $"The prefix of '{name}' is not declared. Add an xmlns:{prefix} attribute to declare it."
            );
        }

        return uri;
    }

    private sealed class ScopedAttribute(string name, int offset, Slice escaped, string? defaultValue)
    {
        public readonly string Name = name;
        public readonly int Offset = offset;
        public readonly Slice Escaped = escaped;
        public readonly string? Default = defaultValue;
    }
}
