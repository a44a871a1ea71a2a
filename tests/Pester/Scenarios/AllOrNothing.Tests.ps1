BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Edit-HxDocument -AllOrNothing' {
    BeforeAll {
        $edit = { $_ | Add-HxChild x }
        function Get-Folder { (Get-ChildItem -Force -File | Sort-Object Name | ForEach-Object { $_.Name + (Get-Text $_.Name) }) -join ' ' }
    }
    BeforeEach {
        Enter-NewFolder
        'a', 'b', 'c' | ForEach-Object { Set-Text "$_.xml" "<$_/>" }
        $before = Get-Folder
    }
    AfterAll { Set-Location $repository }

    It 'saves every file, and reports each in the order given' {
        $changes = 'c.xml', 'b.xml', 'a.xml' | Edit-HxDocument { if ($_.RootName -ne 'b') { $_ | Set-HxValue 1 } } -AllOrNothing -Backup
        $changes.Changed | Should -Be $true, $false, $true
        Get-Text $changes[0].BackupPath | Should -Be '<c/>'
        Import-HxDocument *.xml | ForEach-Object ToXml | Should -Be '<a>1</a>', '<b/>', '<c>1</c>'
        Get-ChildItem -Force | Should -HaveCount 5
    }

    It 'writes and reports nothing when <Name>' -ForEach @(
        @{ Name = 'a file is missing'; Id = 'PathNotFound'; Run = { Edit-HxDocument a.xml, z.xml $edit -AllOrNothing } }
        @{ Name = 'a pattern matches nothing'; Id = 'PathNotFound'; Run = { 'a.xml', 'z*.xml', 'b.xml' | Edit-HxDocument $edit -AllOrNothing } }
        @{ Name = 'blocks fail'; Id = 'NoMatch NoMatch'; Run = { Get-ChildItem | Edit-HxDocument { $_ | Get-HxChild /a -Required | Set-HxValue 1 } -AllOrNothing } }
        @{ Name = 'a result could not be read back'; Id = 'InvalidEncoding'; Run = { Edit-HxDocument *.xml { $_ | Add-HxChild $(if ($_.RootName -eq 'c') { "$([char]0x4E2D)" } else { 'x' }) } -Encoding ascii -AllOrNothing } }
        @{ Name = 'a file is read-only'; Id = 'ReadOnlyFile'; Run = { (Get-Item c.xml).IsReadOnly = $true; Edit-HxDocument *.xml $edit -AllOrNothing -Backup } }
        @{ Name = 'a preview meets a read-only file'; Id = 'ReadOnlyFile'; Run = { (Get-Item c.xml).IsReadOnly = $true; Edit-HxDocument *.xml $edit -AllOrNothing -WhatIf } }
        @{ Name = 'the pipeline is stopped'; Id = 'oops'; Run = { & { 'a.xml'; throw 'oops' } | Edit-HxDocument $edit -AllOrNothing } }
        @{ Name = 'a block saves an earlier file'; Id = 'InvalidValue'; Run = { $first = $null; Edit-HxDocument a.xml, b.xml { if ($first) { $first | Export-HxDocument }; $first = $_; $_ | Add-HxChild x } -AllOrNothing } }
    ) {
        $changes = [Collections.ArrayList]::new()
        Get-ErrorId { & $Run | ForEach-Object { $null = $changes.Add($_) } } | Should -Be $Id
        $changes | Should -HaveCount 0
        Get-Folder | Should -Be $before
    }

    It 'does not touch the others when one file has changed on disk' {
        (Get-Item a.xml).LastWriteTimeUtc = $then = [datetime] '2001-01-01'
        Get-ErrorId { Edit-HxDocument *.xml { $_ | Add-HxChild x; if ($_.RootName -eq 'c') { Set-Text c.xml '<other/>' } } -AllOrNothing } | Should -Be FileChanged
        Get-Folder | Should -Be 'a.xml<a/> b.xml<b/> c.xml<other/>'
        (Get-Item a.xml).LastWriteTimeUtc | Should -Be $then
    }

    It 'waits for a locked folder before it replaces any file, so that being stopped there has nothing to undo' {
        Skip-Unless (Get-Command flock -ErrorAction Ignore) 'it needs flock'
        $null = New-Item -ItemType Directory locked
        Set-Text locked/d.xml '<d/>'
        (Get-Item a.xml).LastWriteTimeUtc = $then = [datetime] '2001-01-01'
        $start = [Diagnostics.ProcessStartInfo] @{ FileName = 'flock'; Arguments = "`"$PWD/locked`" sh -c `"echo held; cat`""; RedirectStandardInput = $true; RedirectStandardOutput = $true }
        $holder = [Diagnostics.Process]::Start($start)
        try {
            $holder.StandardOutput.ReadLine() | Should -Be held
            { Edit-HxDocument a.xml, locked/d.xml $edit -AllOrNothing -WarningAction Stop 3>$null } | Should -Throw '*d.xml: Waiting for another process*'
        }
        finally { $holder.StandardInput.Close() }
        Get-Folder | Should -Be $before
        (Get-Item a.xml).LastWriteTimeUtc | Should -Be $then
    }

    It 'edits a file once, however often and by whatever link it is named' {
        $null = New-Item -ItemType Directory other
        $names = 'a.xml', './a.xml', (New-Item -ItemType HardLink other/hard.xml -Value "$PWD/a.xml").FullName
        if ($isUnix) { $names += (New-Item -ItemType SymbolicLink soft.xml -Value a.xml).FullName }
        Edit-HxDocument $names $edit -AllOrNothing -WarningAction SilentlyContinue | Should -HaveCount 1
        Import-HxDocument other/hard.xml | Get-HxChild x | Should -HaveCount 1
    }

    It 'keeps apart files whose names differ only by case' {
        Skip-Unless (-not (Test-Path A.xml)) 'the file system ignores case'
        Set-Text A.xml '<A/>'
        (Edit-HxDocument a.xml, A.xml $edit -AllOrNothing).Changed | Should -Be $true, $true
    }

    It 'previews every file' {
        $written = Edit-HxDocument a.xml, b.xml $edit -AllOrNothing -WhatIf -Diff -Backup 6>&1
        "$written" | Should -BeLike '*+++ a.xml*+++ b.xml*Changed: *a.xml Changed: *b.xml'
        Get-Folder | Should -Be $before
    }

    It 'lets processes that name the files in opposite orders, and by other links, all succeed' {
        $null = New-Item -ItemType Directory other
        $null = New-Item -ItemType HardLink other/y.xml -Value "$PWD/b.xml"
        $null = New-Item -ItemType HardLink other/z.xml -Value "$PWD/a.xml"
        $children = foreach ($names in 'a.xml, b.xml', 'other/y.xml, other/z.xml') {
            Start-Child "Set-Content ready`$PID 1; while (@(Get-Item ready*).Count -lt 2) { Start-Sleep -Milliseconds 10 }; 1..40 | ForEach-Object { `$null = Edit-HxDocument $names { $edit } -AllOrNothing -WarningAction Ignore }"
        }
        $children | ForEach-Object { $_.WaitForExit() }
        Import-HxDocument a.xml, b.xml | Select-HxNode 'count(//x)' | Should -Be 80, 80
    }
}
