BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Remove-HxElement' {
    It 'removes all that a query gives, ancestors and descendants alike' {
        Get-Edited "<r>`n  <a><a/></a>`n  <b/>`n  <a/>`n</r>" { $_ | Get-HxChild a -Recurse | Remove-HxElement } | Should -Be "<r>`n  <b/>`n</r>"
    }

    It 'refuses the root' { Get-ErrorId { ConvertFrom-HxXml '<r/>' | Remove-HxElement } | Should -Be InvalidValue }

    It 'takes its own comments along, and leaves a heading' {
        Get-Edited "<r>`n  <!-- H -->`n`n  <!-- 1 -->`n  <a/> <!-- 2 -->`n`n  <b/>`n</r>" { $_ | Get-HxChild a | Remove-HxElement -WithComments } |
            Should -Be "<r>`n  <!-- H -->`n`n  <b/>`n</r>"
    }

    It 'removes instructions and single text nodes' {
        Get-Edited "<?a?>`n<r>x<b/>y<![CDATA[z]]></r>" { $_ | Select-HxNode '/processing-instruction() | text()[2]' | Remove-HxElement } | Should -Be '<r>x<b/></r>'
    }
}
