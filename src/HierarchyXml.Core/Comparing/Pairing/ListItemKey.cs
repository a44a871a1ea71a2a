namespace HierarchyXml.Comparing;

/// <summary>Finds the conventional key of an item of a list, even if it is the only item.</summary>
internal static class ListItemKey
{
    /// <summary>
    /// Gives the key's path from the element, such as <c>@name</c>, and its value. Gives null for any other element.
    /// </summary>
    public static (string Path, string Value)? Of(HxElement element)
    {
        var numbers = new SubtreeNumbers();
        var item = new Item(element.View, numbers, element.Parent.Exists ? new Item(element.Parent.View, numbers) : null);
        var key = Conventions.Names.SelectMany(name => name.PartsIn(item)).FirstOrDefault();
        return key.Path is not null && Conventions.ShowsList(item) ? key : null;
    }
}
