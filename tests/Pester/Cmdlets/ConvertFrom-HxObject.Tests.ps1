BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'ConvertFrom-HxObject' {
    It 'reverses ConvertTo-HxObject, through JSON and through tables' {
        $doc = ConvertFrom-HxXml '<r p:id="1" xmlns:p="u"><z>&#32;x</z><z k="2">t</z><q:c xmlns:q="v"><d/></q:c></r>'
        $copies = @(
            $doc | ConvertTo-HxObject | ConvertTo-Json -Depth 9 | ConvertFrom-Json | ConvertFrom-HxObject r
            $doc | ConvertTo-HxObject -AsHashtable | ConvertFrom-HxObject r)
        $copies.Count | Should -Be 2
        $copies | Compare-HxDocument $doc -Ordered | Should -BeNullOrEmpty
    }

    It 'writes null as an empty child and objects in XML form' {
        (@{ '@gone' = $null; a = $null; b = [timespan]::FromMinutes(1) } | ConvertFrom-HxObject).Root | ConvertTo-HxXml -Compact | Should -Be '<root><a /><b>PT1M</b></root>'
    }

    It 'refuses what XML cannot hold' {
        $loop = @{}
        $loop.self = $loop
        Get-ErrorId { @{ 'a b' = 1 }, @{ a = @(, @(1, 2)) }, $loop | ConvertFrom-HxObject } | Should -Be 'InvalidName InvalidValue InvalidValue'
    }
}
