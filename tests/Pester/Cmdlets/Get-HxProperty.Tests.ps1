BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Get-HxProperty' {
    BeforeAll { $doc = ConvertFrom-HxXml '<r xmlns="u" one="1" two="2"/>' }

    It 'finds by name and value' {
        ($doc | Get-HxProperty).Name | Should -Be 'xmlns', 'one', 'two'
        ($doc | Get-HxProperty *O* -IgnoreCase -Value 2).Name | Should -Be two
    }

    It 'misses safely, or loudly' {
        ($doc | Get-HxProperty no -OrMissing).Exists | Should -BeFalse
        { $doc | Get-HxProperty One -Required -ErrorAction Stop } | Should -Throw "*'one' differs only by case*" -ErrorId 'NoMatch,*'
    }
}
