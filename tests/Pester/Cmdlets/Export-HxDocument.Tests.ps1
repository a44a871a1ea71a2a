BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Export-HxDocument' {
    AfterAll { Set-Location $repository }
    BeforeEach {
        Enter-NewFolder
        Set-Text a.xml '<r><a/><a/></r>'
        $doc = Import-HxDocument a.xml
    }

    It 'saves the document of its nodes once, after all are edited' {
        @($doc | Get-HxChild a | Set-HxValue 1 -PassThru | Export-HxDocument -PassThru).Changed | Should -Be @($true)
        Get-Text a.xml | Should -Be '<r><a>1</a><a>1</a></r>'
    }

    It 'saves the document that an element was removed from' {
        $doc | Get-HxChild a | Remove-HxElement -PassThru | Export-HxDocument | Should -BeNullOrEmpty
        Get-Text a.xml | Should -Be '<r></r>'
    }

    It 'warns when it is given nothing, and only then' {
        Get-Warning { $doc | Set-HxProperty k 1 | Export-HxDocument } | Should -BeLike '*saved nothing*-PassThru*'
        Get-Warning { $doc | Get-HxChild gone | Remove-HxElement -PassThru | Export-HxDocument } | Should -BeNullOrEmpty
        Get-Warning { $null | Export-HxDocument b.xml } | Should -BeLike '*b.xml*saved nothing*'
        Get-Warning { $null, $doc | Export-HxDocument } | Should -BeNullOrEmpty
        Get-Warning { 5 | Export-HxDocument -ErrorAction SilentlyContinue } | Should -BeNullOrEmpty
    }

    It 'previews without writing' {
        $doc | Set-HxProperty k 1
        $shown, $change = $doc | Export-HxDocument -WhatIf -Diff -PassThru 6>&1
        $change.Changed, $doc.IsModified | Should -Be $true, $true
        "$shown" | Should -BeLike '*+<r k="1">*'
        Get-Text a.xml | Should -Be '<r><a/><a/></r>'
    }

    It 'changes encoding and layout when asked' {
        $doc | Export-HxDocument b.xml -Encoding unicode -Indent 1
        [IO.File]::ReadAllBytes("$PWD/b.xml")[0..2] | Should -Be 0xFF, 0xFE, 0x3C
        Get-Text b.xml | Should -BeExactly "<?xml version=`"1.0`" encoding=`"utf-16`"?>`n<r>`n <a/>`n <a/>`n</r>`n"
    }

    It 'protects files with its errors' {
        $doc | Set-HxProperty k 1
        Get-ErrorId { $doc | Export-HxDocument a.xml -NoClobber } | Should -Be FileExists
        Get-ErrorId { New-HxDocument r | Export-HxDocument } | Should -Be PathNotFound
        Get-ErrorId { $doc, (New-HxDocument r) | Export-HxDocument b.xml } | Should -Be InvalidValue
        Get-ErrorId { Export-HxDocument $doc } | Should -Be InvalidValue
        Set-Text a.xml '<other/>'
        Get-ErrorId { $doc | Export-HxDocument } | Should -Be FileChanged
        (Get-Item a.xml).IsReadOnly = $true
        Get-ErrorId { $doc | Export-HxDocument } | Should -Be ReadOnlyFile
        $doc | Export-HxDocument -Force
        Get-Text a.xml | Should -Be '<r k="1"><a/><a/></r>'
    }

    It 'writes as a reference what a string holds and its declared encoding lacks' {
        $declaration = '<?xml version="1.0" encoding="iso-8859-1"?>'
        ConvertFrom-HxXml "$declaration<r>$([char] 0x20AC)</r>" | Export-HxDocument b.xml
        Get-Text b.xml | Should -BeExactly "$declaration<r>&#x20AC;</r>"
        Get-ErrorId { ConvertFrom-HxXml "$declaration<r><!--$([char] 0x20AC)--></r>" | Export-HxDocument c.xml } | Should -Be InvalidEncoding
    }
}
