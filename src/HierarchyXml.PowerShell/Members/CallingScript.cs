using System.Management.Automation.Runspaces;
using System.Runtime.CompilerServices;

namespace HierarchyXml.Commands.Members;

/// <summary>Gives a method, which has no cmdlet to ask, the location and variables of the script that called it.</summary>
internal static class CallingScript
{
    private static readonly ConditionalWeakTable<Runspace, EngineIntrinsics> s_engines = new();

    /// <summary>What a script knows as $ExecutionContext, or null if the caller is not PowerShell.</summary>
    public static EngineIntrinsics? Engine =>
        Runspace.DefaultRunspace is { } runspace
            ? s_engines.GetValue(runspace, _ =>
            {
                using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
                shell.AddCommand("Microsoft.PowerShell.Utility\\Get-Variable").AddArgument("ExecutionContext");
                return (EngineIntrinsics)shell.Invoke<PSVariable>()[0].Value;
            })
            : null;

    public static object? Variable(string name) => Engine?.SessionState.PSVariable.GetValue(name);

    public static string ToFullPath(string path) => Engine?.SessionState.ToFullPath(path) ?? Path.GetFullPath(path);
}
