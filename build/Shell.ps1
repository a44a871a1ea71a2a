# Starts other processes, for the build, the tests and the benchmarks.

# Gives the command line of the PowerShell that is running. As a .NET tool it has no executable of its own.
function Get-ShellCommand {
    $executable = (Get-Process -Id $PID).Path
    if ([IO.Path]::GetFileNameWithoutExtension($executable) -eq 'dotnet') { $executable, (Join-Path $PSHOME pwsh.dll), '-NoProfile', '-NonInteractive' }
    else { $executable, '-NoProfile', '-NonInteractive' }
}

function Invoke-Native([string[]] $CommandLine) {
    $executable, $arguments = $CommandLine
    & $executable @($arguments)
    if ($LASTEXITCODE -ne 0) { throw "'$CommandLine' ended with exit code $LASTEXITCODE." }
}
