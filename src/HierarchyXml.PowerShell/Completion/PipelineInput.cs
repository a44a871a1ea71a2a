using System.Management.Automation.Language;

namespace HierarchyXml.Commands;

/// <summary>
/// Works out which elements will reach a command that is being typed. It reads a variable and follows plain
/// Get-HxChild steps; anything else gives nothing, as finding out would mean running the user's code.
/// </summary>
internal static class PipelineInput
{
    public static List<HxElement> Of(CommandAst command)
    {
        if (ArgumentOf(command, "InputObject") is { } argument)
            return ElementsOf(argument);
        if (command.Parent is not PipelineAst pipeline || pipeline.PipelineElements[0] is not CommandExpressionAst source)
            return [];

        var elements = ElementsOf(source.Expression);
        foreach (var step in pipeline.PipelineElements.Skip(1).TakeWhile(step => step != command))
        {
            if (step is not CommandAst query || !"Get-HxChild".Equals(query.GetCommandName(), StringComparison.OrdinalIgnoreCase))
                return [];

            // Other filters are left out, which can only offer more names.
            string path =
                ((ArgumentOf(query, "Name") ?? query.CommandElements.ElementAtOrDefault(1)) as StringConstantExpressionAst)?.Value
                ?? "*";
            elements = elements
                .SelectMany(element => IndexOf(query, "Recurse") > 0 ? element.GetDescendants(path) : element.GetChildren(path))
                .ToList();
        }

        return elements;
    }

    /// <summary>Finds a parameter by its name or any start of it that is at least two letters long.</summary>
    public static int IndexOf(CommandAst command, string parameter) =>
        command
            .CommandElements.ToList()
            .FindIndex(element =>
                element is CommandParameterAst { ParameterName: { Length: > 1 } name }
                && parameter.StartsWith(name, StringComparison.OrdinalIgnoreCase)
            );

    private static Ast? ArgumentOf(CommandAst command, string parameter) =>
        IndexOf(command, parameter) is > 0 and var index
            ? ((CommandParameterAst)command.CommandElements[index]).Argument
                ?? command.CommandElements.ElementAtOrDefault(index + 1)
            : null;

    private static List<HxElement> ElementsOf(Ast expression)
    {
        if (
            expression
                is MemberExpressionAst { Member: StringConstantExpressionAst member } access
                    and not InvokeMemberExpressionAst
            && member.Value.Equals("Root", StringComparison.OrdinalIgnoreCase)
        )
        {
            expression = access.Expression;
        }

        if (expression is not VariableExpressionAst { VariablePath: { IsVariable: true } variable })
            return [];

        using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
        shell
            .AddCommand(@"Microsoft.PowerShell.Utility\Get-Variable")
            .AddParameter("Name", WildcardPattern.Escape(QualifiedName.LocalOf(variable.UserPath)))
            .AddParameter("ErrorAction", "Ignore");
        object? value = Arguments.BaseOf((shell.Invoke().FirstOrDefault()?.BaseObject as PSVariable)?.Value);
        return (value as object[] ?? [value!])
            .Select(Arguments.BaseOf)
            .Select(item => (item as HxDocument)?.Root ?? item)
            .OfType<HxElement>()
            .ToList();
    }
}
