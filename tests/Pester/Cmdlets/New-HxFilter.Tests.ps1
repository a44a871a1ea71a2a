BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'New-HxFilter' {
    BeforeAll { $doc = ConvertFrom-HxXml '<r xmlns:p="u"><a id="1" t="x">One</a><a id="2"><b>5</b><b/></a><p:a id="3">two</p:a></r>' }

    It 'finds <Ids> with <Filter>' -ForEach @(
        @{ Ids = '1'; Filter = { New-HxFilter a -Value One } }
        @{ Ids = '1'; Filter = { New-HxFilter -Like 'o*' -IgnoreCase } }
        @{ Ids = '3'; Filter = { New-HxFilter -Match '^[a-z]' } }
        @{ Ids = '3'; Filter = { New-HxFilter a -Namespace u } }
        @{ Ids = '1'; Filter = { New-HxFilter -HasProperty t, (New-HxFilter -Value x) } }
        @{ Ids = '2'; Filter = { New-HxFilter -HasChild b -MinCount 2 } }
        @{ Ids = '13'; Filter = { New-HxFilter -HasChild b -MaxCount 1 } }
        @{ Ids = '2'; Filter = { New-HxFilter -Child @{ b = 5 } } }
        @{ Ids = '23'; Filter = { New-HxFilter -Any p:a, (New-HxFilter -Property @{ id = 2 }) } }
        @{ Ids = '2'; Filter = { New-HxFilter a -Not (New-HxFilter -HasProperty t) } }
        @{ Ids = '23'; Filter = { New-HxFilter -Where { [int] $_['id'] -gt 1 } } }
        @{ Ids = '1'; Filter = { [HierarchyXml.HasPropertyFilter]::new('t') } }
        @{ Ids = '2'; Filter = { [HierarchyXml.HasChildFilter]::new('b', [HierarchyXml.ValueFilter]::new(5)) } }
    ) {
        -join ($doc | Get-HxChild -Filter (& $Filter) | ForEach-Object { $_['id'] }) | Should -Be $Ids
    }

    It 'refuses <_>' -ForEach { New-HxFilter -Match '(' }, { New-HxFilter -MinCount 2 }, { New-HxFilter -HasChild b -MinCount 2 -MaxCount 1 }, { New-HxFilter -Any 5 } {
        Get-ErrorId $_ | Should -Be InvalidValue
    }
}
