using HierarchyXml.Model;
using HierarchyXml.Text;

namespace HierarchyXml.Editing;

/// <summary>Creates, removes and renames elements.</summary>
internal static class ElementEdit
{
    /// <summary>Adds an empty child. The caller checks its prefix, once any declaration is on it.</summary>
    public static HxElement Create(HxElement parent, string name, HxPlace place)
    {
        var child = parent.NewChild(QualifiedName.Check(name));
        Insertion.Place(parent, new Piece(child), place);
        child.Tag!.Tail = SiblingFormatting.EmptyTagTailFor(child);
        if (parent.Owner.Dialect.AttributeLists is not null)
            child.Tag.RefreshDefaults();
        return child;
    }

    public static void Remove(HxElement element, bool withComments = false)
    {
        if (element.IsRemoved)
            return;
        if (element == element.Owner.Root)
            throw element.Error(HxErrorId.InvalidValue, "The root element cannot be removed. To replace it, use Set-HxXml.");
        if (withComments)
            new OwnComments(element).Remove();
        Removal.Remove(element.OpenSlot());
    }

    public static void Rename(HxElement element, string name)
    {
        if (element.Name == name)
            return;
        RefuseNamelessRoot(element);
        if (name is not null && !element.IsRemoved && !name.Equals(element.Name, StringComparison.OrdinalIgnoreCase))
            AdditionCheck.OfChild(element.Container!, name, renamed: element);
        element.OpenTag().Rename(QualifiedName.Check(name));
        Namespaces.CheckDeclared(element, name!);
    }

    /// <summary>Makes an element be written as <c>&lt;a/&gt;</c> while it has no content.</summary>
    public static void Collapse(HxElement element)
    {
        var tag = element.OpenTag();
        if (tag.IsEmptyTag)
            return;
        Damage.Close(element);
        tag.SetEnds(isEmptyTag: true, tag.Tail.IsEmpty ? SiblingFormatting.EmptyTagTailFor(element) : tag.Tail, tag.EndTail);
    }

    public static void RefuseNamelessRoot(HxElement element)
    {
        if (element.IsTop)
        {
            throw element.Error(
                HxErrorId.InvalidValue,
                "The file has several root elements, and the nameless element above them has no tag to change. "
                    + "Pick one of them with Get-HxChild."
            );
        }
    }
}
