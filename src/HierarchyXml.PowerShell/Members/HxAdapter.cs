using System.Collections.ObjectModel;

namespace HierarchyXml.Commands;

/// <summary>Gives views, nodes and documents their members in PowerShell. HierarchyXml.Types.ps1xml names it.</summary>
public sealed class HxAdapter : PSPropertyAdapter
{
    private static readonly string[] s_reserved = ["psobject", "psbase", "psadapted", "psextended", "pstypenames"];

    public HxAdapter()
    {
        PresentElement.Assign = DataAccess.SetProperty;
        HxDocument.PathResolved = MethodPaths.WarnIfElsewhere;
        XmlCast.Register();
#if !NET
        DynamicCalls.Bind = (expression, target) => new WindowsPowerShell.CollectionMethods(expression, target);
#endif
    }

    /// <summary>Gets Value for a text node, comment or instruction, whose type is not public and cannot be adapted.</summary>
    public static object? GetValue(PSObject node) => ((HxNode)node.BaseObject).Value;

    public static void SetValue(PSObject node, object? value) => DataAccess.SetValue((HxNode)node.BaseObject, value);

    public override PSAdaptedProperty? GetProperty(object baseObject, string propertyName)
    {
        TakeEditsOfCast(baseObject);
        return baseObject is not HxData view ? NodeMembers.Find(baseObject, propertyName)
            : DataAccess.Find(view.Element, propertyName) is { } member ? Member.Of(member)
            : Member.CountOfOne(propertyName) ?? DomMembers.Find(view, propertyName);
    }

    public override Collection<PSAdaptedProperty> GetProperties(object baseObject) =>
        baseObject is HxData view
            ? [.. DataMember.ListOf(view.Element, s_reserved).Select(Member.Of)]
            : [.. NodeMembers.ListOf(baseObject, s_reserved)];

    public override object? GetPropertyValue(PSAdaptedProperty adaptedProperty) => MemberOf(adaptedProperty).Read();

    public override void SetPropertyValue(PSAdaptedProperty adaptedProperty, object? value)
    {
        var write = MemberOf(adaptedProperty).Write
            ?? throw new SetValueException($"'{adaptedProperty.Name}' is a ReadOnly property.");
        try
        {
            write(value);
        }
        catch (HxException error)
        {
            // PowerShell hides the message of any other kind of exception behind one about the adapter.
            throw new SetValueException(error.Message, error);
        }
    }

    public override string GetPropertyTypeName(PSAdaptedProperty adaptedProperty) => MemberOf(adaptedProperty).Type.FullName!;

    public override bool IsGettable(PSAdaptedProperty adaptedProperty) => true;

    public override bool IsSettable(PSAdaptedProperty adaptedProperty) => MemberOf(adaptedProperty).Write is not null;

    private static Member MemberOf(PSAdaptedProperty property) => (Member)property.Tag;

    private static void TakeEditsOfCast(object target)
    {
        try
        {
            XmlCast.TakeEdits(target);
        }
        catch (HxException error)
        {
            // PowerShell replaces the message of an error from here with one about the adapter.
            WarningWriter.OutsideCmdlet.Write(error.Message);
            throw;
        }
    }
}
