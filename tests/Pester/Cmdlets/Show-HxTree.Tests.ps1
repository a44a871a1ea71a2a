BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Show-HxTree' {
    It 'folds long runs and stops at a depth' {
        $lines = ConvertFrom-HxXml ('<r>' + '<a k="1"><b/></a>' * 1000 + '</r>') | Show-HxTree -Depth 1
        $lines.Count | Should -Be 5
        $lines[1] | Should -BeLike '* a k="1" (+1 below)'
        $lines[4] | Should -BeLike '*997 more a'
    }

    It 'refuses a property' { Get-ErrorId { ConvertFrom-HxXml '<r k=""/>' | Get-HxProperty | Show-HxTree } | Should -Be InvalidValue }
}
