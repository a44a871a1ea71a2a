BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Move-HxElement' {
    It 'keeps the order of the pipeline, so that a second run changes nothing' {
        Get-Edited '<r><x/><a>1</a><a>2</a></r>' { foreach ($run in 1, 2) { $_ | Get-HxChild a | Move-HxElement -Position First } } | Should -Be '<r><a>1</a><a>2</a><x/></r>'
    }

    It 'moves to another parent' { Get-Edited '<r><a/><g><x/></g></r>' { $_ | Get-HxChild a | Move-HxElement -Destination ($_ | Get-HxChild g) -Before x } | Should -Be '<r><g><a/><x/></g></r>' }

    It 'refuses a cycle, the root, and a destination that is not one element' {
        $doc = ConvertFrom-HxXml '<r><a><b/><b/></a></r>'
        $a = $doc | Get-HxChild a
        Get-ErrorId {
            $a | Move-HxElement -Destination $a.Children[0]
            $doc | Move-HxElement
            $a | Move-HxElement -Destination ($doc | Get-HxChild no)
            $a | Move-HxElement -Destination ($a | Get-HxChild b)
        } | Should -Be 'InvalidValue InvalidValue NoMatch AmbiguousMatch'
        $doc.IsModified | Should -BeFalse
    }

    It 'leaves a sorted list alone, with its blank lines and comments' {
        $xml = "<r>`n  <!-- A -->`n  <a/>`n`n  <!-- B -->`n  <b/>`n</r>"
        Get-Edited $xml { $_ | Get-HxChild | Sort-Object Name | Move-HxElement } | Should -Be $xml
    }

    It 'sorts with comments, and keeps the gaps' {
        Get-Edited "<r>`n  <!-- B -->`n  <b/>`n`n  <a/> <!-- A -->`n</r>" { $_ | Get-HxChild | Sort-Object Name | Move-HxElement -WithComments } |
            Should -Be "<r>`n  <a/> <!-- A -->`n`n  <!-- B -->`n  <b/>`n</r>"
    }

    It 'takes comments to another parent' {
        Get-Edited "<r>`n  <!-- 1 -->`n  <a/> <!-- 2 -->`n  <g/>`n</r>" { $_ | Get-HxChild a | Move-HxElement ($_ | Get-HxChild g) -WithComments } |
            Should -Be "<r>`n  <g>`n    <!-- 1 -->`n    <a/> <!-- 2 -->`n  </g>`n</r>"
    }

    It 'warns only of a move that crosses an instruction' {
        $xml = '<r><?if x?><g><a/></g><b/><?endif?><c/></r>'
        Get-Warning { ConvertFrom-HxXml $xml | Get-HxChild b | Move-HxElement -Before g } | Should -BeNullOrEmpty
        Get-Warning { ConvertFrom-HxXml $xml | Get-HxChild b | Move-HxElement } | Should -BeLike '*endif*'
        $doc = ConvertFrom-HxXml $xml
        Get-Warning { $doc | Get-HxChild g/a | Move-HxElement ($doc | Get-HxChild c) } | Should -BeLike '*moved past*'
    }
}
