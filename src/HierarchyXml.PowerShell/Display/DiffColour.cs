namespace HierarchyXml.Commands;

/// <summary>Prepares a unified diff for the screen.</summary>
internal static class DiffColour
{
    public static string Paint(PSCmdlet cmdlet, string diff)
    {
        bool hasColour = IsAllowed(cmdlet);
        return string.Join("\n", diff.TrimEnd('\n').Split('\n').Select((line, index) =>
        {
            // The file's own control characters must not reach the terminal.
            string text = string.Concat(line.TrimEnd('\r').Select(c => char.IsControl(c) && c != '\t' ? '?' : c));
            string? colour = index < 2 ? "1" : line[0] switch { '+' => "32", '-' => "31", '@' => "36", _ => null };
            return hasColour && colour is not null ? $"\u001B[{colour}m{text}\u001B[0m" : text;
        }));
    }

    // Only a PowerShell that has $PSStyle takes the colours out again when output is redirected.
    private static bool IsAllowed(PSCmdlet cmdlet)
    {
        if (cmdlet.GetVariableValue("PSStyle") is not { } style) return false;
        string? rendering = PSObject.AsPSObject(style).Properties["OutputRendering"]?.Value?.ToString();
        return rendering == "Ansi" || (rendering == "Host" && cmdlet.Host.UI?.SupportsVirtualTerminal == true);
    }
}
