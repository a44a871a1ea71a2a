BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Remove-HxProperty' {
    It 'removes by names, wildcards and pipeline' {
        Get-Edited '<r a="1" b1="2" b2="3" c="4" d="5"/>' { $_ | Remove-HxProperty a, b*, absent; $_ | Get-HxProperty -Value 4 | Remove-HxProperty } | Should -Be '<r d="5"/>'
    }

    It 'does not take a forgotten name for all' { Get-ErrorId { ConvertFrom-HxXml '<r a="1"/>' | Remove-HxProperty } | Should -Be InvalidName }
}
