BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Data views' {
    BeforeEach {
        $text = "<c xmlns:p='urn:p'><s><add key='a' value='1'/><add key='b' value=''/></s><n>1.9</n><t unit='s'> 5 </t><both id='p'><id>c</id></both><p:q p:on='1' Up='u' UP='U'/></c>"
        $doc = ConvertFrom-HxXml $text
    }

    It 'reads <Read> as <Result>' -ForEach @(
        @{ Read = { $doc.c.s.add.key }; Result = 'a', 'b' }
        @{ Read = { $doc.C.S.Add[1].KEY }; Result = 'b' }
        @{ Read = { $doc.c.n.GetType().Name }; Result = 'String' }
        @{ Read = { $doc.c.t.'#text', "$($doc.c.t)", "$($doc.c.s)" }; Result = '5', '5', 's' }
        @{ Read = { $doc.c.both.id, $doc.c.both.'@id', $doc.c.both['@id'] }; Result = 'c', 'p', 'p' }
        @{ Read = { $doc.c.q.on, $doc.c.'p:q'.'p:on' }; Result = '1', '1' }
        @{ Read = { $doc.c.q.Up, $doc.c.q.UP }; Result = 'u', 'U' }
        @{ Read = { $doc.c.t.Count, $doc.c.t[0].unit, $doc.c.s.add.Count }; Result = '1', 's', '2' }
        @{ Read = { $doc.c.s -eq $doc.c.s; $doc.c.t -eq 5; $doc.c.t -gt 10 }; Result = 'True', 'True', 'False' }
        @{ Read = { ($doc.c.s.add | Sort-Object key -Descending | Select-Object key).key }; Result = 'b', 'a' }
        @{ Read = { @($doc.c.s.add + $doc.c.s.add | Select-Object -Unique).Count }; Result = '2' }
        @{ Read = { ($doc | Get-HxChild s/add -AsData).key; ($doc | Select-HxNode //t -AsData).unit }; Result = 'a', 'b', 's' }
        @{ Read = { ($doc.c.both | Get-Member -MemberType Property).Name }; Result = '@id', 'id' }
        @{ Read = { ($doc.c.q | ConvertTo-Csv -NoTypeInformation) }; Result = '"p:on","Up","@UP"', '"1","u","U"' }
        @{ Read = { @{ x = $doc.c.s } | ConvertTo-Json -Compress -Depth 5 }; Result = '{"x":{"add":[{"key":"a","value":"1"},{"key":"b","value":""}]}}' }
        @{ Read = { (TabExpansion2 '$doc.c.s.a' 10).CompletionMatches.CompletionText; (TabExpansion2 '$doc.c' 6).CompletionMatches.CompletionText[0] }; Result = 'add', 'c' }
    ) {
        @(& $Read | ForEach-Object { "$_" }) | Should -BeExactly $Result
    }

    It 'gives nothing for what is absent, and warns of a name that could mean two' {
        Set-StrictMode -Off
        $doc.c.s.item, $doc.c.nope, $doc.other | Should -Be $null, $null, $null
        Get-Warning { $doc.c.q.up | Should -BeNullOrEmpty } | Should -BeLike '*Up, UP*'
    }

    It 'is live, and assigns typed values in place' {
        $first = $doc.c.s.add[0]
        $first.value = $true
        $first['new'] = New-TimeSpan -Minutes 5
        $doc.c.n = '1.10'
        $doc.c.t.'#text' = 6
        $doc.c.both.'@id' = $doc.c.t
        $doc | Get-HxChild "s/add[@key='a']" | Set-HxProperty key z
        $first.key | Should -Be z
        $doc.ToXml() | Should -BeExactly $text.Replace("key='a' value='1'", "key='z' value='true' new='PT5M'").Replace('1.9', '1.10').Replace(' 5 ', ' 6 ').Replace("id='p'", "id='6'")
    }

    It 'refuses <_>' -ForEach { $doc.c.s.add = 1 }, { $doc.c.s = 1 }, { $doc.c.n = $null }, { $doc.c.n = $doc.c.s }, { $doc.c.nope = 1 } {
        $_ | Should -Throw
        $doc.IsModified | Should -BeFalse
    }

    It 'goes wherever an element does' {
        $doc.c.s.add | Where-Object key -NE a | Remove-HxElement
        $doc.c.t | Move-HxElement -Before $doc.c.s.add
        $doc.c.s | Add-HxChild -Element $doc.c.both
        ($doc.c.s | Get-HxChild).Name | Should -Be t, add, both
        Compare-HxDocument $doc.c.both $doc.c.s.both | Should -BeNullOrEmpty
    }

    It 'streams, and reads in Constrained Language Mode' {
        Enter-NewFolder
        Set-Text a.xml $text
        Invoke-Native (New-ChildCommand {
                $ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage'
                Invoke-Expression '(Read-HxElement a.xml add -AsData | Where-Object value -EQ 1).key; (Import-HxDocument a.xml).c.t["unit"]; $ExecutionContext.SessionState.LanguageMode'
            }) | Should -Be a, s, ConstrainedLanguage
        Set-Location $repository
    }
}

Describe 'The data members of nodes' {
    BeforeEach {
        $doc = ConvertFrom-HxXml '<r><add key="a" value="1" name="n" count="9"/><port>8080</port><remove/><v>1.10</v></r>'
        $add, $port = $doc | Get-HxChild -First 2
    }

    It 'fill the names that are free, and give a value property for no text' {
        $add.key, $add.value, $add.Value, $doc.Root.port, $add.Count, $add.Parent.Name | Should -Be a, 1, '', 8080, 1, r
        ($doc | Get-HxChild add | Select-Object key, value | ConvertTo-Json -Compress) | Should -Be '{"key":"a","value":"1"}'
        $add.value = 2
        $add.OuterXml | Should -Be '<add key="a" value="2" name="n" count="9"/>'
    }

    It 'warn once of data that their own members hide' {
        Get-Warning { $add.Name, $port.name, $doc.root.Name | Should -Be add, port, r } | Should -BeNullOrEmpty
        Get-Warning { $add.name | Should -Be add; $add | Where-Object name -EQ n } | Should -BeLike '*-AsData*'
        Get-Warning { $add.count | Should -Be 1 } | Should -BeLike "*'count'*"
    }

    It 'compare and cast as their value' {
        ($port -eq 8080), ($port -eq '8080'), (8080 -eq $port), ($port -gt 900), ($port -ne 1), ($port -in 80, 8080), ($port -eq $add) | Should -Be $true, $true, $true, $true, $true, $true, $false
        ([int] $port + 1), ([version] ($doc | Get-HxChild v)).Minor, ([double] $add.GetProperty('value')) | Should -Be 8081, 10, 1
        ($add.GetProperty('count') -lt 10), (($doc | Select-HxNode 'v/text()') -ge [version] '1.9'), ($port -le '8080') | Should -Be $true, $true, $true
        'port 8080'.Replace($port, 'x') | Should -Be 'port x'
        { $add -gt 1 } | Should -Throw
    }

    It 'can be assigned to, and indexed as one result' {
        $port.Value = $false
        $port[0]['on'] = $true
        $add.GetProperty('key').Value = 1.5
        ($doc | Select-HxNode 'v/text()').Value = 2
        $port[1] | Should -BeNullOrEmpty
        $doc.OuterXml | Should -BeExactly '<r><add key="1.5" value="1" name="n" count="9"/><port on="true">false</port><remove/><v>2</v></r>'
        { $port.Name = 'x' } | Should -Throw
    }
}
