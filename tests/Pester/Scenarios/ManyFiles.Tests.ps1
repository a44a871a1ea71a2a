BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe '-Set on many files' {
    BeforeAll {
        $set = @{ 'a/@k' = 'new' }
        function Get-Value { Get-ChildItem *.xml | Sort-Object Name | ForEach-Object { (Get-Text $_.Name) -replace '(?s).*k="(\w+)".*', '$1' } }
        function Get-Stray { Get-ChildItem -Force | Where-Object Name -NotLike *.xml }
    }
    BeforeEach {
        Enter-NewFolder
        10..49 | ForEach-Object { Set-Text "$_.xml" "<r>`n  <a k=`"old`" n=`"$_`"/>`n</r>" }
    }
    AfterAll { Set-Location $repository }

    It 'gives the results, diffs, notes, warnings, errors and bytes that one file at a time gives, in the same order' {
        $random = [Random]::new(5)
        $kinds = '<r><a k="old"/></r>', '<r><a k="old"/></r>', '<r><a k="old"/></r>', '<r><a k="new"/></r>', '<r/>', '<r><a></r>', '<r><a/><a/></r>', '<r><A k="old"/></r>'
        $texts = 100..399 | ForEach-Object { $kinds[$random.Next($(if ($_ -lt 250) { 5 } else { $kinds.Count }))] }
        $runs = foreach ($edit in @(
                { 100..399 | ForEach-Object { Edit-HxDocument "$_.xml" -Set $set -Diff -Verbose } }
                { Edit-HxDocument ???.xml -Set $set -Diff -Verbose }
                { Get-ChildItem ???.xml | Where-Object { $_.Name.Length -eq 7 } | Sort-Object Name | Edit-HxDocument -Set $set -Diff -Verbose }
            )) {
            100..399 | ForEach-Object { Set-Text "$_.xml" $texts[$_ - 100] }
            $ErrorActionPreference = 'Continue'
            $said = & $edit *>&1 | ForEach-Object { if ($_ -is [HierarchyXml.HxChange]) { "$($_.Path) $($_.Changed) $($_.Diff)" } else { "$_" } }
            @($said) + (100..399 | ForEach-Object { Get-Text "$_.xml" }) -join "`n"
        }
        $runs[1] | Should -BeExactly $runs[0]
        $runs[2] | Should -BeExactly $runs[0]
        $runs[0] | Should -Match 'xml True'
        $runs[0] | Should -Match 'xml False'
        Get-Stray | Should -BeNullOrEmpty
    }

    It 'goes on in batches when the files are too large for one' {
        $filler = '<!--' + 'x' * 1MB + '-->'
        10..49 | ForEach-Object { Set-Text "$_.xml" "<r><a k=`"old`"/>$filler</r>" }
        $copies = Edit-HxDocument *.xml -Set $set | ForEach-Object { @(Get-Stray).Count }
        $copies[0] | Should -BeLessThan 25
        ($copies[20..39] | Measure-Object -Maximum).Maximum | Should -BeGreaterThan 0
        Import-HxDocument *.xml | Get-HxValue a/@k | Should -Be (@('new') * 40)
    }

    It 'touches no file after an error that stops it' {
        Set-Text 15.xml '<r><a k="bad"></r>'
        Get-ErrorId { Edit-HxDocument *.xml -Set $set -ErrorAction Stop } | Should -Be InvalidXml
        Get-Value | Should -Be (@('new') * 5 + 'bad' + @('old') * 34)
        Get-Stray | Should -BeNullOrEmpty
    }

    It 'touches no file after one that cannot be saved, if that stops it' {
        (Get-Item 15.xml).IsReadOnly = $true
        try { Get-ErrorId { Edit-HxDocument *.xml -Set $set -ErrorAction Stop } | Should -Be ReadOnlyFile }
        finally { (Get-Item 15.xml).IsReadOnly = $false }
        Get-Value | Should -Be (@('new') * 5 + @('old') * 35)
        Get-Stray | Should -BeNullOrEmpty
    }

    It 'touches no file after the next command has stopped the pipeline' {
        Edit-HxDocument *.xml -Set $set | Select-Object -First 3 | Should -HaveCount 3
        Get-Value | Should -Be (@('new') * 3 + @('old') * 37)
        Get-Stray | Should -BeNullOrEmpty
    }

    It 'keeps a change made to a file after it was read ahead' {
        $null = Edit-HxDocument *.xml -Set $set | ForEach-Object { if ($_.Path -like '*10.xml') { Set-Text 30.xml '<r><a k="old"/><b/></r>' } }
        Get-Text 30.xml | Should -BeExactly '<r><a k="new"/><b/></r>'
    }

    It 'edits a file that was right when it was read ahead, and that a later command changed <How>' -ForEach @(
        @{ How = 'at once'; Pause = 0 }, @{ How = 'keeping its length and date'; Pause = 100 }
    ) {
        $null = Edit-HxDocument *.xml -Set $set
        Start-Sleep -Milliseconds $Pause
        $changes = & { Edit-HxDocument *.xml -Set $set } | ForEach-Object {
            if ($_.Path -like '*10.xml') {
                $date = (Get-Item 30.xml).LastWriteTimeUtc
                Set-Text 30.xml (Get-Text 30.xml).Replace('new', 'old')
                (Get-Item 30.xml).LastWriteTimeUtc = $date
            }
            $_
        }
        ($changes | Where-Object Changed).Path | Should -BeLike *30.xml
        Get-Value | Should -Be (@('new') * 40)
    }

    It 'imports a file as it is when it is due' {
        $names = Import-HxDocument *.xml | ForEach-Object { Set-Text 30.xml '<other/>'; $_.RootName }
        $names[20] | Should -Be other
    }

    It 'saves piped files in batches, but not while a script that wrote one is waiting to go on' {
        $waiting = [Collections.ArrayList]::new()
        $null = Get-ChildItem *.xml | Where-Object { $null = $waiting.Add((Get-Text 40.xml) -match 'old'); $true } | Edit-HxDocument -Set $set
        $waiting[-1] | Should -BeTrue
        Get-Value | Should -Be (@('new') * 40)

        $seen = [Collections.ArrayList]::new()
        $null = Get-ChildItem *.xml | ForEach-Object { $_; $null = $seen.Add((Get-Text $_.Name) -match 'newer') } | Edit-HxDocument -Set @{ 'a/@k' = 'newer' }
        $seen | Should -Be (@($true) * 40)
    }

    It 'gives each result while -PipelineVariable holds its file: <_>' -ForEach @(
        { Get-ChildItem *.xml -pv file | Edit-HxDocument -Set $set | ForEach-Object { $file.FullName -eq $_.Path } }
        {
            $same = Get-ChildItem *.xml -PipelineVariable file |
                Where-Object Length |
                Edit-HxDocument -Set $set |
                ForEach-Object { $file.FullName -eq $_.Path }
            $same
        }
        { $options = @{ PipelineVariable = 'file' }; foreach ($same in Get-ChildItem *.xml @options | Edit-HxDocument -Set $set | ForEach-Object { $file.FullName -eq $_.Path }) { $same } }
    ) {
        & $_ | Should -Be (@($true) * 40)
    }

    It 'takes the files of changes and of Select-String matches' {
        $null = Select-String 'n="1' *.xml -List | Edit-HxDocument -Set @{ 'a/@k' = 'first' } | Edit-HxDocument -Set $set
        Get-Value | Should -Be (@('new') * 10 + @('old') * 30)
    }

    It 'saves 400 files all or nothing with room for only 512 open files' {
        Skip-Unless $isUnix 'it needs ulimit'
        100..459 | ForEach-Object { Set-Text "$_.xml" '<r><a k="old"/></r>' }
        $child = New-ChildCommand { (Edit-HxDocument *.xml -Set @{ 'a/@k' = 'new' } -AllOrNothing).Count }
        Invoke-Native (@('sh', '-c', 'ulimit -n 512 && exec "$@"', 'sh') + $child) | Should -Be 400
        Get-Value | Should -Be (@('new') * 400)
    }

    It 'keeps a mode that was set after the file was read ahead' {
        Skip-Unless $isUnix 'it needs Unix permissions'
        $null = Edit-HxDocument *.xml -Set $set | ForEach-Object { if ($_.Path -like '*29.xml') { chmod 600 30.xml } }
        find . -perm 600 | Should -Be ./30.xml
    }

    It 'changes once a file that is named twice' {
        $changes = Edit-HxDocument *.xml, 11.xml -Set $set
        $changes.Changed | Should -Be (@($true) * 40 + $false)
    }

    It 'makes backups, and under -WhatIf nothing' {
        $null = Edit-HxDocument *.xml -Set $set -Backup -WhatIf
        Get-Stray | Should -BeNullOrEmpty
        Get-Value | Should -Be (@('old') * 40)
        $changes = Edit-HxDocument *.xml -Set $set -Backup
        $changes | ForEach-Object { (Import-HxDocument $_.BackupPath | Get-HxChild a)['k'] } | Should -Be (@('old') * 40)
    }

    It 'flushes each copy before it takes the place, and the folder before the result' -Tag Faults {
        Skip-Unless ($isUnix -and (Get-Command strace -ErrorAction Ignore) -and (strace -o /dev/null echo yes 2>$null)) 'it needs strace'
        $child = New-ChildCommand { $null = Edit-HxDocument *.xml -Set @{ 'a/@k' = 'new' } }
        strace -f -y -o ../trace -e trace=fsync,/^rename @child
        $calls = (Get-Text ../trace) -split "`n" -match '(fsync|rename\w*)\('
        foreach ($number in 10..49) {
            $calls -match "\.$number\.xml\.\S+\.tmp" -replace '.*(fsync|rename).*', '$1' | Should -Be fsync, rename
        }
        $calls[-1] | Should -BeLike "*fsync(*$(Split-Path $PWD -Leaf)>*"
    }
}

Describe 'The lock of a file' {
    BeforeEach { Enter-NewFolder }
    AfterAll { Set-Location $repository }

    It 'is not waited for by the block that has it' {
        Set-Text a.xml '<r/>'
        $null = Edit-HxDocument a.xml { $null = Edit-HxDocument a.xml { $_ | Set-HxProperty k inner } }
        Get-Text a.xml | Should -BeExactly '<r k="inner"/>'
    }
}
