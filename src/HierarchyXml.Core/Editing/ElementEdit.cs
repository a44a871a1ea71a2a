namespace HierarchyXml;

/// <summary>Creates, removes, renames and moves elements.</summary>
internal static class ElementEdit
{
    /// <summary>Adds an empty child. The caller checks its prefix, once any declaration is on it.</summary>
    public static HxElement Create(HxElement parent, string name, HxPlace place)
    {
        var child = HxElement.New(parent, QualifiedName.Check(name));
        Insertion.Place(parent, new Piece(child), place);
        child.Tag!.Tail = Neighbours.EmptyTagTailFor(child);
        if (parent.Owner.Dialect.AttributeLists is not null) child.Tag.RefreshDefaults();
        return child;
    }

    public static void Remove(HxElement element)
    {
        if (element.IsRemoved) return;
        if (element == element.Owner.Root) throw element.Error(HxErrorId.InvalidValue, "The root element cannot be removed.");
        Removal.Remove(element.OpenSlot());
    }

    public static void Rename(HxElement element, string name)
    {
        if (element.Name == name) return;
        RefuseNamelessRoot(element);
        element.OpenTag().Rename(QualifiedName.Check(name));
        Namespaces.CheckDeclared(element, name);
    }

    public static void Move(HxElement element, HxElement destination, HxPlace place)
    {
        if (element == element.Owner.Root && !element.Owner.IsLoose) throw element.Error(HxErrorId.InvalidValue, "The root element cannot be moved. Add-HxChild -Element adds a copy of it.");
        for (var above = destination; above is not null; above = above.Container)
        {
            if (above == element) throw element.Error(HxErrorId.InvalidValue, "An element cannot be moved into itself or one of its descendants.");
        }

        if (!element.IsRemoved && element.Container == destination && IsAt(element, place)) return;
        Relocate(element, destination, place, afresh: false);
    }

    /// <summary>Takes an element from wherever it is and puts it in a place, keeping its namespaces.</summary>
    public static void Relocate(HxElement element, HxElement destination, HxPlace place, bool afresh)
    {
        var from = element.Container!;
        bool changesDocument = element.Owner != destination.Owner;
        var inherited = from == destination ? [] : Namespaces.Inherited(element);
        bool changesScope = from.Scope != destination.Scope || (changesDocument && element.Owner.MayHaveNamespaces);
        bool hadLine = Indent.Of(element, out var oldIndent);

        if (!element.IsRemoved) Removal.Remove(element.OpenSlot());
        if (changesDocument || element.Owner.Dialect.Mode == HxReadMode.Lenient) Adoption.Adopt(element, destination.Owner);
        Insertion.Place(destination, new Piece(element), place);
        if (changesScope) destination.Owner.ForgetScopes();
        Namespaces.Restore(element, inherited);

        bool hasLine = Indent.Of(element, out var indent);
        if (changesDocument || (hasLine && (!hadLine || !indent.Is(oldIndent)))) Reindent.Fit(element, oldIndent, afresh);
    }

    public static void RefuseNamelessRoot(HxElement element)
    {
        if (element.IsTop) throw element.Error(HxErrorId.InvalidValue, "The file has several roots, and the nameless element above them has no tag to change.");
    }

    private static bool IsAt(HxElement element, HxPlace place)
    {
        var slot = element.OpenSlot();
        var anchor = place.FindAnchor(slot.List!, moving: element);
        bool forward = anchor is null || place.IsBefore;
        var neighbour = slot;
        do neighbour = forward ? neighbour.Next : neighbour.Previous;
        while (neighbour is { Element: null });
        return neighbour == anchor;
    }
}
