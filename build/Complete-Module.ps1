<#
.SYNOPSIS
Checks the compiled cmdlets against the recorded public surface, and writes their help.
#>
param(
    [string] $HelpFolder = "$PSScriptRoot/../help",
    [string] $SurfaceFile = "$PSScriptRoot/../src/HierarchyXml.PowerShell/PublicSurface.txt",
    [string] $Destination = "$PSScriptRoot/../en-US"
)
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
foreach ($part in 'Surface', 'Markdown', 'Help') { . $PSScriptRoot/$part.ps1 }

$cmdlets = (Import-Module $PSScriptRoot/../HierarchyXml.psd1 -PassThru).ExportedCmdlets.Values | Sort-Object Name
Assert-Surface $cmdlets $SurfaceFile
Write-ModuleHelp $cmdlets $HelpFolder ([IO.Directory]::CreateDirectory($Destination).FullName)
