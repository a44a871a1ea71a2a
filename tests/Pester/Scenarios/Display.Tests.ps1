BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Displays' {
    BeforeAll {
        $escape = [char] 27
        $filler = 'lorem ipsum ' * 10
        function Get-Shown([scriptblock] $Edit) { "$(Edit-HxDocument a.xml $Edit -WhatIf -Diff 6>&1 | Select-Object -First 1)" -split '\r?\n' }
    }

    BeforeEach { Enter-NewFolder }
    AfterAll { Set-Location $repository }

    It 'marks a preview, and not a save' {
        Set-Text a.xml '<r/>'
        $preview, $save = $true, $false | ForEach-Object { Edit-HxDocument a.xml { $_ | Set-HxValue 1 } -WhatIf:$_ }
        $preview.Changed, $preview.IsPreview, $save.IsPreview | Should -Be $true, $true, $false
        $preview | Out-String -Width 300 | Should -Match '(?m)^Preview .*a\.xml'
        $preview | Format-List | Out-String | Should -Match 'IsPreview.*True'
        (($save | Out-String -Width 300), ($save | Format-List | Out-String)) -match 'True' -notmatch 'Preview :|(?m)^Preview' | Should -HaveCount 2
    }

    It 'notes each change in a long line, in the display alone' {
        Set-Text a.xml "<r a='1.2.3' f='$filler' z='old'/>"
        $edit = { $_ | Set-HxProperty a 4.5.3; $_ | Set-HxProperty z new }
        (Get-Shown $edit) -replace "$escape\[\d+m" -like '[?]*' | Should -Be @(
            "? column 7: <r a='[-1.2-]{+4.5+}.3' f='lorem ipsum l..."
            "? column 142: ...um lorem ipsum ' z='[-old-]{+new+}'/>"
        )
        (Edit-HxDocument a.xml $edit -WhatIf).Diff | Should -Not -Match "(?m)^\?|$escape"
    }

    It 'pairs a long line with its new form when a neighbour is <Name>' -ForEach @(
        @{ Name = 'removed'; Edit = { $_ | Get-HxChild a | Remove-HxElement } }
        @{ Name = 'added'; Edit = { $null = $_ | Add-HxChild c -Before b } }
    ) {
        Set-Text a.xml "<r>`n  <a/>`n  <b f='$filler' z='old'/>`n</r>"
        @((Get-Shown { $_ | ForEach-Object $Edit; $_ | Set-HxChild b -Property @{ z = 'new' } }.GetNewClosure()) -match '\[-old-]\{\+new\+}').Count | Should -Be 1
    }

    It 'reverses the changed part where there is colour, and leaves a short line alone' {
        Skip-Unless (Test-Path variable:PSStyle) 'it needs $PSStyle'
        Set-Text a.xml "<r>`n<a f='$filler' z='old'/>`n<b/>`n<a z='short'/>`n</r>"
        $rendering, $PSStyle.OutputRendering = $PSStyle.OutputRendering, 'Ansi'
        try { $shown = Get-Shown { $_ | Get-HxChild a | Set-HxProperty z new } } finally { $PSStyle.OutputRendering = $rendering }
        [regex]::Matches("$shown", "$escape\[7m(.*?)$escape\[27m") | ForEach-Object { $_.Groups[1].Value } | Should -Be old, new
    }

    It 'colours and clips a tree only on its way to the window' {
        Skip-Unless ($isUnix -and (Get-Command script -ErrorAction Ignore) -and $IsLinux) 'it needs the program script, for a terminal'
        Set-Text a.xml "<root k='$('v' * 40)'>$([string][char] 0x6F22 * 9)<w>$([string][char] 0x6F22 * 30)</w></root>"
        $command = New-ChildCommand @'
function Get-Tree { [CmdletBinding()] param() Show-HxTree a.xml -Depth 0 }
Show-HxTree a.xml
$held = Show-HxTree a.xml -Depth 0
$null = Show-HxTree a.xml -Depth 0 > redirected.txt
Show-HxTree a.xml -Depth 0 -OutVariable own
Get-Tree -OutVariable outer
Set-Content kept.txt (@($held; Get-Content redirected.txt; $own; $outer; Show-HxTree a.xml -Depth 0 | ForEach-Object { $_ }))
$env:NO_COLOR = 1
Show-HxTree a.xml
'@
        $screen = '' | script -qec "stty cols 40 rows 20; env -u NO_COLOR TERM=xterm '$($command -join "' '")'" /dev/null
        $plain = $screen -replace "$escape(\[[\d;?]*[a-zA-Z]|=)|\r"
        $clipped = "root k=""$('v' * 28)..."
        $plain -like 'root*...' | Should -Be $clipped, $clipped
        @($plain -match 'w: \u6F22{15}\.\.\.$').Count | Should -Be 2
        @($screen -match "$escape\[1;36mroot").Count | Should -Be 1
        Get-Content kept.txt | Should -Be (@(Show-HxTree a.xml -Depth 0) * 5)
    }
}
