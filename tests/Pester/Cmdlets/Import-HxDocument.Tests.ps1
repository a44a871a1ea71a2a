BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Import-HxDocument' {
    BeforeEach { Enter-NewFolder }
    AfterAll { Set-Location $repository }

    It 'reads wildcards, piped files and piped paths, relative to the PowerShell location' {
        'b', 'a' | ForEach-Object { Set-Text "$_.xml" "<$_/>" }
        $null = New-Item -ItemType Directory folder.xml
        (Import-HxDocument *.XML).Root.Name | Should -Be 'a', 'b'
        (Get-ChildItem | Import-HxDocument).Root.Name | Should -Be 'a', 'b'
        ('b.xml' | Import-HxDocument).Root.Name | Should -Be 'b'
        (Import-HxDocument "../$(Split-Path $PWD -Leaf)*/a.xml").Root.Name | Should -Be 'a'
    }

    It 'reads a name with brackets, and a path on a PowerShell drive' {
        Set-Text 'a[1].xml' '<r/>'
        $null = New-PSDrive Here FileSystem $PWD.ProviderPath
        @(Import-HxDocument 'a[1].xml'; Import-HxDocument -LiteralPath 'a[1].xml'; Import-HxDocument Here:/*.xml).Count | Should -Be 3
    }

    It 'keeps order and goes on past bad files among many' {
        10..59 | ForEach-Object { Set-Text "$_.xml" $(if ($_ % 10) { "<r>$_</r>" } else { '<r>' }) }
        $documents = Import-HxDocument *.xml -ErrorVariable problems -ErrorAction SilentlyContinue
        $documents.Root.Value | Should -Be (10..59 | Where-Object { $_ % 10 })
        $problems.Count | Should -Be 5
    }

    It 'gives the file, line, column and cause of malformed XML' {
        Set-Text bad.xml "<r>`n  <a></b>`n</r>"
        { Import-HxDocument bad.xml -ErrorAction Stop } | Should -Throw '*bad.xml, line 2, column 6: *does not match*' -ErrorId 'InvalidXml,*'
    }

    It 'says when there is no such file: <_>' -ForEach 'absent.xml', '*.absent', 'absent/*.xml', '.', 'Env:PATH', 'NoDrive:/a.xml' {
        Get-ErrorId { Import-HxDocument $_ } | Should -Be PathNotFound
    }

    It 'takes an encoding as a name, a number or an object' {
        Set-Text a.xml "<r>$([char] 0x20AC)</r>" ([Text.Encoding]::GetEncoding(1252))
        Get-ErrorId { Import-HxDocument a.xml } | Should -Be InvalidEncoding
        Get-ErrorId { Import-HxDocument a.xml -Encoding martian } | Should -Be InvalidEncoding
        foreach ($encoding in 'windows-1252', 1252, [Text.Encoding]::GetEncoding(1252)) { [int] (Import-HxDocument a.xml -Encoding $encoding).Root.Value[0] | Should -Be 0x20AC }
    }

    It 'warns of an ordinary mistake, and refuses it when strict' {
        Set-Text a.xml '<?xml version="1.0" encoding="UTF-16"?><r/>'
        Get-Warning { Import-HxDocument a.xml } | Should -BeLike '*says UTF-16*UTF-8*'
        Get-ErrorId { Import-HxDocument a.xml -Strict } | Should -Be InvalidEncoding
        Get-ErrorId { Import-HxDocument a.xml -Strict -Lenient } | Should -Be InvalidValue
    }
}
