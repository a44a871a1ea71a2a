using System.Reflection;

namespace HierarchyXml.Commands.Members;

/// <summary>The members of nodes and documents: their own, and then any data that has a different name.</summary>
internal static class NodeMembers
{
    private const string OuterXml = "OuterXml";
    private const string Count = "Count";
    private const string Length = "Length";

    /// <summary>Gives null for a method, which PowerShell then finds itself.</summary>
    public static PSAdaptedProperty? Find(object target, string name)
    {
        var own = OwnMembers.Of(target).Find(name);
        string? ownName = own?.Name
            ?? Array.Find([OuterXml, Count, Length], extra => extra.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (ownName is null)
            return DataOf(target, name) is { } data ? Member.Of(data) : DomMembers.Find(target, name);

        if (
            target is HxElement element
            && (ownName != name || ownName == nameof(HxNode.Value))
            && DataMember.FindExact(element, name) is { } hidden
        )
        {
            // On an element with no text, 'value' can only mean the attribute of that name.
            if (ownName == nameof(HxNode.Value) && hidden.Property is not null && element.Value!.Length == 0)
                return Member.Of(hidden);
            if (ownName != name)
                WarnOfHiddenData(element, name, ownName);
        }

        return own is PropertyInfo property && property.GetIndexParameters().Length == 0 ? Own(target, property)
            : ownName == OuterXml ? new Member(() => MarkupOf(target), type: typeof(string)).Named(OuterXml)
            : Member.CountOfOne(name);
    }

    // OuterXml is left out, as it would flood every list of members, and so is the data of a whole document.
    public static IEnumerable<PSAdaptedProperty> ListOf(object target, string[] reserved)
    {
        var own = OwnMembers.Of(target);
        var taken = new HashSet<string>([.. own.Names, .. reserved, OuterXml, Count, Length], StringComparer.OrdinalIgnoreCase);
        var members = own.Properties.Select(property => Own(target, property));
        return target switch
        {
            HxElement element => members.Concat(
                DataMember.ListOf(element, reserved).Where(data => !taken.Contains(data.Name)).Select(Member.Of)
            ),
            HxDocument { Root.IsTop: false } document when !taken.Contains(document.RootName) => members.Append(
                new Member(() => document.Root).Named(document.RootName)
            ),
            _ => members,
        };
    }

    private static DataMember? DataOf(object target, string name) =>
        (target as HxElement ?? (target as HxDocument)?.Top) is { } holder ? DataAccess.Find(holder, name) : null;

    private static PSAdaptedProperty Own(object target, PropertyInfo property)
    {
        Action<object?>? write =
            target is HxNode node && property.Name == nameof(HxNode.Value) ? value => DataAccess.SetValue(node, value) : null;
        return new Member(() => property.GetValue(target), write, property.PropertyType).Named(property.Name);
    }

    private static string MarkupOf(object target) =>
        target switch
        {
            HxDocument document => document.ToXml(),
            HxElement element => element.ToXml(),
            _ => target is HxProperty property
                ? $"{property.Name}=\"{Escaping.ForProperty(property.Value!, '"', property.Element.Owner.Dialect)}\""
                : "",
        };

    private static void WarnOfHiddenData(HxElement element, string name, string ownName) =>
        WarningWriter.OutsideCmdlet.Run(() =>
            LikelyMistake.Note(
                element,
                "hidden " + name,
                $"'{name}' means the node's own {ownName}, and not the data of that name. "
                    + "To read the data, add -AsData to the query, or use dot notation from the document."
            )
        );
}
