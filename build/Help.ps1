# Makes the MAML help from the prose in help/ and the compiled cmdlets.

function Write-ModuleHelp([Management.Automation.CmdletInfo[]] $Cmdlet, [string] $Source, [string] $Destination) {
    $shared = Get-MarkdownTerm (Get-Content -Raw "$Source/shared-parameters.md")
    $unknown = $shared.Keys | Where-Object { $_ -notin $Cmdlet.Parameters.Keys }
    $unknown = @($unknown; Get-ChildItem $Source -Filter *-Hx*.md | Where-Object BaseName -NotIn $Cmdlet.Name) -ne $null
    if ($unknown) { throw "The help describes what no cmdlet has: $unknown" }

    $namespaces = [ordered] @{
        xmlns           = 'http://msh'
        schema          = 'maml'
        'xmlns:maml'    = 'http://schemas.microsoft.com/maml/2004/10'
        'xmlns:command' = 'http://schemas.microsoft.com/maml/dev/command/2004/10'
        'xmlns:dev'     = 'http://schemas.microsoft.com/maml/dev/2004/10'
    }
    $maml = New-HxDocument helpItems | Set-HxProperty -Property $namespaces -PassThru
    foreach ($command in $Cmdlet) { Add-CommandHelp $maml.Root $command (Read-CommandPage "$Source/$($command.Name).md" $command $shared) }
    $maml | Export-HxDocument -LiteralPath "$Destination/HierarchyXml.PowerShell.dll-Help.xml"
    ConvertTo-Topic (Get-Content -Raw "$Source/about_HierarchyXml.md") | Set-Content "$Destination/about_HierarchyXml.help.txt"
}

function Read-CommandPage([string] $Path, [Management.Automation.CmdletInfo] $Command, [hashtable] $Shared) {
    $text = Get-Content -Raw $Path
    $null, $synopsis, $description = ($text -split '(?m)^## ')[0].Trim() -split '\n\n' | ForEach-Object { ConvertTo-PlainText $_ }
    $own = Get-MarkdownTerm $text
    $names = @(Get-OwnParameter @($Command.Parameters.Values) | ForEach-Object Name) + @($Command.Parameters.Keys -match '^(WhatIf|Confirm)$')
    $page = @{ Synopsis = $synopsis; Description = $description; Examples = @(Get-MarkdownExample $Path); Parameters = [ordered] @{} }

    foreach ($name in $own.Keys) { if ($name -notin $names) { throw "$Path describes the unknown parameter -$name." } }
    foreach ($name in $names | Sort-Object) { $page.Parameters[$name] = $own[$name] ?? $Shared[$name] ?? $(throw "$Path does not describe the parameter -$name.") }
    if (-not ($synopsis -and $description -and $page.Examples)) { throw "$Path needs a synopsis, a description and an example." }
    $page
}

function Add-CommandHelp([HierarchyXml.HxElement] $Root, [Management.Automation.CmdletInfo] $Command, [hashtable] $Page) {
    $help = $Root | Add-HxChild command:command -PassThru -Child ([ordered] @{
            'command:details'  = [ordered] @{ 'command:name' = $Command.Name; 'command:verb' = $Command.Verb; 'command:noun' = $Command.Noun; 'maml:description/maml:para' = $Page.Synopsis }
            'maml:description' = @{ 'maml:para' = $Page.Description }
        })

    foreach ($set in $Command.ParameterSets | Sort-Object { -not $_.IsDefault } -Stable) {
        $syntax = $help | Add-HxChild command:syntax/command:syntaxItem -Child @{ 'maml:name' = $Command.Name } -PassThru
        $parameters = $set.Parameters | Where-Object Name -In $Page.Parameters.Keys | Sort-Object { $_.Position -lt 0 }, Position, { -not $_.IsMandatory }, Name
        foreach ($parameter in $parameters) { Add-ParameterHelp $syntax $parameter $Page.Parameters[$parameter.Name] }
    }

    $list = $help.AddChild('command:parameters')
    foreach ($name in $Page.Parameters.Keys) { Add-ParameterHelp $list @($Command.ParameterSets.Parameters | Where-Object Name -EQ $name)[0] $Page.Parameters[$name] }
    foreach ($type in $Command.OutputType.Name) { $help | Add-HxChild command:returnValues/command:returnValue -Child @{ 'dev:type/maml:name' = $type } }

    $number = 0
    foreach ($example in $Page.Examples) {
        $help | Add-HxChild command:examples/command:example -Child ([ordered] @{
                'maml:title'  = "--- Example $((++$number)): $($example.Title) ---"
                'dev:code'    = $example.Code
                'dev:remarks' = @{ 'maml:para' = "$($example.Output)`n" }
            })
    }
    $help | Add-HxChild command:relatedLinks/maml:navigationLink/maml:linkText about_HierarchyXml
}

function Add-ParameterHelp([HierarchyXml.HxElement] $Parent, [Management.Automation.CommandParameterInfo] $Parameter, [string] $Text) {
    $pipeline = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }; if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' }) -join ', '
    $help = $Parent | Add-HxChild command:parameter -PassThru -Child ([ordered] @{ 'maml:name' = $Parameter.Name; 'maml:description/maml:para' = $Text }) -Property @{
        required      = $Parameter.IsMandatory
        globbing      = [bool] $Parameter.Attributes.Where({ $_ -is [SupportsWildcards] })
        pipelineInput = if ($pipeline) { "True ($pipeline)" } else { 'False' }
        position      = if ($Parameter.Position -ge 0) { $Parameter.Position } else { 'named' }
        aliases       = if ($Parameter.Aliases) { $Parameter.Aliases -join ', ' } else { 'none' }
    }
    foreach ($choices in $Parameter.Attributes.Where({ $_ -is [ValidateSet] })) {
        $help | Add-HxChild command:parameterValueGroup -Child @{ 'command:parameterValue' = @($choices.ValidValues) }
    }
    if ($Parameter.ParameterType -ne [switch]) { $help | Add-HxChild command:parameterValue $Parameter.ParameterType.Name -Property @{ required = $true } }
    $help | Add-HxChild dev:type/maml:name $Parameter.ParameterType.Name
}

# An about topic is plain text. Get-Help takes its synopsis from the fifth line.
function ConvertTo-Topic([string] $Markdown) {
    $null, $synopsis, $rest = $Markdown.TrimEnd() -split '\n\n', 3
    'TOPIC', '    about_HierarchyXml', '', 'SHORT DESCRIPTION', "    $synopsis", ''
    $isCode = $false
    foreach ($line in $rest -split '\n') {
        if ($line.StartsWith('```')) { $isCode = -not $isCode }
        elseif ($isCode) { "        $line" }
        elseif ($line.StartsWith('## ')) { $line.Substring(3).ToUpperInvariant() }
        else { "    $($line -replace '`')".TrimEnd() }
    }
}
