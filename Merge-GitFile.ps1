<#
.SYNOPSIS
A merge driver for git that merges XML by its elements, and not by its lines.

.DESCRIPTION
The result replaces the Current file. On a conflict, or if a version is not XML, that file gets git's usual markers
instead, and the exit code is 1. Get-Help Merge-HxDocument shows how to register this.
#>
param(
    [Parameter(Mandatory)] [string] $Base,
    [Parameter(Mandatory)] [string] $Current,
    [Parameter(Mandatory)] [string] $Other,
    [int] $MarkerSize = 7,
    [string] $Name = $Current
)
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

try {
    Import-Module (Join-Path $PSScriptRoot HierarchyXml.psd1)
    $document = Import-HxDocument -LiteralPath $Current
    $faults = @($document | Merge-HxDocument $Other -Base $Base -ErrorAction Continue 2>&1)
    if ($faults.Count -eq 0) {
        $document | Export-HxDocument
        exit 0
    }
}
catch { $faults = @($_) }

# Git's temporary names mean nothing to the user.
$names = @{ $Base = "$Name (base)"; $Other = "$Name (theirs)"; $Current = $Name }
foreach ($fault in $faults) {
    $message = "$fault" -replace '; settle it, or use -Prefer.*?Overlay'
    foreach ($file in $Base, $Other, $Current) { $message = $message.Replace($PSCmdlet.GetUnresolvedProviderPathFromPSPath($file), $names[$file]) }
    [Console]::Error.WriteLine($message)
}

# Lines that merge cleanly may still clash as data, so this fails whatever git makes of them.
$ErrorActionPreference = 'Continue'
git merge-file --quiet "--marker-size=$MarkerSize" -L ours -L base -L theirs $Current $Base $Other
exit 1
