BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Read-HxElement' {
    BeforeEach { Enter-NewFolder }
    AfterAll { Set-Location $repository }

    It 'streams matches with their lines and namespaces' {
        Set-Text log.xml "<log xmlns='urn:d'><day><e k='1'><m>a</m></e>`n<e k='2'><m>b</m></e></day></log>"
        $found = Read-HxElement log.xml day/e -Child @{ m = 'B' } -IgnoreCase
        $found['k'], $found.Line, $found.NamespaceUri | Should -Be '2', 2, 'urn:d'
        @(Get-Item log.xml | Read-HxElement -Name m -Filter { $_.Value -eq 'a' }).Count | Should -Be 1
    }

    It 'stops at the first match, before a later error, and closes the file' {
        Set-Text log.xml ('<log>' + '<e/>' * 200000 + '</wrong>')
        Get-ErrorId { Read-HxElement log.xml e | Select-Object -First 1 } | Should -BeNullOrEmpty
        [IO.File]::Open("$PWD/log.xml", 'Open', 'ReadWrite', 'None').Dispose()
        Get-ErrorId { Read-HxElement log.xml none } | Should -Be InvalidXml
    }

    It 'can be stopped while it finds nothing' {
        Skip-Unless $isUnix 'it needs a named pipe that never ends'
        mkfifo endless
        $writer = Start-Process sh '-c "(echo \"<r>\"; yes \"<e/>\") > endless 2>/dev/null"' -PassThru
        $shell = [powershell]::Create().AddScript("Import-Module '$manifest'; Read-HxElement '$PWD/endless' none")
        $running = $shell.BeginInvoke()
        while (-not $running.IsCompleted -and $shell.Streams.Progress.Count -eq 0) { Start-Sleep -Milliseconds 50 }
        $shell.Stop()
        $writer.WaitForExit()
        $shell.InvocationStateInfo.State | Should -Be Stopped
        $shell.Streams.Progress[0].Activity | Should -Be 'Reading XML'
    }

    It 'warns of damage when lenient' {
        Set-Text log.xml '<e>1</e><e>2'
        Read-HxElement log.xml e -Lenient -WarningVariable warnings -WarningAction SilentlyContinue | Get-HxValue | Should -Be 1, 2
        $warnings.Count | Should -Be 2
    }

    It 'saves a streamed element only to a path of its own' {
        Set-Text log.xml '<log xmlns="urn:d"><e/></log>'
        Get-ErrorId { Read-HxElement log.xml e | Export-HxDocument } | Should -Be PathNotFound
        Read-HxElement log.xml e | Export-HxDocument one.xml
        (Import-HxDocument one.xml).Root.NamespaceUri | Should -Be 'urn:d'
    }
}
