BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'The prompt' {
    BeforeAll {
        function Get-Completion($Line) { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText }
    }

    BeforeEach {
        Enter-NewFolder
        $doc = ConvertFrom-HxXml '<r top="1"><app><add key="a" value="b"/><clear/></app><system.web/></r>'
    }
    AfterAll { Set-Location $repository }

    It 'completes <Line>' -ForEach @(
        @{ Line = '$doc | Get-HxChild '; Words = 'app', 'system.web' }
        @{ Line = '$doc.Root | Set-HxChild app/'; Words = 'app/add', 'app/clear' }
        @{ Line = 'Get-HxChild -InputObject $doc -Name S'; Words = 'system.web' }
        @{ Line = '$doc | Get-HxChild -Recurse cl'; Words = 'clear' }
        @{ Line = '$doc | Get-HxChild app/add | Set-HxProperty '; Words = 'key', 'value' }
        @{ Line = 'Get-HxProperty -InputObject $doc '; Words = 'top' }
        @{ Line = 'Import-HxDocument a.xml -Encoding shift'; Words = 'shift_jis' }
    ) {
        Get-Completion $Line | Should -Be $Words
    }

    It 'completes from the file in <Line>' -ForEach @(
        @{ Line = 'Edit-HxDocument a.xml { $_ | Get-HxChild '; Words = 'app', 'system.web' }
        @{ Line = 'Edit-HxDocument -Backup -Path $name -ScriptBlock { $PSItem.Root | Set-HxChild app/c'; Words = 'app/clear' }
        @{ Line = 'Edit-HxDocument "$PWD/$name" { $_ | Get-HxChild app | ForEach-Object { $_ | Get-HxChild a'; Words = 'add' }
        @{ Line = 'Get-ChildItem *.xml | Edit-HxDocument { $_ | Set-HxProperty '; Words = 'top' }
        @{ Line = 'Import-HxDocument -Encoding utf8 a.xml | Get-HxChild s'; Words = 'system.web' }
        @{ Line = 'Get-Item a.xml | Get-HxChild app/add | Get-HxProperty k'; Words = 'key' }
        @{ Line = '$name | Import-HxDocument | Get-HxChild s'; Words = 'system.web' }
    ) {
        Set-Text ($name = 'a.xml') $doc.ToXml()
        Get-Completion $Line | Should -Be $Words
    }

    It 'completes from only the start of a large file in <Encoding>' -ForEach @(@{ Encoding = 'utf-8' }, @{ Encoding = 'utf-16' }, @{ Encoding = 'utf-16BE' }) {
        Set-Text a.xml ('<r>' + '<row id="12"><cell/></row>' * 50000 + '<rest/></r>') ([Text.Encoding]::GetEncoding($Encoding))
        Get-Completion 'Import-HxDocument a.xml | Get-HxChild r' | Should -Be row
    }

    It 'leaves what is in a pipe for the command' {
        Skip-Unless $isUnix 'it needs mkfifo'
        mkfifo pipe
        $writer = Start-Child "Set-Content ready 1; sh -c 'echo ''<r><zone/></r>'' > pipe'"
        try {
            while (-not (Test-Path ready) -and -not $writer.HasExited) { Start-Sleep -Milliseconds 20 }
            @((TabExpansion2 'Get-Item pipe | Get-HxChild z' 29).CompletionMatches).Count | Should -Be 0
            (Import-HxDocument pipe | Get-HxChild).Name | Should -Be zone
        }
        finally { if (-not $writer.WaitForExit(10000)) { $writer.Kill() } }
    }

    It 'runs none of the code that is being typed' {
        function Get-Trap { Set-Text ran ''; $doc }
        foreach ($line in 'Get-Trap | Get-HxChild ', '$doc | ForEach-Object { Get-Trap } | Get-HxChild ', 'Get-HxChild -InputObject (Get-Trap) ', '$doc.Root.AddChild("x") | Get-HxChild ',
            'Import-HxDocument (Get-Trap) | Get-HxChild ', 'Edit-HxDocument "$(Get-Trap)" { Get-Trap; $_ | Get-HxChild ') {
            $null = TabExpansion2 $line $line.Length
        }
        (Test-Path ran), $doc.IsModified | Should -Be $false, $false
    }

    It 'shows elements, properties and documents as short tables' {
        $doc | Get-HxChild app/add | Out-String -Width 100 | Should -Match '(?s)Line +Name +Value +Children +Properties.*1 +add +0 +key="a" value="b"'
        $doc | Get-HxProperty | Out-String -Width 100 | Should -Match '(?s)Line +Name +Value.*1 +top +1'
        $doc | Out-String -Width 100 | Should -Match '(?s)Root +Encoding +IsModified +Path.*r +UTF-8 +False'
    }

    It 'does not flood the screen through Format-List or ConvertTo-Json' {
        $large = ConvertFrom-HxXml ('<r>' + '<a k="1" v="2"><b>text</b></a> ' * 5000 + '</r>')
        $child = $large.Root.Children[0]
        foreach ($item in $large, $large.Root, $child, $child.Properties[0]) { ($item | Format-List | Out-String).Length | Should -BeLessThan 1000 }
        foreach ($item in $large, $child, $child.Properties[0]) { ($item | ConvertTo-Json -Depth 20 3>$null).Length | Should -BeLessThan 6000 }

        # An element lists its own children, and follows nothing further however deep it is told to go.
        ($large.Root | ConvertTo-Json -Depth 20 -Compress 3>$null).Length | Should -BeLessThan (5000 * 300)
    }

    It 'colours a diff only where that is allowed' {
        Skip-Unless (Test-Path variable:PSStyle) 'it needs $PSStyle'
        Set-Text a.xml '<r/>'
        $rendering = $PSStyle.OutputRendering
        try {
            $coloured = foreach ($choice in 'Ansi', 'PlainText') {
                $PSStyle.OutputRendering = $choice
                "$(Edit-HxDocument a.xml { $_ | Set-HxValue 1 } -WhatIf -Diff 6>&1)".Contains([char] 27)
            }
        }
        finally { $PSStyle.OutputRendering = $rendering }
        $coloured | Should -Be $true, $false
    }
}
