BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Select-HxNode' {
    BeforeAll { $doc = ConvertFrom-HxXml '<r xmlns="u"><a k="1"><b/></a><a k="2"/></r>' }

    It 'gives our own nodes, and scalars' {
        [object]::ReferenceEquals(($doc | Select-HxNode 'a[@k = $k]' -Variable @{ k = 2 }), $doc.Root.Children[1]) | Should -BeTrue
        $doc | Select-HxNode 'sum(//@k)' | Should -Be 3
        $doc | Select-HxNode 'boolean(no)' -Required | Should -BeFalse
    }

    It 'follows the standard when given namespaces' {
        $doc | Select-HxNode a -Namespace @{ x = 'u' } | Should -BeNullOrEmpty
        @($doc | Select-HxNode x:a -Namespace @{ x = 'u' }).Count | Should -Be 2
    }

    It 'says which step failed' { { $doc | Select-HxNode "/r/a[@k != '/']/B/c" -Required -ErrorAction Stop } | Should -Throw "*step 'B'*'b' differs only by case*" -ErrorId 'NoMatch,*' }

    It 'refuses a bad expression' { Get-ErrorId { $doc | Select-HxNode 'a[' } | Should -Be InvalidValue }

    It 'starts from <Start>' -ForEach @(@{ Start = '@k' }, @{ Start = 'text()' }, @{ Start = 'comment()' }, @{ Start = 'processing-instruction()' }) {
        $node = ConvertFrom-HxXml '<r><e k="1">t<!--c--><?p i?></e></r>' | Select-HxNode "e/$Start"
        ($node | Select-HxNode ..).Name, ($node | Select-HxNode .).XPath | Should -Be 'e', $node.XPath
        Get-ErrorId { $node | Select-HxNode child -Required } | Should -Be NoMatch
    }

    It 'refuses a variable that holds a list or a table' {
        foreach ($value in (1, 2), @{ a = 1 }) {
            Get-ErrorId { ConvertFrom-HxXml '<r><i>1</i></r>' | Select-HxNode '//i[. = $v]' -Variable @{ v = $value } } | Should -Be InvalidValue
        }
    }

    It 'gives the root once where it stands for the document too' {
        (ConvertFrom-HxXml '<r><i/></r>' | Select-HxNode '//*/..').XPath | Should -Be /r
    }
}
