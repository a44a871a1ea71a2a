<#
.SYNOPSIS
Fuzzes the reader with afl-fuzz (Debian's afl++) and SharpFuzz. Finds are written to out/fuzz/findings.
Mend each, and add it to the seeds folder, where the unit tests replay it.
#>
param([int] $Minutes = 15)
$ErrorActionPreference = 'Stop'
. $PSScriptRoot/../../build/Shell.ps1
$folder = Join-Path $PSScriptRoot ../../out/fuzz

Remove-Item $folder -Recurse -ErrorAction Ignore
Invoke-Native 'dotnet', 'build', $PSScriptRoot, '--configuration', 'Release', '--output', "$folder/bin"
Invoke-Native 'dotnet', 'dnx', 'SharpFuzz.CommandLine@2.3.0', '--yes', '--allow-roll-forward', '--', "$folder/bin/HierarchyXml.Core.dll"

$env:AFL_SKIP_BIN_CHECK = $env:AFL_SKIP_CPUFREQ = $env:AFL_NO_UI = $env:AFL_NO_AFFINITY = $env:AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES = '1'
Invoke-Native 'afl-fuzz', '-i', "$PSScriptRoot/seeds", '-o', "$folder/findings", '-t', '10000', '-m', 'none', '-V', ($Minutes * 60), '--',
(Get-Command dotnet).Source, "$folder/bin/HierarchyXml.Fuzz.dll"
