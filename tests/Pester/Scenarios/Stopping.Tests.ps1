BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Ctrl+C' {
    BeforeEach {
        Enter-NewFolder
        $xml = '<r>' + '<a/>' * 500 + '</r>'
        $endless = '//a[count(//a[count(//a[count(//a[count(//a) = 0]) = 1]) = 1]) = 1]'
        Set-Text a.xml $xml
        Set-Text xpath.txt $endless
        Set-Text t.xml "<r xmlns:xdt='http://schemas.microsoft.com/XML-Document-Transform'><a xdt:Transform='Remove' xdt:Locator='XPath($endless)'/></r>"
        Set-Text s.xsl ("<o x:version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'>" + "<x:for-each select='//a'>" * 6 + '</x:for-each>' * 6 + '</o>')
        Set-Text long.xml ('<r>' + 'a' * 200 + '</r>')
        Set-Text s.xsd ('<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r"><simpleType><restriction base="string">' +
            '<pattern value="(a|aa)+b"/></restriction></simpleType></element></schema>')
    }
    AfterAll { Set-Location $repository }

    # Each job would run for years. It gets a process of its own, so that one which does not stop ends with the test.
    It 'stops <Name>' -ForEach @(
        @{ Name = 'an XPath'; Job = { Import-HxDocument a.xml | Select-HxNode (Get-Content xpath.txt) } }
        @{ Name = 'a transform'; Job = { Import-HxDocument a.xml | Merge-HxDocument -Transform t.xml } }
        @{ Name = 'a stylesheet'; Job = { Convert-HxDocument s.xsl a.xml } }
        @{ Name = 'the pattern of a schema'; Job = { Test-HxDocument long.xml -Schema s.xsd } }
        @{ Name = 'a query in a block'; Job = { Edit-HxDocument a.xml { $_ | Set-HxProperty k 1; $_ | Select-HxNode (Get-Content xpath.txt) } } }
        @{ Name = 'a method in a block'; Job = { Edit-HxDocument a.xml { $_ | Set-HxProperty k 1; $_.Root.Evaluate((Get-Content xpath.txt)) } } }
        @{ Name = 'a loop in a block'; Job = { Edit-HxDocument a.xml { $_ | Set-HxProperty k 1; while ($true) { } } } }
    ) {
        Skip-Unless ($Name -notlike '*pattern*' -or $isUnix -or -not (Test-Path HKLM:\Software\Wine)) 'under Wine the whole process hangs while a regular expression runs away'
        Set-Text job.ps1 "Import-Module '$manifest'; Set-Location '$PWD'; Set-Content started ''; $Job"
        Invoke-Native (New-ChildCommand {
                $shell = [powershell]::Create().AddScript((Get-Content job.ps1 -Raw))
                $run = $shell.BeginInvoke()
                while (-not (Test-Path started) -and -not $run.IsCompleted) { Start-Sleep -Milliseconds 50 }
                Start-Sleep -Seconds 1
                $null = $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(30000)
                [Console]::WriteLine("$($shell.InvocationStateInfo.State) $($shell.Streams.Error.ReadAll())".Trim())
                [Environment]::Exit(0)
            }) | Should -Be Stopped
        Get-Text a.xml | Should -Be $xml
    }
}
