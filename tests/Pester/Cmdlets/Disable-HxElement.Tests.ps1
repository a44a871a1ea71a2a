BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Disable-HxElement' {
    It 'comments out the matches, and is quiet the second time' {
        Get-Edited '<r><a k="1"/><a k="2"/></r>' { $_, $_ | Disable-HxElement a -Property @{ k = 2 } 3>&1 } | Should -Be '<r><a k="1"/><!-- <a k="2"/> --></r>'
    }

    It 'warns if nothing matches' { Get-Warning { ConvertFrom-HxXml '<r/>' | Disable-HxElement a } | Should -BeLike '*changed nothing*' }

    It 'refuses the root' { Get-ErrorId { ConvertFrom-HxXml '<r/>' | Disable-HxElement } | Should -Be InvalidValue }
}
