BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Control characters' {
    BeforeAll {
        $codes = 1..8 + 11..31 + 127..159 + 0x2028..0x202E + 0x2066..0x2069
        $value = 'x' + -join [char[]] $codes + 'y'
        $spelling = 'x' + -join ($codes | ForEach-Object { "&#$_;" }) + 'y'
        $marked = 'x' + [string] [char] 0xFFFD * $codes.Count + 'y'

        function Get-Shown([scriptblock] $Command) {
            $text = & $Command *>&1 | Out-String -Width 400
            $text -replace '\e\[[\d;]*m' -replace '\r?\n', ' '
        }
    }

    BeforeEach {
        Enter-NewFolder
        $ErrorActionPreference = 'Continue'
        Set-Text a.xml "<?xml version='1.1'?><r k='$spelling'><a>$spelling</a></r>"
        $doc = Import-HxDocument a.xml
    }
    AfterAll { Set-Location $repository }

    It 'are marked in <Name>' -ForEach @(
        @{ Name = 'a table of elements'; Show = { $doc.Root, $doc.Root.Children[0] } }
        @{ Name = 'a list of elements'; Show = { $doc.Root, $doc.Root.Children[0] | Format-List } }
        @{ Name = 'a table of properties'; Show = { $doc | Get-HxProperty } }
        @{ Name = 'a list of properties'; Show = { $doc | Get-HxProperty | Format-List } }
        @{ Name = 'a text node'; Show = { $doc | Select-HxNode '//text()' } }
        @{ Name = 'a table of differences'; Show = { Compare-HxDocument $doc (New-HxDocument r) } }
        @{ Name = 'a list of differences'; Show = { Compare-HxDocument (New-HxDocument r) $doc | Format-List } }
        @{ Name = 'a tree'; Show = { $doc | Show-HxTree } }
        @{ Name = 'a diff'; Show = { Set-Text b.xml "<r>$value</r>"; Edit-HxDocument b.xml { $_ | Set-HxProperty k 1 } -Lenient -Diff -WhatIf } }
        @{ Name = 'an error'; Show = { $doc | Get-HxChild -Value $value -Required } }
        @{ Name = 'the target of an error'; Show = { (ConvertFrom-HxXml $doc.ToXml() | Get-HxProperty | Get-HxValue -As int 2>&1).CategoryInfo.ToString() } }
        @{ Name = 'an error of a block'; Show = { Edit-HxDocument a.xml { throw $_.Root['k'] } } }
        @{ Name = 'a warning of a block'; Show = { Edit-HxDocument a.xml { Write-Warning $_.Root['k'] } } }
    ) {
        $shown = Get-Shown $Show
        $shown | Should -Match 'x\uFFFD{8}'
        $shown | Should -Not -Match '[\p{Cc}\u2028-\u202E\u2066-\u2069]'
    }

    It 'are marked alike by the format file and the cmdlets, and stay exact as data' {
        ($doc | Get-HxProperty | Format-List | Out-String -Width 400).Contains($marked) | Should -BeTrue
        (Get-Warning { Edit-HxDocument a.xml { Write-Warning $value } }).Equals($marked) | Should -BeTrue
        ($doc | Get-HxChild a | Get-HxValue).Equals($value) | Should -BeTrue
        (Compare-HxDocument $doc (New-HxDocument r))[0].OldValue.Equals($value) | Should -BeTrue
    }

    It 'are marked in Constrained Language Mode' {
        Invoke-Native (New-ChildCommand {
                $ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage'
                (Import-HxDocument a.xml | Get-HxProperty | Out-String -Width 400) -match 'x\uFFFD{8}'
            }) | Should -Be 'True'
    }

    It 'cannot be part of a name, which is all that Tab completes' {
        foreach ($control in [char[]] ($codes -ne 13)) {
            foreach ($xml in "<r><a${control}b/></r>", "<r a${control}b='1'/>") {
                $damaged = ConvertFrom-HxXml $xml -Lenient -ErrorAction Ignore -WarningAction Ignore
                "$(($damaged | Select-HxNode '//* | //@*' | ForEach-Object Name))".IndexOf($control) | Should -Be -1
            }
        }
    }
}
