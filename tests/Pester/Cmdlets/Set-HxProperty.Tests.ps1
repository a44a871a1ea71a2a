BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Set-HxProperty' {
    It 'sorts a hashtable and keeps the order of an ordered one' {
        Get-Edited '<r/>' { $_ | Set-HxProperty @{ b = 1; a = $true }; $_ | Set-HxProperty -Property ([ordered] @{ z = 1; y = 2 }) } | Should -BeExactly '<r a="true" b="1" z="1" y="2"/>'
    }

    It 'gives back what it was given' { ConvertFrom-HxXml '<r/>' | Set-HxProperty a 1 -PassThru | Should -BeOfType HierarchyXml.HxDocument }

    It 'changes nothing when one of several is bad' {
        $doc = ConvertFrom-HxXml '<r/>'
        Get-ErrorId { $doc | Set-HxProperty -Property @{ a = 1; b = $null } } | Should -Be InvalidValue
        Get-ErrorId { $doc | Set-HxProperty '' 1 } | Should -Be InvalidName
        $doc.IsModified | Should -BeFalse
    }
}
