using System.ComponentModel;

namespace HierarchyXml;

/// <summary>What an edit is about to change.</summary>
public enum HxEditKind
{
    /// <summary>The element's text, or one run of it.</summary>
    Value,

    /// <summary>A property of the element. The old value is null if it is new, and the new one if it is to go.</summary>
    Property,

    /// <summary>The element's name.</summary>
    Name,

    /// <summary>A child element, comment or instruction. The values are its markup, and null where it is absent.</summary>
    Child,

    /// <summary>The element's place. The values are its XPath and that of its new parent.</summary>
    Place,
}

/// <summary>One change that is about to be made. Setting <see cref="CancelEventArgs.Cancel"/> refuses it, and undoes the whole edit.</summary>
public sealed class HxChangingEventArgs : CancelEventArgs
{
    internal HxChangingEventArgs(HxEditKind kind, HxElement element, string? name, string? oldValue, string? newValue) =>
        (Kind, Element, Name, OldValue, NewValue) = (kind, element, name, oldValue, newValue);

    /// <summary>What is to change.</summary>
    public HxEditKind Kind { get; }

    /// <summary>The element, as it is before this change. For what stands outside the root, it has an empty name.</summary>
    public HxElement Element { get; }

    /// <summary>The name of the property or child, which is <c>#comment</c> or <c>#markup</c> for what is not an element; else null.</summary>
    public string? Name { get; }

    /// <summary>What is there now.</summary>
    public string? OldValue { get; }

    /// <summary>What is to be there.</summary>
    public string? NewValue { get; }
}
