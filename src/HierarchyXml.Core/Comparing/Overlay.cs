using HierarchyXml.Editing;
using HierarchyXml.Model;
using HierarchyXml.Platform;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Comparing;

/// <summary>Updates or inserts what one element holds in another. It removes nothing, and an empty value leaves the old one.</summary>
internal static class Overlay
{
    public static void Apply(HxElement target, HxElement overlay, string[] keys)
    {
        if (target.Name != overlay.Name)
        {
            throw target.Error(
                HxErrorId.NoMatch,
                $"The overlay starts with '{overlay.Name}', and must start with '{target.Name}' to be merged here."
            );
        }

        // A part of the same document would change while it was being read.
        if (overlay.Owner == target.Owner)
            overlay = overlay.Clone();

        var pending = new Stack<(HxElement Target, HxElement Overlay)>();
        pending.Push((target, overlay));
        while (pending.Count > 0)
        {
            Interruption.Check();
            var (element, model) = pending.Pop();
            Update(element, model);
            var pairing = new Pairing(element.View, model.View, keys);
            for (int i = 0; i < pairing.Right.Count; i++)
            {
                Interruption.Check();
                int partner = pairing.PartnerOfRight[i];
                if (partner < 0)
                    Fragment.AddRestyled(element, pairing.Right[i].ToElement(), HxPlace.Last);
                else
                    pending.Push((pairing.Left[partner].ToElement(), pairing.Right[i].ToElement()));
            }
        }
    }

    private static void Update(HxElement element, HxElement model)
    {
        foreach (var property in model.Properties)
        {
            // Redeclaring a prefix would move what the overlay does not mention to another namespace.
            bool isKnownPrefix = QualifiedName.DeclaredBy(property.Name!) is { } prefix && element.Scope.Find(prefix) is not null;
            if (!isKnownPrefix)
                PropertyEdit.Import(element, property.Name!, property.NamespaceUri!, XmlForm.Of(property.Value, element));
        }

        if (!ElementText.HasData(model.View) || model.Value == element.Value)
            return;
        if (model.OpenContent().IsMixed && model.View.HasChildren)
        {
            throw model.Error(
                HxErrorId.InvalidValue,
                "Text that stands between children cannot be merged. Replace the element instead."
            );
        }

        ValueEdit.Set(element, XmlForm.Of(model.Value, element), asCData: false, force: false);
    }
}
