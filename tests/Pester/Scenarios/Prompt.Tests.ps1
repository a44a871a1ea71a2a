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

    It 'runs none of the code that is being typed' {
        function Get-Trap { Set-Text ran ''; $doc }
        foreach ($line in 'Get-Trap | Get-HxChild ', '$doc | ForEach-Object { Get-Trap } | Get-HxChild ', 'Get-HxChild -InputObject (Get-Trap) ', '$doc.Root.AddChild("x") | Get-HxChild ') {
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
