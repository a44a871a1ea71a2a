using System.Collections;
using System.Reflection;

namespace HierarchyXml.Objects;

/// <summary>A public field or property that data can go into: one that can be set, or a list that can be refilled.</summary>
internal sealed class ClassMember(string name, Type type, Action<object, object?> set)
{
    public string Name { get; } = name;

    public Type Type { get; } = type;

    public Action<object, object?> Set { get; } = set;

    public static List<ClassMember> ListOf(Type type)
    {
        const BindingFlags Visible = BindingFlags.Public | BindingFlags.Instance;
        var fields = type.GetFields(Visible)
            .Select(field => Of(field.Name, field.FieldType, field.GetValue, field.IsInitOnly ? null : field.SetValue));
        var properties = type.GetProperties(Visible)
            .Where(property => property.GetIndexParameters().Length == 0)
            .Select(property =>
                Of(
                    property.Name,
                    property.PropertyType,
                    property.GetValue,
                    property.GetSetMethod() is null ? null : property.SetValue
                )
            );
        return [.. properties.Concat(fields).OfType<ClassMember>()];
    }

    /// <summary>Gives the type of a list's items, or null if this is no list. Bytes are one value.</summary>
    public static Type? ItemTypeOf(Type type) =>
        type.IsArray ? (type == typeof(byte[]) || type.GetArrayRank() > 1 ? null : type.GetElementType())
        : type.GetGenericArguments() is { Length: 1 } arguments
        && type.IsAssignableFrom(typeof(List<>).MakeGenericType(arguments))
            ? arguments[0]
        : typeof(IDictionary).IsAssignableFrom(type) ? null
        : CollectionOf(type)?.GetGenericArguments()[0];

    /// <summary>Gives an array's items as a list of some type.</summary>
    public static object ToList(Array items, Type type) =>
        type.IsArray
            ? items
            : Refill(
                Activator.CreateInstance(type.IsInterface ? typeof(List<>).MakeGenericType(ItemTypeOf(type)!) : type),
                items
            );

    private static Type? CollectionOf(Type type) =>
        type.GetInterfaces()
            .Append(type)
            .FirstOrDefault(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(ICollection<>));

    private static ClassMember? Of(string name, Type type, Func<object, object?> get, Action<object, object?>? set) =>
        set is not null ? new ClassMember(name, type, set)
        : !type.IsArray && CollectionOf(type) is not null
            ? new ClassMember(name, type, (owner, items) => Refill(get(owner), (IEnumerable?)items ?? Array.Empty<object>()))
        : null;

    private static object Refill(object? list, IEnumerable items)
    {
        var collection = CollectionOf(list?.GetType() ?? throw new TargetException())!;
        collection.GetMethod(nameof(IList.Clear))!.Invoke(list, null);
        var add = collection.GetMethod(nameof(IList.Add))!;
        foreach (object? item in items)
            add.Invoke(list, [item]);
        return list;
    }
}
