BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Set-HxXml' {
    It 'replaces the root, and keeps what stands around it' {
        Get-Edited "<!-- c -->`n<r><a/></r>`n" { $_ | Set-HxXml '<s><b/></s>'; $_ | Set-HxProperty k 1 } | Should -Be "<!-- c -->`n<s k=`"1`"><b/></s>`n"
    }

    It 'gives the new element, in the namespace of its place' {
        (ConvertFrom-HxXml '<r xmlns="u"><a/></r>' | Get-HxChild a | Set-HxXml '<b/>' -PassThru).NamespaceUri | Should -Be u
    }

    It 'takes an element as markup, not as its value' {
        Get-Edited '<r><a/><b>1</b></r>' { $_ | Get-HxChild a | Set-HxXml ($_ | Get-HxChild b) -Inner } | Should -Be '<r><a><b>1</b></a><b>1</b></r>'
    }

    It 'refuses a second root, and markup with no element' {
        $doc = ConvertFrom-HxXml '<r><a/></r>'
        Get-ErrorId { $doc | Set-HxXml '<a/><b/>'; $doc | Get-HxChild a | Set-HxXml 'text' } | Should -Be 'InvalidValue InvalidXml'
        $doc.IsModified | Should -BeFalse
    }
}
