# What scripts rely on: cmdlets, parameters and error ids. Core's types are recorded by PublicApiAnalyzers.

function Get-OwnParameter([object[]] $Parameter) {
    $common = @([Management.Automation.Cmdlet]::CommonParameters) + @([Management.Automation.Cmdlet]::OptionalCommonParameters)
    $Parameter | Where-Object Name -NotIn $common
}

function Get-Surface([Management.Automation.CmdletInfo[]] $Cmdlet) {
    foreach ($command in $Cmdlet) {
        $command.Name + $(if ($command.Parameters.ContainsKey('WhatIf')) { ' -WhatIf -Confirm' })
        foreach ($parameter in Get-OwnParameter @($command.Parameters.Values) | Sort-Object Name) {
            foreach ($set in $parameter.ParameterSets.GetEnumerator()) {
                $traits = @(
                    if ($set.Key -ne '__AllParameterSets') { "set=$($set.Key)" }
                    if ($set.Value.Position -ge 0) { "position=$($set.Value.Position)" }
                    if ($set.Value.IsMandatory) { 'mandatory' }
                    if ($set.Value.ValueFromPipeline) { 'pipeline' }
                    if ($set.Value.ValueFromPipelineByPropertyName) { 'pipeline-by-name' }
                    $parameter.Aliases | Sort-Object | ForEach-Object { "alias=$_" }
                )
                "$($command.Name) -$($parameter.Name) $($parameter.ParameterType.Name) $traits".TrimEnd()
            }
        }
    }
    [Enum]::GetNames([HierarchyXml.HxErrorId]) | ForEach-Object { "error $_" }
}

function Assert-Surface([Management.Automation.CmdletInfo[]] $Cmdlet, [string] $Path) {
    $recorded = @(Get-Content -LiteralPath $Path) -notmatch '^#'
    $actual = Get-Surface $Cmdlet
    $gone = $recorded | Where-Object { $_ -cnotin $actual }
    $new = $actual | Where-Object { $_ -cnotin $recorded }
    if ($gone) { throw "Scripts rely on these, which have changed or gone:`n$($gone -join "`n")" }
    if ($new) { throw "These are new. If they are meant to be promised for good, add them to ${Path}:`n$($new -join "`n")" }
}
