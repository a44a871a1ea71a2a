namespace HierarchyXml;

// What an element is made of. It starts as a place in the source; its tags and its content are each opened when needed.
public partial class HxElement
{
    private const int NotInSource = -1;

    private Derived? _cache;

    private protected HxElement(HxDocument owner, HxElement? container, SourceTree? tree, int index)
    {
        Owner = owner;
        Container = container;
        Tree = tree;
        Index = index;
    }

    internal static HxElement Missing => MissingElement.Instance;

    internal HxDocument Owner { get; private set; }

    /// <summary>The element that holds this one, or last did. The root's is the top.</summary>
    internal HxElement? Container { get; private set; }

    internal SourceTree? Tree { get; private set; }

    internal int Index { get; private set; }

    internal Tag? Tag { get; private set; }

    internal Content? Content { get; private set; }

    /// <summary>This element's place in its parent's content, once that is opened.</summary>
    internal Piece? Slot { get; private set; }

    internal bool IsRemoved { get; private set; }

    /// <summary>Whether this element, or one above it, has been removed.</summary>
    internal bool IsDetached
    {
        get
        {
            var element = this;
            while (element is { IsRemoved: false })
                element = element.Container;
            return element is not null;
        }
    }

    /// <summary>Whether this element or a descendant may differ from the source.</summary>
    internal bool IsTouched { get; private set; }

    /// <summary>Whether this stands for the document, above the root.</summary>
    internal bool IsTop => Index == 0;

    internal ElementView View => new(this);

    internal Derived Cache => _cache ??= new Derived();

    internal override HxElement Anchor => this;

    internal Scope Scope =>
        Tree is not null && (IsTop || !Tree.ScopesAreStale) ? Tree.Scopes[Tree.Entries[Index].Scope] : Namespaces.ScopeOf(this);

    private protected override int SourceOffset => Tree?.Entries[Index].Start ?? -1;

    internal static HxElement TopOf(HxDocument owner) => Keep(new PresentElement(owner, null, owner.Tree, 0));

    internal static HxElement FromSource(HxElement container, SourceTree tree, int index) =>
        Keep(new PresentElement(container.Owner, container, tree, index));

    /// <summary>Makes an empty element that is to go into <paramref name="container"/>.</summary>
    internal static HxElement New(HxElement container, Slice name)
    {
        var element = new PresentElement(container.Owner, container, null, NotInSource) { IsTouched = true };
        element.Tag = new Tag(element, name) { IsEmptyTag = true };
        element.Content = new Content(element);
        return element;
    }

    internal Tag OpenTag() => Tag ??= Tag.Open(this);

    internal Content OpenContent() => Content ??= Content.Open(this);

    /// <summary>Gives this element's place in its parent's content, opening that.</summary>
    internal Piece OpenSlot()
    {
        if (IsRemoved)
            throw Error(HxErrorId.InvalidValue, "The element has been removed from its document.");
        Container!.OpenContent();
        return Slot!;
    }

    /// <summary>To be called before the tags or the content change.</summary>
    internal void BeginChange(HxProperty? property = null)
    {
        if (Tree is { Unexpanded: not null } && !IsTop && Extent.Containing(Tree.Expansions, SourceOffset) is { } expansion)
            throw InsideEntity(expansion);

        // This stops at the first ancestor that is already marked, so its cost is paid once.
        for (var element = this; element is { IsTouched: false }; element = element.Container)
            element.IsTouched = true;
        if (property is not null && QualifiedName.AffectsScope(property.Name!))
            Owner.ForgetScopes();
        Container?.Content?.Keys?.NoteChange(this);
        Container?.Container?.Content?.Keys?.NoteChange(Container);
    }

    internal void SetSlot(Piece? slot)
    {
        Slot = slot;
        IsRemoved = slot is null;
        Container = slot?.List!.Owner ?? Container;
        Container!.NoteChild(this);
        if (slot is not null)
            Container.Content?.Keys?.NoteChange(this);
        if (slot is not null)
            Container.Container?.Content?.Keys?.NoteChange(Container);
    }

    /// <summary>Hands this element, which must be opened, to another document.</summary>
    internal void SetOwner(HxDocument owner)
    {
        var old = (Owner, Tree, Index);
        (Owner, Tree, Index) = (owner, null, NotInSource);
        IsTouched = true;
        _cache = null;
        Journal.OnUndo(() => (Owner, Tree, Index, _cache) = (old.Owner, old.Tree, old.Index, null));
    }

    /// <summary>To be called when a child has come, gone or been renamed.</summary>
    internal void NoteChild(HxElement child)
    {
        if (Content?.AbsentAnchor?.Matches(child.View) == true)
            Content.AbsentAnchor = null;

        // Opening content links the same children again, which changes nothing.
        if (_cache is null || (Content is null && !IsTouched))
            return;
        _cache.Children = null;
        _cache.Steps = null;
    }

    internal void ForgetProperties() => _cache?.Properties = null;

    internal HxException InsideEntity(Expansion expansion) =>
        Error(
            HxErrorId.InvalidValue,
            $"This comes from the entity '{expansion.Entity}', and cannot be changed where it is used. Change the entity's declaration."
        );

    private static HxElement Keep(HxElement element)
    {
        element.Tree!.KeepObject(element.Index, element);
        return element;
    }

    /// <summary>What is worked out from the element and kept until it changes.</summary>
    internal sealed class Derived
    {
        public IReadOnlyList<HxElement>? Children { get; set; }

        public IReadOnlyList<HxProperty>? Properties { get; set; }

        /// <summary>Each child's step in an XPath.</summary>
        public Dictionary<HxElement, string>? Steps { get; set; }

        public Scope? Scope { get; set; }

        public int ScopeVersion { get; set; }
    }
}
