BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Documentation' {
    BeforeDiscovery {
        . $PSScriptRoot/../../../build/Markdown.ps1
        $examples = foreach ($page in Get-ChildItem $PSScriptRoot/../../../README.md, $PSScriptRoot/../../../help/*.md, $PSScriptRoot/../../../docs/*.md) {
            Get-MarkdownExample $page.FullName | ForEach-Object { $_ + @{ Page = $page.Name } }
        }
    }

    BeforeEach { Enter-NewFolder }
    AfterAll { Set-Location $repository }

    It 'gives the output that <Page> shows for: <Title>' -ForEach $examples {
        Skip-Unless ($PSVersionTable.PSVersion.Major -ge 7 -or $Code -notmatch '-Parallel') 'it needs ForEach-Object -Parallel'
        Skip-Unless ($Code -notmatch 'CreateSelfSigned' -or (New-Certificate probe)) 'this system cannot make a certificate'
        Copy-Item $repository/examples/* . -Recurse
        $env:PSModulePath, $modulePath = (Split-Path (Split-Path $manifest)), $env:PSModulePath
        $env:PSModulePath += [IO.Path]::PathSeparator + $modulePath

        # There are no other machines here, so a remote command runs on this one.
        function Invoke-Command($ComputerName, $ScriptBlock) { foreach ($name in $ComputerName) { & $ScriptBlock | Add-Member PSComputerName $name -PassThru } }
        try { $written = & ([scriptblock]::Create($Code)) *>&1 | Out-String -Width 200 } finally { $env:PSModulePath = $modulePath }

        $Output | Should -Not -BeNullOrEmpty
        ($written -replace '\x1B\[[\d;]*m' -replace '[ \t\r]+(?=\n)').Trim() | Should -BeExactly $Output.Trim()
    }

    It 'has help for every cmdlet and parameter' {
        foreach ($command in Get-Command -Module HierarchyXml) {
            $help = Get-Help $command.Name -Full
            $help.Synopsis | Should -Match '^[A-Z][a-z]+ .*\.$'
            $help.examples.example.code | Should -Not -BeNullOrEmpty
            $described = $help.parameters.parameter | Where-Object { $_.description.Text } | ForEach-Object name
            $command.Parameters.Keys | Where-Object { $_ -notin [Management.Automation.Cmdlet]::CommonParameters } | Should -BeIn $described
        }
    }

    It 'has an about topic' { Get-Help about_HierarchyXml | Out-String | Should -BeLike '*five promises*' }

    It 'passes the outside acceptance cases' {
        Skip-Unless ($PSVersionTable.PSVersion.Major -ge 7 -and (Get-Command Compress-Archive -ErrorAction Ignore)) 'they need PowerShell 7 and Compress-Archive'
        $run = (Get-ShellCommand) + '-File', (Join-Path (Get-SharedFolder acceptance) Invoke-Acceptance.ps1), '-Module', $manifest
        (Invoke-Native $run)[-1] | Should -Match '^\d+ passed, 0 failed$'
    }
}
