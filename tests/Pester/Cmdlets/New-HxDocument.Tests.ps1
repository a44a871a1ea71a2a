BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'New-HxDocument' {
    It 'starts from a name' { (New-HxDocument r).ToXml() | Should -BeExactly "<?xml version=`"1.0`" encoding=`"utf-8`"?>`n<r />`n" }

    It 'starts from a copy of an element' {
        $source = ConvertFrom-HxXml '<r><a>1</a></r>'
        $source | Get-HxChild a | New-HxDocument | Set-HxValue 2 -PassThru | Get-HxValue | Should -Be 2
        $source.IsModified | Should -BeFalse
    }

    It 'refuses a bad name' { Get-ErrorId { New-HxDocument 'a b' } | Should -Be InvalidName }
}
