BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'ConvertTo-HxObject' {
    It 'maps properties, text, repeats and leaves' {
        ConvertFrom-HxXml '<r id="1">t<a>x</a><b/><a k="2"/></r>' | ConvertTo-HxObject -AsArray b | ConvertTo-Json -Depth 5 -Compress |
            Should -BeExactly '{"@id":"1","#text":"t","a":["x",{"@k":"2"}],"b":[""]}'
    }

    It 'keeps the mark on a property that a child would hide' {
        ConvertFrom-HxXml '<r id="1" k="2"><ID>3</ID></r>' | ConvertTo-HxObject -Plain | ConvertTo-Json -Compress | Should -BeExactly '{"@id":"1","k":"2","ID":"3"}'
    }

    It 'needs a table for <_>' -ForEach '<r><a>1</a><A>2</A></r>', '<r><a>1</a><psobject>2</psobject></r>' {
        $doc = ConvertFrom-HxXml $_
        Get-ErrorId { $doc | ConvertTo-HxObject } | Should -Be InvalidName
        ($doc | ConvertTo-HxObject -AsHashtable).Values | Should -Be 1, 2
    }
}
