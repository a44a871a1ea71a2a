namespace HierarchyXml.Comparing;

/// <summary>All that pairing knows of particular formats.</summary>
internal static class Conventions
{
    public const string Dictionary = "dict";
    public const string DictionaryKey = "key";
    public const string Clear = "clear";

    private static readonly Key s_include = new("@Include", ignoreCase: true);

    /// <summary>
    /// The conventional keys, best first. ShowsList means that an element with this key is an item of a list, even when it is
    /// alone.
    /// </summary>
    private static readonly (Key Key, bool ShowsList)[] s_names =
    [
        Row("@key", true),
        (s_include, true),
        Row("@Update", true),
        Row("@Remove", true),
        Row("assemblyIdentity/@name", true),
        Row("artifactId", false),
        Row("id", false),
        Row("name", false),
        Row("key", true),
        Row("param-name", true),
        Row("servlet-name", true),
        Row("filter-name", true),
        Row("@Project", true),
        Row("@port", false),
        Row("@className", false),
        Row("@path", false),
    ];

    /// <summary>
    /// Further parts of a key. IsStrict means that an element which has the part differs from one which lacks it.
    /// </summary>
    private static readonly (Key Key, bool IsStrict)[] s_qualifiers =
    [
        Row("@Condition", true),
        Row("groupId", false),
        Row("classifier", true),
        Row("@xml:lang", true),
        Row("@classname", false),
    ];

    /// <summary>Elements that are items of a list wherever they stand.</summary>
    private static readonly HashSet<string> s_listed = new(StringComparer.OrdinalIgnoreCase)
    {
        "add",
        "remove",
        "item",
        "entry",
        "data",
        "string",
        "property",
        "param",
        "setting",
        "section",
        "location",
        "Target",
        "testcase",
        "Connector",
        "Listener",
        "Valve",
        "Resource",
    };

    /// <summary>Attributes and children that hold an element's data, and so are never its key.</summary>
    private static readonly HashSet<string> s_payloads = new(StringComparer.OrdinalIgnoreCase)
    {
        "value",
        "version",
        "enabled",
        "description",
        "comment",
    };

    private static readonly HashSet<string> s_switches = new(StringComparer.OrdinalIgnoreCase)
    {
        "true",
        "false",
        "yes",
        "no",
        "on",
        "off",
    };

    private static readonly Key s_groupMarks = new("@Condition+@Label");

    public static IEnumerable<Key> Names => s_names.Select(row => row.Key);

    public static IEnumerable<(Key Key, bool IsStrict)> Qualifiers => s_qualifiers;

    /// <summary>
    /// Gives the value that a key has for pairing. An assembly is known by its name, whatever version follows that.
    /// </summary>
    public static string? IdentityBy(Key key, Item item) =>
        key.ValueOf(item) is { } value && item.LocalName == "Reference" && key == s_include
            ? value.Split(',')[0].Trim()
            : key.ValueOf(item);

    /// <summary>Gives the best conventional name that an element has, with what it is, or null.</summary>
    public static string? IdentityOf(Item item)
    {
        foreach (var (key, _) in s_names)
        {
            if (IdentityBy(key, item) is { } value)
                return $"{key}={value}";
        }

        return null;
    }

    /// <summary>
    /// Gives all that names an element among its siblings: the user's key, or else a conventional one. It may have none.
    /// </summary>
    public static string? KeyOf(Item item, Key[] asked)
    {
        if (item.KnownKey.Asked == asked)
            return item.KnownKey.Value;
        string? name = item.DictionaryKey;
        foreach (var key in asked)
            name ??= key.ValueOf(item) is { } value ? $"{key}={value}" : null;
        name ??= IdentityOf(item);
        foreach (var (key, _) in name is null ? [] : s_qualifiers)
        {
            if (key.ValueOf(item) is { } value)
                name += $"\0{key}={value}";
        }

        item.KnownKey = (asked, name);
        return name;
    }

    /// <summary>Whether an element is one of a list, though it may be the only one.</summary>
    public static bool ShowsList(Item item) =>
        IsListed(item)
        || IsPlural(item.Parent?.LocalName, item.LocalName)
        || Array.Exists(s_names, row => row.ShowsList && row.Key.ValueOf(item) is not null);

    public static bool IsListed(Item item) => s_listed.Contains(item.LocalName);

    /// <summary>Whether an element is known only by its first attribute, as in <c>&lt;add namespace="System"/&gt;</c>.</summary>
    public static bool IsKnownByFirstProperty(Item item) => item.LocalName is "add" or "remove";

    /// <summary>
    /// Whether an element only gathers others, as an ItemGroup does, so that one will serve as well as another.
    /// </summary>
    public static bool IsGroup(Item item) =>
        item.IsElement
        && item.Properties.TrueForAll(property => property.Name is "Condition" or "Label")
        && (
            item.LocalName is "ItemGroup" or "PropertyGroup" or "ItemDefinitionGroup" or "ImportGroup" or "assemblyBinding"
            || item.Children.Any(child => s_include.ValueOf(child) is not null)
        );

    /// <summary>Gives what must be the same for two groups to be alike.</summary>
    public static string MarksOf(Item group) => s_groupMarks.ValueOf(group) ?? "";

    public static string ConditionOf(Item item) => item.Find("Condition")?.Value.Trim() ?? "";

    public static bool CanIdentify(string name, string value) =>
        !s_payloads.Contains(name) && value.Length > 0 && !IsSwitch(value);

    public static bool IsSwitch(string value) => s_switches.Contains(value);

    private static (Key, bool) Row(string key, bool mark) => (new Key(key, ignoreCase: true), mark);

    private static bool IsPlural(string? parent, string child) =>
        parent is not null
        && new[] { child + "s", child + "es", child.TrimEnd('y') + "ies", child + "List" }.Any(plural =>
            parent.EndsWith(plural, StringComparison.OrdinalIgnoreCase)
        );
}
