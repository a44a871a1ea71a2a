using HierarchyXml.Model;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Objects;

/// <summary>
/// What one name means on an element that is seen as plain data: an attribute, the children of a name, or the text.
/// </summary>
internal sealed class DataMember
{
    // No XML name contains a space. This suffix tells apart names that differ only by case, which PowerShell cannot.
    private const string Mark = " (";

    private DataMember(string name, HxElement holder, string? property, List<HxElement>? children)
    {
        Name = name;
        Holder = holder;
        Property = property;
        Children = children;
    }

    private enum Likeness
    {
        Exact,
        AnyCase,
        AnyPrefix,
        AnyPrefixOrCase,
    }

    /// <summary>A name that finds this member again.</summary>
    public string Name { get; }

    public HxElement Holder { get; }

    /// <summary>The attribute's name as written, if this is one.</summary>
    public string? Property { get; }

    public List<HxElement>? Children { get; }

    /// <summary>Whether an element is nothing but a value, and so is given as a string.</summary>
    public static bool IsPlainValue(in ElementView element)
    {
        for (var property = element.Properties; property.Next();)
        {
            if (!QualifiedName.IsDeclaration(property.Name))
                return false;
        }

        return !element.HasChildren;
    }

    /// <summary>Gives an element's whole content as a member. It can be set only if there are no children to lose.</summary>
    public static DataMember TextOf(HxElement element) => new(ObjectMapper.TextName, element, null, [element]);

    /// <summary>Finds a member by its exact name, else by one that differs by case or by a prefix, if only one does.</summary>
    public static DataMember? Find(HxElement element, string name)
    {
        if (FindExact(element, name) is { } exact)
            return exact;

        bool wantsProperty = name.StartsWith("@", StringComparison.Ordinal);
        string wanted = wantsProperty ? name.Substring(1) : name;
        var names = WrittenNames(element, wantsProperty);
        for (var likeness = Likeness.AnyCase; likeness <= Likeness.AnyPrefixOrCase; likeness++)
        {
            var comparison = likeness == Likeness.AnyPrefix ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
            var alike = names.FindAll(written =>
                wanted.Equals(likeness == Likeness.AnyCase ? written : QualifiedName.LocalOf(written), comparison)
            );
            if (alike.Count > 1)
            {
                LikelyMistake.Note(
                    element,
                    "either " + name,
                    $"'{name}' could mean any of {string.Join(", ", alike)}. Write the name that you want exactly."
                );
            }

            if (alike.Count > 0)
            {
                return alike.Count > 1
                    ? null
                    : FindExact(element, (wantsProperty ? "@" : "") + alike[0], likeness == Likeness.AnyCase ? null : name);
            }
        }

        return null;
    }

    /// <summary>
    /// Finds a member by its exact name. A child comes before an attribute of the same name, which is then <c>@name</c>.
    /// </summary>
    public static DataMember? FindExact(HxElement element, string name, string? shownAs = null)
    {
        shownAs ??= name;
        if (name == ObjectMapper.TextName)
            return new DataMember(name, element, null, null);
        if (name.IndexOf(Mark, StringComparison.Ordinal) is > 0 and var mark)
            name = name.Substring(0, mark);
        if (name.StartsWith("@", StringComparison.Ordinal))
            return element[name.Substring(1)] is null ? null : new DataMember(shownAs, element, name.Substring(1), null);

        List<HxElement>? found = null;
        byte[]? bytes = null;
        for (var children = element.View.Children; name.Length > 0 && children.Next();)
        {
            if (
                children.Current.NameIs(bytes ??= Utf8Text.Encoding.GetBytes(name))
                && children.Current.Name.Length == bytes.Length
            )
            {
                (found ??= []).Add(children.Current.ToElement());
            }
        }

        return found is not null ? new DataMember(shownAs, element, null, found)
            : element[name] is not null ? new DataMember(shownAs, element, name, null)
            : null;
    }

    /// <summary>
    /// Lists the members, under names that differ by more than case from each other and from those that are <paramref
    /// name="taken"/>.
    /// </summary>
    public static List<DataMember> ListOf(HxElement element, IEnumerable<string> taken)
    {
        var used = new HashSet<string>(taken, StringComparer.OrdinalIgnoreCase);
        var groups = element
            .Children.GroupBy(child => child.Name!)
            .Select(group => new DataMember(Unused(group.Key), element, null, [.. group]))
            .ToList();
        var members = new List<DataMember>();
        for (var property = element.View.Properties; property.Next();)
        {
            string name = property.Name.ToString();
            if (!QualifiedName.IsDeclaration(property.Name))
                members.Add(new DataMember(Unused(used.Contains(name) ? "@" + name : name), element, name, null));
        }

        if (element.Value!.Length > 0)
            members.Add(new DataMember(ObjectMapper.TextName, element, null, null));
        return [.. members, .. groups];

        string Unused(string name)
        {
            string free = name;
            for (int number = 2; !used.Add(free); number++)
                free = name + Mark + XmlForm.Format(number) + ")";
            return free;
        }
    }

    public void Set(object? value)
    {
        var target = Children is null ? Holder : Children[0];
        if (Children?.Count > 1)
        {
            throw target.Error(
                HxErrorId.AmbiguousMatch,
                $"There are {Children.Count} elements '{target.Name}', and a value can be assigned to only one. "
                    + "Choose it with Where-Object or an index, and set its '#text'."
            );
        }

        if (Children is not null && target.View.HasChildren)
        {
            throw target.Error(
                HxErrorId.InvalidValue,
                $"'{target.Name}' contains other elements, not text. Assign to one of those, or use Set-HxXml."
            );
        }

        if (Property is null)
            target.SetValue(value!);
        else
            target.SetProperty(Property, value!);
    }

    private static List<string> WrittenNames(HxElement element, bool onlyProperties)
    {
        var names = new HashSet<string>();
        for (var property = element.View.Properties; property.Next();)
        {
            if (!QualifiedName.IsDeclaration(property.Name))
                names.Add(property.Name.ToString());
        }

        for (var children = element.View.Children; !onlyProperties && children.Next();)
            names.Add(children.Current.Name.ToString());
        return [.. names];
    }
}
