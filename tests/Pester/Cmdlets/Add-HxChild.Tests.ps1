BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Add-HxChild' {
    It 'adds a child with a value, properties and nested children' {
        Get-Edited '<r><x/></r>' { $_ | Add-HxChild g/a v -Property @{ k = 1 } -Child @{ c = 1, 2; d = @{ e = $true } } -Before x } |
            Should -Be '<r><g><a k="1">v<c>1</c><c>2</c><d><e>true</e></d></a></g><x/></r>'
    }

    It 'adds markup and copies in their order, and passes them on' {
        $doc = ConvertFrom-HxXml '<r><x/></r>'
        ($doc | Add-HxChild -Xml '<a/><b/>' -Position First -PassThru).Name | Should -Be 'a', 'b'
        $doc | Add-HxChild -Element ($doc | Get-HxChild [ab]) -After x
        $doc.ToXml() | Should -Be '<r><a/><b/><x/><a/><b/></r>'
    }

    It 'refuses bad input' {
        $doc = ConvertFrom-HxXml '<r/>'
        Get-ErrorId { $doc | Add-HxChild a -Before x -After y } | Should -Be InvalidValue
        Get-ErrorId { $doc | Add-HxChild 'a b'; $doc | Add-HxChild a $null; $doc | Add-HxChild -Xml '<a>' } | Should -Be 'InvalidName InvalidValue InvalidXml'
        Get-Warning { $doc | Add-HxChild -Element $doc.Root.GetChild('no') } | Should -BeLike '*added nothing*'
        $doc.IsModified | Should -BeFalse
    }

    It 'gives a document its declaration and instructions once' {
        Get-Edited "<r/>`n" { $_, $_ | Add-HxChild -Xml '<?xml version="1.0"?><?a 1?>'; $_ | Add-HxChild -Xml '<?b?>' -Position First } |
            Should -Be "<?xml version=`"1.0`"?>`n<?b?>`n<?a 1?>`n<r/>`n"
    }

    It 'puts instructions inside an element, but no declaration' {
        Get-Edited "<r>`n  <a/>`n</r>" { $_ | Add-HxChild -Xml '<?if x?>' -Before a; $_.Root | Add-HxChild -Xml '<?endif?>' } |
            Should -Be "<r>`n  <?if x?>`n  <a/>`n  <?endif?>`n</r>"
        Get-ErrorId { ConvertFrom-HxXml '<r><a/></r>' | Get-HxChild a | Add-HxChild -Xml '<?xml version="1.0"?>' } | Should -Be InvalidValue
    }
}
