using System.Management.Automation.Language;

namespace HierarchyXml.Commands.Completion;

/// <summary>Reads a command line that is being typed, without running any of it.</summary>
internal static class TypedText
{
    public static bool IsOneOf(this CommandAst command, params string[] names) =>
        command.GetCommandName() is { } name
        && names.Contains(name.Substring(name.LastIndexOf('\\') + 1), StringComparer.OrdinalIgnoreCase);

    /// <summary>Finds a parameter by its name or any start of it that is at least two letters long.</summary>
    public static int IndexOf(this CommandAst command, string parameter) =>
        command
            .CommandElements.ToList()
            .FindIndex(element =>
                element is CommandParameterAst { ParameterName: { Length: > 1 } name }
                && parameter.StartsWith(name, StringComparison.OrdinalIgnoreCase)
            );

    public static Ast? ArgumentOf(this CommandAst command, string parameter) =>
        command.IndexOf(parameter) is > 0 and var index
            ? ((CommandParameterAst)command.CommandElements[index]).Argument
                ?? command.CommandElements.ElementAtOrDefault(index + 1)
            : null;

    /// <summary>Gives the items of a constant, a variable, a string with variables in it, or a list of those.</summary>
    public static IEnumerable<object?> ValuesOf(Ast expression) =>
        expression switch
        {
            StringConstantExpressionAst constant => [constant.Value],
            ExpandableStringExpressionAst text => [Expand(text)],
            ArrayLiteralAst list => list.Elements.SelectMany(ValuesOf),
            VariableExpressionAst variable when ValueOf(variable) is var value => (value as object?[] ?? [value]).Select(
                Arguments.BaseOf
            ),
            _ => [],
        };

    private static object? ValueOf(VariableExpressionAst variable)
    {
        var path = variable.VariablePath;
        string name = QualifiedName.LocalOf(path.UserPath);
        return path.IsVariable ? Arguments.BaseOf(CallingScript.Variable(name))
            : "env".Equals(path.DriveName, StringComparison.OrdinalIgnoreCase) ? Environment.GetEnvironmentVariable(name)
            : null;
    }

    // Only strings and paths are put in, as another object's ToString may be a script.
    private static string? Expand(ExpandableStringExpressionAst text)
    {
        string rest = text.Value;
        string done = "";
        foreach (var part in text.NestedExpressions)
        {
            int at = rest.IndexOf(part.Extent.Text, StringComparison.Ordinal);
            if (at < 0 || part is not VariableExpressionAst variable || Documents.PathOf(ValueOf(variable)) is not { } value)
                return null;
            done += rest.Substring(0, at) + value;
            rest = rest.Substring(at + part.Extent.Text.Length);
        }

        return done + rest;
    }
}
