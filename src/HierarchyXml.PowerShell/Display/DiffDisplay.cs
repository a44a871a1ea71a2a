namespace HierarchyXml.Commands;

/// <summary>Shows a unified diff as Write-Host would: also when the result is assigned, and with no line wrapped.</summary>
internal static class DiffDisplay
{
    public static void Show(PSCmdlet cmdlet, string diff)
    {
        if (diff.Length == 0)
            return;
        bool hasColour = AllowsColour(cmdlet);
        var lines = diff.TrimEnd('\n')
            .Split('\n')
            .Select(
                (line, index) =>
                {
                    string text = Printable.Of(line.TrimEnd('\r'));
                    string? colour =
                        index < 2
                            ? "1"
                            : line[0] switch
                            {
                                '+' => "32",
                                '-' => "31",
                                '@' => "36",
                                _ => null,
                            };
                    return hasColour && colour is not null ? $"\u001B[{colour}m{text}\u001B[0m" : text;
                }
            );
        cmdlet.WriteInformation(new HostInformationMessage { Message = string.Join(Environment.NewLine, lines) }, ["PSHOST"]);
    }

    // Only a PowerShell that has $PSStyle takes the colours out again when output is redirected.
    private static bool AllowsColour(PSCmdlet cmdlet)
    {
        if (cmdlet.GetVariableValue("PSStyle") is not { } style)
            return false;
        string? rendering = PSObject.AsPSObject(style).Properties["OutputRendering"]?.Value?.ToString();
        return rendering == "Ansi"
            || (rendering == "Host" && cmdlet.Host.UI?.SupportsVirtualTerminal == true && !Console.IsOutputRedirected);
    }
}
