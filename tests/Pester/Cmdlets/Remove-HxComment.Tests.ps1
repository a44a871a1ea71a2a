BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Remove-HxComment' {
    It 'removes by pattern, at one level or all' {
        $xml = '<r><!-- old --><!-- keep --><a><!-- old --></a></r>'
        Get-Edited $xml { $_ | Remove-HxComment o* } | Should -Be '<r><!-- keep --><a><!-- old --></a></r>'
        Get-Edited $xml { $_ | Remove-HxComment -Recurse } | Should -Be '<r><a></a></r>'
        Get-Edited $xml { $_ | Select-HxNode '//comment()' | Remove-HxComment old } | Should -Be '<r><!-- keep --><a></a></r>'
    }

    It 'refuses a property' { Get-ErrorId { ConvertFrom-HxXml '<r k=""/>' | Get-HxProperty | Remove-HxComment } | Should -Be InvalidValue }
}
