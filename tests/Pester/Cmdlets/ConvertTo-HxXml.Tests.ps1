BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'ConvertTo-HxXml' {
    BeforeEach { $doc = ConvertFrom-HxXml "<r xmlns:p='u'>`n`t<p:a><b/></p:a>`n</r>" }

    It 'gives the text as it is, indented or compact' {
        $doc | ConvertTo-HxXml | Should -BeExactly "<r xmlns:p='u'>`n`t<p:a><b/></p:a>`n</r>"
        $doc | ConvertTo-HxXml -Indent 1 | Should -BeExactly "<r xmlns:p='u'>`n <p:a>`n  <b/>`n </p:a>`n</r>`n"
        $doc | Get-HxChild p:a | ConvertTo-HxXml -Compact | Should -BeExactly '<p:a xmlns:p="u"><b/></p:a>'
    }

    It 'gives the framework models' {
        ($doc | Get-HxChild p:a | ConvertTo-HxXml -AsXmlDocument).DocumentElement.NamespaceURI | Should -Be u
        ($doc | ConvertTo-HxXml -AsXDocument).Root.Name.LocalName | Should -Be r
    }

    It 'refuses a property' { Get-ErrorId { $doc | Get-HxProperty | ConvertTo-HxXml } | Should -Be InvalidValue }
}
