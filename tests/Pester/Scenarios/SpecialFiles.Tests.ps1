BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Files with odd names' {
    BeforeEach { Enter-NewFolder }
    AfterAll { Set-Location $repository }

    It 'edits only the file that is given as <Name>' -ForEach @(
        @{ Name = 'a piped item'; Run = { Get-Item -LiteralPath $file.FullName | Edit-HxDocument $edit } }
        @{ Name = 'a piped FileInfo'; Run = { $file | Edit-HxDocument $edit } }
        @{ Name = 'a piped full name'; Run = { $file.FullName | Edit-HxDocument $edit } }
        @{ Name = 'a piped PSPath'; Run = { Get-Item -LiteralPath $file.FullName | Select-Object PSPath | Edit-HxDocument $edit } }
        @{ Name = 'an argument'; Run = { Edit-HxDocument $file $edit } }
    ) {
        Skip-Unless $isUnix 'Windows has no such names'
        $edit = { $_ | Set-HxValue 1 }
        'a*.xml', 'a?.xml', 'ab.xml' | ForEach-Object { Set-Text $_ '<r/>' }
        foreach ($file in [IO.FileInfo] "$PWD/a*.xml", [IO.FileInfo] "$PWD/a?.xml") { (& $Run).Path | Should -Be $file.FullName }
        Get-Text ab.xml | Should -Be '<r/>'
    }

    It 'takes no other file for one that has gone, and still expands piped text' {
        Skip-Unless $isUnix 'Windows has no such names'
        Set-Text ab.xml '<r/>'
        $gone = [IO.FileInfo] "$PWD/a*.xml"
        Get-ErrorId { $gone | Import-HxDocument; $gone | Test-HxDocument } | Should -Be 'PathNotFound PathNotFound'
        ('a*.xml' | Import-HxDocument).Path | Should -BeLike '*ab.xml'
    }

    It 'binds a FileInfo by its full name when its text is only a name' {
        $null = New-Item -ItemType Directory sub
        Set-Text a.xml '<wrong/>'
        Set-Text sub/a.xml '<right/>'
        $file = [IO.FileInfo] "$PWD/sub/a.xml" | Add-Member ScriptMethod ToString { $this.Name } -Force -PassThru
        @($file | Import-HxDocument; Import-HxDocument $file; Import-HxDocument -LiteralPath $file, $file).RootName | Should -Be (@('right') * 4)
        New-HxDocument new | Export-HxDocument $file
        Get-Text a.xml | Should -Be '<wrong/>'
    }
}

Describe 'Pipes and devices' {
    BeforeEach {
        Enter-NewFolder
        Skip-Unless ($isUnix -and (uname) -eq 'Linux') 'it needs Linux'
        mkfifo pipe
    }
    AfterAll { Set-Location $repository }

    It 'refuses to edit a pipe, without waiting for it' {
        Get-ErrorId { Edit-HxDocument pipe { $_ | Set-HxValue 1 } } | Should -Be WriteFailed
    }

    It 'reads and writes a pipe, but does not save back to one' {
        $child = Start-Child { New-HxDocument r | Set-HxValue ('x' * 200000) -PassThru | Export-HxDocument pipe }
        $doc = Import-HxDocument pipe
        $child.WaitForExit()
        $doc.Root.Value.Length | Should -Be 200000
        Get-ErrorId { $doc | Set-HxValue 1 -PassThru | Export-HxDocument } | Should -Be WriteFailed
        stat -c %F pipe | Should -Be fifo
    }

    It 'adds to a log that its output is redirected to, and writes to one that is piped' {
        $child = New-ChildCommand { 'one'; foreach ($path in '/dev/stdout', '/dev/fd/1', '/dev/stderr') { ConvertFrom-HxXml "<r/>`n" | Export-HxDocument $path }; 'two' }
        sh -c '{ echo before; "$@" 2>&1; echo after; } >log 3>&1' sh @child
        Get-Content log | Should -Be before, one, '<r/>', '<r/>', '<r/>', two, after
        Invoke-Native (New-ChildCommand { ConvertFrom-HxXml '<r/>' | Export-HxDocument /dev/stdout }) | Should -Be '<r/>'
    }

    It 'stops <Command> while it waits' -ForEach @(
        @{ Command = 'Import-HxDocument pipe' }
        @{ Command = 'Import-HxDocument (@("pipe") * 20)' }
        @{ Command = 'Read-HxElement pipe' }
        @{ Command = 'Test-HxDocument pipe' }
        @{ Command = 'New-HxDocument r | Export-HxDocument pipe' }
    ) {
        $shell = [powershell]::Create().AddScript("Import-Module '$manifest'; Set-Location '$PWD'; Set-Content started 1; $Command")
        $run = $shell.BeginInvoke()
        while (-not (Test-Path started) -and -not $run.IsCompleted) { Start-Sleep -Milliseconds 10 }
        $run.AsyncWaitHandle.WaitOne(300) | Should -BeFalse
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(20000) | Should -BeTrue
    }
}
