<#
.SYNOPSIS
Queries and edits a copy of the example web.config, showing each command and its result.
#>
param([Parameter(Mandatory)] [string] $Folder)
$ErrorActionPreference = 'Stop'
Import-Module $PSScriptRoot/../HierarchyXml.psd1
Copy-Item $PSScriptRoot/../examples/web.config $Folder
Set-Location $Folder

$steps = @(
    { Import-HxDocument web.config | Show-HxTree -Depth 2 }
    { Import-HxDocument web.config | Get-HxChild appSettings/add }
    { Edit-HxDocument web.config { $_ | Set-HxChild appSettings/add -Key @{ key = 'Env' } -Property @{ value = 'prod' } } -Diff }
    { Edit-HxDocument web.config { $_ | Set-HxChild appSettings/add -Key @{ key = 'Env' } -Property @{ value = 'prod' } } }
)
foreach ($step in $steps) {
    Write-Host "`nPS>$step" -ForegroundColor Cyan
    & $step | Out-Host
}
Write-Host "The second run changed nothing. The edited file is $(Resolve-Path web.config)."
