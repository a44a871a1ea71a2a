BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Rename-HxElement' {
    It 'renames both tags' { Get-Edited '<r k="1">t</r >' { $_ | Rename-HxElement long } | Should -Be '<long k="1">t</long >' }

    It 'refuses a bad name' { Get-ErrorId { ConvertFrom-HxXml '<r/>' | Rename-HxElement 'a>' } | Should -Be InvalidName }
}
