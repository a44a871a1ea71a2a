BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Get-HxValue' {
    It 'reads <Text> as <Type>' -ForEach @(
        @{ Text = ' 42 '; Type = 'int'; Expected = 42 }
        @{ Text = '42'; Type = '[long]'; Expected = 42L }
        @{ Text = '0x1f'; Type = 'int'; Expected = 31 }
        @{ Text = '0XFFFFFFFFFFFFFFFF'; Type = 'uint64'; Expected = [uint64]::MaxValue }
        @{ Text = 'off'; Type = [bool]; Expected = $false }
        @{ Text = 'P1D'; Type = 'timespan'; Expected = [timespan]::FromDays(1) }
        @{ Text = '1.10'; Type = 'version'; Expected = [version] '1.10' }
        @{ Text = 'friday'; Type = 'DayOfWeek'; Expected = [DayOfWeek]::Friday }
        @{ Text = 'AQI='; Type = 'byte[]'; Expected = [byte[]] (1, 2) }
    ) {
        $value = ConvertFrom-HxXml "<r>$Text</r>" | Get-HxValue -As $Type
        $value | Should -Be $Expected
        $value.GetType() | Should -Be $Expected.GetType()
    }

    It 'gives the default, as the type, for a sentinel or no input' {
        $doc = ConvertFrom-HxXml '<r>x</r>'
        $doc | Get-HxChild no | Get-HxValue -As timespan -Default PT1M | Should -Be ([timespan]::FromMinutes(1))
        $doc | Get-HxChild no -OrMissing | Get-HxValue -Default d | Should -Be d
        Get-ErrorId { $doc | Get-HxValue -As int -Default 0 } | Should -Be InvalidValue
        Get-ErrorId { $doc | Get-HxChild no | Get-HxValue -Required } | Should -Be NoMatch
    }

    It 'reads a local form only when told the culture' {
        Get-ErrorId { ConvertFrom-HxXml '<r>1,5</r>' | Get-HxValue -As double } | Should -Be InvalidValue
        ConvertFrom-HxXml '<r>1,5</r>' | Get-HxValue -As double -Culture de-DE | Should -Be 1.5
    }

    It 'maps values, and refuses one that is not in the table' {
        ConvertFrom-HxXml '<r><a>HIGH</a><a>1</a></r>' | Get-HxChild | Get-HxValue -Map @{ high = 3; 1 = 'one' } | Should -Be 3, 'one'
        Get-ErrorId { ConvertFrom-HxXml '<r>low</r>' | Get-HxValue -Map @{ high = 3 } -Default 0 } | Should -Be InvalidValue
    }

    It 'does not guess at <Text> as an int' -ForEach @(@{ Text = '0xFFFFFFFF' }, @{ Text = '0x' }, @{ Text = '0x-1' }, @{ Text = '1f' }) {
        Get-ErrorId { ConvertFrom-HxXml "<r>$Text</r>" | Get-HxValue -As int } | Should -Be InvalidValue
    }
}
