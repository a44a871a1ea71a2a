<#
.SYNOPSIS
Measures the cmdlets beside what a script has without them. Run it through `./build.ps1 Bench`.
#>
param(
    [Parameter(Mandatory)] [string] $Manifest,
    [Parameter(Mandatory)] [string] $OutFile,
    [string] $Case = 'All'
)
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
. $PSScriptRoot/../build/Shell.ps1
. $PSScriptRoot/Measure.ps1
. $PSScriptRoot/Data.ps1
Import-Module $Manifest

$scratch = (New-Item -ItemType Directory -Force (Join-Path (Split-Path $OutFile) data)).FullName
$shell = Get-ShellCommand
$data = Get-BenchmarkData $scratch
$main = $data.Files[0]
$cases = . $PSScriptRoot/Cases.ps1

$results = foreach ($entry in $cases.GetEnumerator()) {
    if ($Case -eq 'All' -or $entry.Key -in $Case.Split(',')) {
        Write-Host "Measuring $($entry.Key)"
        & $entry.Value
    }
}
ConvertTo-Json @($results) | Set-Content $OutFile
$results | Format-Table | Out-String -Width 160
