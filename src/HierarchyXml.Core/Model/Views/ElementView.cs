using HierarchyXml.Reading;
using HierarchyXml.Text;

namespace HierarchyXml.Model;

/// <summary>
/// Reads an element in its current state, whether or not it has an object. Parts that were opened for editing are read from the
/// object and the rest from the source, so a search makes objects only for its results.
/// </summary>
internal readonly struct ElementView
{
    public readonly SourceTree? Tree;
    public readonly int Index;
    public readonly HxElement? Node;

    public ElementView(SourceTree tree, int index)
    {
        Tree = tree;
        Index = index;
        Node = tree.FindObject(index);
    }

    public ElementView(HxElement node)
    {
        Tree = node.Tree;
        Index = node.Index;
        Node = node;
    }

    /// <summary>Whether this stands for the document, above the root.</summary>
    public bool IsTop => Index == 0;

    public Slice Name => Node?.Tag is { } tag ? tag.Name : Tree!.NameAt(Index);

    public Dialect Dialect => Tree?.Dialect ?? Node!.Owner.Dialect;

    public bool HasParent => !IsTop && Node?.IsRemoved != true;

    public ElementView Parent =>
        Node is null ? new ElementView(Tree!, Tree!.Entries[Index].Parent) : new ElementView(Node.Container!);

    public Scope Scope => Tree is { ScopesAreStale: false } ? Tree.Scopes[Tree.Entries[Index].Scope] : ToElement().Scope;

    public ChildReader Children => new(this);

    public ContentReader Content => new(this);

    public PropertyReader Properties => new(this);

    public bool HasChildren => Children.Next();

    /// <summary>The source between the tags. It is the content only while that has not been opened.</summary>
    public Slice SourceContent => new(Tree!.Bytes, Tree.Entries[Index].ContentStart, Tree.Entries[Index].ContentEnd);

    public Slice SourceStartTag => new(Tree!.Bytes, Tree.Entries[Index].Start, Tree.Entries[Index].ContentStart);

    public Slice SourceEndTag => new(Tree!.Bytes, Tree.Entries[Index].ContentEnd, Tree.Entries[Index].End);

    public HxElement ToElement() => Node ?? Tree!.ObjectAt(Index);

    public bool Is(in ElementView other) => Tree is null ? Node == other.Node : Tree == other.Tree && Index == other.Index;

    public bool NameIs(byte[] name) => Node?.Tag is { } tag ? tag.Name.Is(Slice.Of(name)) : Tree!.IsNamed(Index, name);

    public string? FindPropertyValue(string name)
    {
        const int LongTag = 4096;
        if (Node?.Tag is not null || (!Tree!.IsWindow && Tree.Entries[Index].ContentStart - Tree.Entries[Index].Start > LongTag))
        {
            return ToElement().OpenTag().Find(name)?.Value;
        }

        var wanted = Slice.Of(name);
        for (var property = Properties; property.Next();)
        {
            if (property.Name.Is(wanted))
                return property.Value;
        }

        return null;
    }
}
