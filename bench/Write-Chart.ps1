<#
.SYNOPSIS
Draws each result that has a target as a bar, with a mark at the target.
#>
param([Parameter(Mandatory)] [string] $Results, [Parameter(Mandatory)] [string] $Path)
$ErrorActionPreference = 'Stop'
Import-Module $PSScriptRoot/../HierarchyXml.psd1

$rows = @(Get-Content -Raw $Results | ConvertFrom-Json | Where-Object Target)
$left, $top, $pitch = 470, 44, 26
$scale = 380 / (@($rows.Ratio) + $rows.Target | Measure-Object -Maximum).Maximum
$height = $top + $pitch * $rows.Count + 8

$svg = New-HxDocument svg | Set-HxProperty -PassThru -Property ([ordered] @{
        xmlns = 'http://www.w3.org/2000/svg'; width = 920; height = $height; 'font-family' = 'sans-serif'; 'font-size' = 13
    })
$svg | Add-HxChild rect -Property @{ width = 920; height = $height; fill = 'white' }
$svg | Add-HxChild text "The peer's time or memory divided by ours. Longer is better; the black mark is the target." -Property @{ x = 10; y = 22 }
foreach ($index in 0..($rows.Count - 1)) {
    $row = $rows[$index]
    $y = $top + $pitch * $index
    $width, $target = [int] ($row.Ratio * $scale), [int] ($row.Target * $scale)
    $svg | Add-HxChild text $row.Work -Property @{ x = $left - 10; y = $y + 13; 'text-anchor' = 'end' }
    $svg | Add-HxChild rect -Property @{ x = $left; y = $y; width = $width; height = 18; fill = $row.Met ? '#3b78b5' : '#d9822b' }
    $svg | Add-HxChild rect -Property @{ x = $left + $target - 1; y = $y - 2; width = 2; height = 22 }
    $svg | Add-HxChild text $row.Ratio -Property @{ x = $left + [Math]::Max($width, $target) + 8; y = $y + 13 }
}
$svg | Export-HxDocument $Path
