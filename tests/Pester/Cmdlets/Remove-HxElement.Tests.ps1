BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Remove-HxElement' {
    It 'removes all that a query gives, ancestors and descendants alike' {
        Get-Edited "<r>`n  <a><a/></a>`n  <b/>`n  <a/>`n</r>" { $_ | Get-HxChild a -Recurse | Remove-HxElement } | Should -Be "<r>`n  <b/>`n</r>"
    }

    It 'refuses the root' { Get-ErrorId { ConvertFrom-HxXml '<r/>' | Remove-HxElement } | Should -Be InvalidValue }
}
