using System.ComponentModel;
using HierarchyXml.Editing;
using HierarchyXml.Loading;
using HierarchyXml.Model;
using HierarchyXml.Reading;
using HierarchyXml.Values;

namespace HierarchyXml;

/// <summary>An XML attribute, which this library calls a property. Namespace declarations are included.</summary>
public partial class HxProperty : HxNode
{
    private string? _name;

    internal HxProperty(HxElement element, PropertyForm form)
    {
        Element = element;
        Form = FirstForm = form;
    }

    /// <inheritdoc/>
    public override string? Name => Exists ? _name ??= Form.Name.ToString() : null;

    /// <inheritdoc/>
    public override string? NamespaceUri => Exists ? Element.Scope.NamespaceOfProperty(Name!) : null;

    /// <inheritdoc/>
    public override string? Value => Exists ? Default ?? ValueOf(Form) : null;

    /// <inheritdoc/>
    public override HxElement Parent => IsRemoved ? HxElement.Missing : Element;

    internal static HxProperty Missing => MissingProperty.Instance;

    internal HxElement Element { get; }

    internal PropertyForm Form { get; private set; }

    /// <summary>How it was written when it was read. That text is restored if its value is set back.</summary>
    internal PropertyForm FirstForm { get; private set; }

    /// <summary>The value of an attribute that only the DTD gives.</summary>
    internal string? Default { get; set; }

    internal bool IsDefault => Default is not null;

    internal bool IsRemoved { get; set; }

    internal override HxElement Anchor => Element;

    private protected override int SourceOffset =>
        Element.Tree is not { } tree ? -1
        : IsDefault ? tree.Entries[Element.Index].Start
        : Form.Name.Buffer == tree.Bytes ? Form.Name.Start
        : -1;

    /// <inheritdoc/>
    public override void SetValue(object value)
    {
        if (Exists)
            Journal.Run(() => PropertyEdit.SetValue(this, XmlForm.Of(value, Element)));
    }

    /// <inheritdoc/>
    public override void Remove()
    {
        if (Exists && !IsRemoved)
            Journal.Run(() => PropertyEdit.RemoveAll([this]));
    }

    /// <summary>Lets PowerShell compare this with a plain value. It is of no other use.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static explicit operator HxProperty(string value) => Comparand.Of(value).Properties[0];

    /// <summary>Lets PowerShell compare this with a plain value. It is of no other use.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static explicit operator HxProperty(ValueType value) => Comparand.Of(value).Properties[0];

    /// <summary>Lets PowerShell compare this with a plain value. It is of no other use.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static explicit operator HxProperty(Version value) => Comparand.Of(value).Properties[0];

    internal string ValueOf(PropertyForm form) =>
        ValueDecoder.DecodeProperty(form.Value, Element.Owner.Dialect, Element.Tag!.Declared?.IsTokens(Name!) == true);

    /// <summary>To be called when the original text might no longer mean what it did.</summary>
    internal void ForgetFirstForm()
    {
        var first = FirstForm;
        FirstForm = Form;
        Journal.OnUndo(() => FirstForm = first);
    }

    internal void Rewrite(PropertyForm form, string? defaultValue = null)
    {
        if (!IsRemoved)
            Element.Owner.ChangeNotifier?.Announce(HxEditKind.Property, Element, Name, Value, defaultValue ?? ValueOf(form));
        Element.BeginChange(this);
        var oldForm = Form;
        string? oldDefault = Default;
        Form = form;
        Default = defaultValue;
        Journal.OnUndo(() => (Form, Default) = (oldForm, oldDefault));
    }
}
