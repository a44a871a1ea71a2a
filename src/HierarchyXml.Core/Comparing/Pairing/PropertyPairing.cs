namespace HierarchyXml.Comparing;

/// <summary>Pairs the attributes of two elements: by name and namespace, else as they are written.</summary>
internal sealed class PropertyPairing
{
    private readonly Dictionary<Item.Property, Item.Property> _partners = [];

    public PropertyPairing(Item? left, Item? right)
    {
        if (left is not { Properties.Count: > 0 } || right is not { Properties.Count: > 0 })
            return;
        PairBy(left, right, property => property.Key);
        if (_partners.Count < 2 * Math.Min(left.Properties.Count, right.Properties.Count))
            PairBy(left, right, property => property.Name);
    }

    public Item.Property? this[Item.Property? property] =>
        property is not null && _partners.TryGetValue(property, out var partner) ? partner : null;

    private void PairBy(Item left, Item right, Func<Item.Property, string> nameOf)
    {
        var open = new Dictionary<string, Item.Property>();
        foreach (var property in left.Properties.Where(property => this[property] is null))
            open[nameOf(property)] = property;
        foreach (var property in right.Properties)
        {
            if (this[property] is null && open.TryGetValue(nameOf(property), out var partner))
                (_partners[property], _partners[partner]) = (partner, property);
        }
    }
}
