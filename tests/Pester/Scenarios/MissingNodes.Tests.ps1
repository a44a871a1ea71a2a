BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Missing nodes' {
    BeforeDiscovery {
        $edits = { Set-HxValue 1 }, { Set-HxProperty a 1 }, { Set-HxChild a }, { Add-HxChild a }, { Add-HxComment a }, { Rename-HxElement a }, { Move-HxElement }, { Expand-HxToken @{} }, { Export-HxDocument }
        $quiet = { Remove-HxElement }, { Remove-HxProperty a }, { Remove-HxComment }, { Get-HxChild }, { Get-HxProperty }, { Get-HxValue }, { Select-HxNode a }, { Show-HxTree },
        { ConvertTo-HxXml }, { ConvertTo-HxObject }, { ConvertFrom-HxXml }, { ConvertFrom-HxObject }, { Test-HxDocument }, { New-HxDocument },
        { Import-HxDocument }, { Read-HxElement -Name a }, { Edit-HxDocument { } }
    }

    BeforeAll {
        $missing = (New-HxDocument r).Root.GetChild('no')
        function Invoke-WithNothing($Command) { foreach ($source in '$null', '$missing', ', $missing', '$null, $null') { , @(Invoke-Expression "$source | $Command 2>&1 3>&1") } }
    }

    It 'is false, empty and safe under strict mode' {
        foreach ($node in $missing, $missing.GetProperty('p')) {
            [bool] $node, $node.Exists, $node.Name, $node.Value, $node.Line, "$node", @($node | ForEach-Object { 1 }).Count | Should -Be $false, $false, $null, $null, 0, '', 0
        }
        $missing['p'], $missing.Children.Count, $missing.Parent.Parent.Exists | Should -Be $null, 0, $false
    }

    It 'makes <_> warn once' -ForEach $edits {
        foreach ($written in Invoke-WithNothing $_) { $written | ForEach-Object { $_.GetType().Name } | Should -Be WarningRecord }
    }

    It 'leaves <_> silent' -ForEach $quiet {
        foreach ($written in Invoke-WithNothing $_) { $written | Should -HaveCount 0 }
    }
}
