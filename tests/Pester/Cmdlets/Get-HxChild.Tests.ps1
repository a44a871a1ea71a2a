BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Get-HxChild' {
    BeforeAll { $doc = ConvertFrom-HxXml '<r><a k="1.10">1</a><a>2</a><g><a>3</a><g><a>4</a></g></g></r>' }

    It 'finds <Values> with <Query>' -ForEach @(
        @{ Values = '12'; Query = { $doc | Get-HxChild a } }
        @{ Values = '1234'; Query = { $doc | Get-HxChild a -Recurse } }
        @{ Values = '123'; Query = { $doc | Get-HxChild a -Depth 2 } }
        @{ Values = '1'; Query = { $doc | Get-HxChild a -Recurse -First 1 } }
        @{ Values = '3'; Query = { $doc | Get-HxChild G/A -IgnoreCase } }
        @{ Values = '24'; Query = { $doc | Get-HxChild -Recurse -Value 2, 4 } }
        @{ Values = '1'; Query = { Get-HxChild -InputObject $doc -Property @{ k = '1.10' } } }
        @{ Values = '12'; Query = { $doc | Get-HxChild g/g | Get-HxChild /r/a } }
        @{ Values = ''; Query = { $doc | Get-HxChild a -Value $null } }
    ) {
        -join (& $Query | Get-HxValue) | Should -Be $Values
    }

    It 'explains a required miss' {
        { $doc | Get-HxChild g/A -Required -ErrorAction Stop } | Should -Throw "*'a' differs only by case*" -ErrorId 'NoMatch,*'
        Get-ErrorId { $doc | Get-HxChild no | Get-HxChild a -Required } | Should -Be NoMatch
    }

    It 'gives the sentinel once for each input' { @($doc | Get-HxChild a | Get-HxChild no -OrMissing).Count | Should -Be 2 }

    It 'refuses what is not a node' { Get-ErrorId { 'a.xml' | Get-HxChild a } | Should -Be InvalidValue }
}
