BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Expand-HxToken' {
    It 'fills tokens with other marks, whatever their case' {
        Get-Edited '<r a="__Port__">__on__ __other__</r>' { $_ | Expand-HxToken @{ port = 80; on = $true } -Prefix __ -Suffix __ -AllowMissing } | Should -BeExactly '<r a="80">true __other__</r>'
    }

    It 'changes nothing when a name is unknown or its value null' {
        $doc = ConvertFrom-HxXml '<r a="${a}">${b}</r>'
        Get-ErrorId { $doc | Expand-HxToken @{ a = 1 }; $doc | Expand-HxToken @{ a = 1; b = $null } } | Should -Be 'NoMatch InvalidValue'
        $doc.IsModified | Should -BeFalse
    }
}
