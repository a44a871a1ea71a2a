BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Remove-HxDeclaration' {
    It 'removes the declaration and its line, and is safe to run twice' {
        Get-Edited "<?xml version='1.0'?>`n<r/>" { $_, $_ | Remove-HxDeclaration } | Should -Be '<r/>'
    }

    It 'saves as UTF-8 a file that no longer names its encoding' {
        Enter-NewFolder
        Set-Text a.xml "<?xml version='1.0' encoding='iso-8859-1'?><r>$([char] 233)</r>" ([Text.Encoding]::GetEncoding(28591))
        $null = Edit-HxDocument a.xml { $_ | Remove-HxDeclaration }
        Get-Text a.xml | Should -Be "<r>$([char] 233)</r>"
    }
}
