BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Set-HxChild' {
    It 'updates one match, inserts when there is none, and is safe to repeat' {
        Get-Edited '<r><a k="1" v="x" w="keep"/></r>' { $doc = $_; 1, 2, 1, 2 | ForEach-Object { $doc | Set-HxChild a -Key @{ k = $_ } -Property @{ v = 'y' } } } |
            Should -Be '<r><a k="1" v="y" w="keep"/><a k="2" v="y"/></r>'
    }

    It 'takes the parent that already has such children' {
        Get-Edited '<r><g/><g><a><id>1</id></a></g></r>' { $_ | Set-HxChild g/a -KeyChild @{ id = 2 } -Child @{ v = 3 } -Position First } |
            Should -Be '<r><g/><g><a><id>2</id><v>3</v></a><a><id>1</id></a></g></r>'
    }

    It 'refuses to guess' {
        $doc = ConvertFrom-HxXml '<r><a/><a/></r>'
        Get-ErrorId { $doc | Set-HxChild a 1; $doc | Set-HxChild r/b; $doc | Set-HxChild b -Key @{ k = $null } } | Should -Be 'AmbiguousMatch NoMatch InvalidValue'
        $doc.IsModified | Should -BeFalse
    }
}
