BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Add-HxComment' {
    It 'writes inside or above, and never twice' {
        Get-Edited "<r>`n  <a/>`n</r>" { foreach ($run in 1, 2) { $_ | Add-HxComment in; $_ | Get-HxChild a | Add-HxComment above -Above } } |
            Should -Be "<r>`n  <!-- in -->`n  <!-- above -->`n  <a/>`n</r>"
    }

    It 'refuses text that would end the comment' { Get-ErrorId { ConvertFrom-HxXml '<r/>' | Add-HxComment 'a --> b' } | Should -Be InvalidValue }
}
