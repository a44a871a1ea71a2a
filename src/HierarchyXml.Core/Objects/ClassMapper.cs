using System.Collections;
using System.Reflection;
using HierarchyXml.Platform;
using HierarchyXml.Text;
using HierarchyXml.Values;

namespace HierarchyXml.Objects;

/// <summary>Fills a class from an element. Its members find their data as those of a data view do.</summary>
/// <param name="culture">How to read numbers and dates that are not in XML form.</param>
/// <param name="untyped">Maps an element for a member that has no type.</param>
internal sealed class ClassMapper(IFormatProvider? culture, ObjectMapper untyped)
{
    private readonly Dictionary<Type, List<ClassMember>> _members = [];

    // Classes may nest to any depth. A value is stored only after it has been filled, because storing a struct copies it.
    private readonly Stack<Action> _steps = new();

    public object? Map(HxNode node, Type type)
    {
        object? result = null;
        _steps.Clear();
        ReadAll([node], type, value => result = value);
        while (_steps.Count > 0)
        {
            Interruption.Check();
            _steps.Pop()();
        }

        return result;
    }

    private static bool IsValue(Type type) => type.IsEnum || (type.Namespace == nameof(System) && type != typeof(object));

    private static bool IsNil(HxNode node) =>
        node is HxElement element
        && element.Properties.Any(property =>
            property is { LocalName: "nil", NamespaceUri: QualifiedName.XsiNamespace, Value: "true" or "1" }
        );

    private static List<HxNode> Find(HxElement element, ClassMember member) =>
        DataMember.Find(element, member.Name) switch
        {
            { Children: { } children } => [.. children],
            { Property: { } property } => [element.OpenTag().Find(property)!],
            _ => [],
        };

    private static bool TakesText(ClassMember member) =>
        member.Name.ToUpperInvariant() is "#TEXT" or "TEXT" or "VALUE"
        && (IsValue(member.Type) || member.Type == typeof(object))
        && ClassMember.ItemTypeOf(member.Type) is null;

    // An exception from the class's own code may quote the value, which may be a secret.
    private static void Guard(HxNode node, string cause, Action step)
    {
        try
        {
            step();
        }
        catch (Exception error)
            when (error
                    is TargetInvocationException
                        or TargetException
                        or MemberAccessException
                        or ArgumentException
                        or NotSupportedException
            )
        {
            throw node.Error(HxErrorId.InvalidValue, cause);
        }
    }

    private void ReadAll(List<HxNode> nodes, Type type, Action<object?> store)
    {
        if (
            ClassMember.ItemTypeOf(type == typeof(object) && nodes.Count > 1 ? type = typeof(object[]) : type) is not { } itemType
        )
        {
            if (nodes.Count > 1)
            {
                throw nodes[1]
                    .Error(
                        HxErrorId.AmbiguousMatch,
                        $"There are {nodes.Count} elements '{nodes[0].Name}', but the class's member holds only one. "
                            + "Make that member an array."
                    );
            }

            Read(nodes[0], type, store);
            return;
        }

        var first = nodes[0];
        if (nodes.Count == 1 && first is HxElement only && IsWrapper(only, itemType))
            nodes = [.. only.Children];
        var items = Array.CreateInstance(itemType, nodes.Count);
        _steps.Push(() =>
            Guard(
                first,
                $"A list of the type {type.Name} cannot be created. Use an array for that member.",
                () => store(ClassMember.ToList(items, type))
            )
        );
        foreach (int index in Enumerable.Range(0, nodes.Count).Reverse())
            _steps.Push(() => Read(nodes[index], itemType, item => items.SetValue(item, index)));
    }

    /// <summary>Whether an element holds a list's items, as in <c>ports/port</c>, and is not one itself.</summary>
    private bool IsWrapper(HxElement element, Type itemType)
    {
        var children = element.Children;
        if (element.Value!.Length > 0 || children.Count == 0)
            return element.Value.Length == 0 && DataMember.IsPlainValue(element.View);
        return children.All(child => child.Name == children[0].Name)
            && (IsValue(itemType) || (!Fits(element) && children.Any(Fits)));

        bool Fits(HxElement item) =>
            MembersOf(itemType).Exists(member => Find(item, member).Count > 0 || (TakesText(member) && item.Value!.Length > 0));
    }

    private void Read(HxNode node, Type type, Action<object?> store)
    {
        var nullable = Nullable.GetUnderlyingType(type);
        bool hasChildren = node is HxElement { View.HasChildren: true };
        if (type == typeof(object))
            store(node is HxElement any ? untyped.Map(any) : node.Value);
        else if (type.IsInstanceOfType(node))
            store(node);
        else if ((nullable is not null || !type.IsValueType) && IsNil(node))
            store(null);
        else if (!IsValue(nullable ?? type))
            Fill(node, nullable ?? type, store);
        else
            store(hasChildren ? throw HasChildren(node, nullable ?? type) : ValueOf(node, type));
    }

    private static HxException HasChildren(HxNode node, Type type) =>
        node.Error(
            HxErrorId.InvalidValue,
            $"'{node.Name}' contains other elements, so it cannot be read as a {type.Name}. "
                + "Give that member a class or an array type."
        );

    private object? ValueOf(HxNode node, Type type)
    {
        try
        {
            return Nullable.GetUnderlyingType(type) is not null && node.Value!.Length == 0
                ? null
                : TypedValue.Read(node, type, culture);
        }
        catch (HxException error) when (error.Line == 0 && node.Line > 0)
        {
            throw node.Error(error.ErrorId, error.Cause);
        }
    }

    private void Fill(HxNode node, Type type, Action<object?> store)
    {
        var members = MembersOf(type);
        if (members.Count == 0 || typeof(IEnumerable).IsAssignableFrom(type))
        {
            throw node.Error(
                HxErrorId.InvalidValue,
                $"The type {type.Name} cannot be filled. Use a value type, or a class with public members that can be set."
            );
        }

        if (
            node is not HxElement element
            || (DataMember.IsPlainValue(element.View) && element.Value!.Length > 0 && !members.Exists(TakesText))
        )
        {
            throw node.Error(
                HxErrorId.InvalidValue,
                $"'{node.Name}' has only text, so it cannot fill the class {type.Name}. Use a type such as string for it."
            );
        }

        object instance = null!;
        Guard(
            node,
            $"A {type.Name} cannot be created. It needs a public constructor that takes no arguments and does not fail.",
            () => instance = Activator.CreateInstance(type)!
        );
        _steps.Push(() => store(instance));
        foreach (var member in Enumerable.Reverse(members))
            _steps.Push(() => FillMember(element, instance, member));
    }

    private void FillMember(HxElement element, object instance, ClassMember member)
    {
        var nodes = Find(element, member);
        if (nodes.Count > 0)
            ReadAll(nodes, member.Type, value => Set(nodes[0], value));
        else if (TakesText(member) && element.Value!.Length > 0)
            Set(element, ValueOf(element, member.Type));

        void Set(HxNode node, object? value) =>
            Guard(node, $"The member {member.Name} of {instance.GetType().Name} refused the value.", () =>
                member.Set(instance, value)
            );
    }

    private List<ClassMember> MembersOf(Type type) =>
        _members.TryGetValue(type, out var known) ? known : _members[type] = ClassMember.ListOf(type);
}
