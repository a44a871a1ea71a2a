BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'ConvertFrom-HxXml' {
    It 'reads a string, lines, bytes, [xml] and an XDocument' {
        Add-Type -AssemblyName System.Xml.Linq
        $bytes = [Text.Encoding]::Unicode.GetBytes('<r>1</r>')
        $documents = @(
            ConvertFrom-HxXml '<r>1</r>'
            '<r>', '1', '', '</r>' | ConvertFrom-HxXml
            ConvertFrom-HxXml $bytes
            $bytes | ConvertFrom-HxXml
            [xml] '<r>1</r>' | ConvertFrom-HxXml
            [Xml.Linq.XDocument]::Parse('<r>1</r>') | ConvertFrom-HxXml)
        $documents.Root.Value -join '' | Should -Be '111111'
    }

    It 'reads strings that are each a document' { ('<a/>', '<b/>' | ConvertFrom-HxXml).Root.Name | Should -Be 'a', 'b' }

    It 'takes entities as text' { (ConvertFrom-HxXml '<r>&e;</r>' -Entity @{ e = '<&>' }).Root.Value | Should -Be '<&>' }

    It 'refuses what is not XML' {
        Get-ErrorId { ConvertFrom-HxXml '{}' } | Should -Be InvalidXml
        Get-ErrorId { Get-Date | ConvertFrom-HxXml } | Should -Be InvalidValue
    }
}
