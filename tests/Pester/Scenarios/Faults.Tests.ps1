BeforeDiscovery {
    $cases = @(
        @{ Name = 'gives WriteFailed when the flush finds the disk full'; Case = 'replace fsync:error=ENOSPC'; Id = 'WriteFailed'; State = 'a.xml:0 b.xml:0 *' }
        @{ Name = 'creates no file when the flush fails'; Case = 'create fsync:error=ENOSPC'; Id = 'WriteFailed'; State = '*linked.xml:0 other.xml:0 *' }
        @{ Name = 'creates no file when it cannot be named'; Case = 'create /^(rename|link):error=EIO'; Id = 'WriteFailed'; State = '*linked.xml:0 other.xml:0 *' }
        @{ Name = 'saves where there is no flush'; Case = 'replace fsync:error=EINVAL'; State = 'a.xml:new a.xml.bak:0 *' }
        @{ Name = 'flushes again after a signal'; Case = 'replace fsync:error=EINTR:when=1'; State = 'a.xml:new a.xml.bak:0 *' }
        @{ Name = 'warns when the folder cannot be flushed'; Case = 'link fsync:error=EIO:when=2'; State = '*b.xml:new *'; Message = '*saved*folder could not be flushed*' }
        @{ Name = 'keeps the permissions when statx is forbidden'; Case = 'replace statx:error=EPERM'; State = 'a.xml:new *user:4321:rw- group::r-- mask::rw- other::---*' }
        @{ Name = 'sees hard links when statx is unknown'; Case = 'inPlace statx:error=ENOSYS'; State = '*linked.xml:new other.xml:new *'; Message = '*hard links*' }
        @{ Name = 'writes in place when the access list cannot be copied'; Case = 'replace fsetxattr:error=EPERM'; State = 'a.xml:new *user:4321:rw-*'; Message = '*in place*access list*' }
        @{ Name = 'keeps the copy when it cannot mend a file written in place'; Case = 'inPlace fsync:error=EIO:when=3+'; Id = 'WriteFailed'; State = '* .linked.xml.tmp:new *'; Message = '*may be damaged*.tmp*' }
        @{ Name = 'puts back the first of two files'; Case = 'joint /^rename:error=EIO:when=2'; Id = 'WriteFailed'; State = 'a.xml:0 b.xml:0 link*'; Message = '*b.xml*No other file was changed.' }
        @{ Name = 'names a file that it cannot put back'; Case = 'joint /^rename:error=EIO:when=2+'; Id = 'WriteFailed'; State = 'a.xml:new a.xml.bak:0 b.xml:0 link*'; Message = '*b.xml*a.xml*could not be undone*.bak*' }
    ) | ForEach-Object { $case = $_; 'Id', 'Message' | Where-Object { -not $case.Contains($_) } | ForEach-Object { $case[$_] = if ($_ -eq 'Message' -and $case['Id']) { '*as it was*' } else { '' } }; $case }
}

Describe 'A save whose system calls fail' -Tag Faults -ForEach @{ Cases = $cases } {
    BeforeAll {
        . $PSScriptRoot/../Support.ps1
        Enter-NewFolder
        $canTrace = $isUnix -and (id -u) -eq '0' -and (Get-Command strace -ErrorAction Ignore) -and (Get-Command setfacl -ErrorAction Ignore) -and (strace -o /dev/null echo yes 2>$null)
        if ($canTrace) {
            $results = Invoke-Native (New-ChildCommand "& '$PSScriptRoot/Invoke-Faults.ps1' '$($Cases.Case -join "' '")'") | Out-String | ConvertFrom-Json
        }
    }
    BeforeEach { Skip-Unless $canTrace 'it needs to be root on Linux, with strace and setfacl' }
    AfterAll { Set-Location $repository }

    It 'is complete, or says that it failed and changes nothing, whichever call fails: <_>' -ForEach 'inPlace', 'link', 'create', 'joint' {
        $new = ($results.Clean | Where-Object Save -EQ $_).State
        $old = $new -replace ' (\w.xml.bak|new.xml):\w+' -replace ':new', ':0'
        $runs = $results.Each | Where-Object Save -EQ $_ | Where-Object Fault
        $runs.Count | Should -BeGreaterThan 15
        $runs.Id | Should -Contain WriteFailed
        $wrong = foreach ($run in $runs) {
            $state = if ($run.Fault -like 'unlink*') { $run.State -replace ' \S+\.tmp:new' } else { $run.State }
            $isRight = if ($run.Id) { $run.Id -in 'WriteFailed', 'ReadFailed', 'ReadOnlyFile', 'PathNotFound' -and $state -eq $old } else { $state -eq $new }
            if (-not $isRight -or ($run.Fault -like 'fsync*' -and -not $run.Message)) { "$run" }
        }
        $wrong | Should -BeNullOrEmpty
    }

    It '<Name>' -ForEach $Cases {
        $run = $results.$Case
        $run.Fault | Should -Not -BeNullOrEmpty
        $run.Id | Should -Be $Id
        $run.Message | Should -BeLike $Message
        $run.State | Should -BeLike $State
    }

    It 'leaves each file whole, with its backup, when it is killed between two files' {
        Enter-NewFolder
        'a', 'b' | ForEach-Object { Set-Text "$_.xml" '<r>0</r>' }
        $child = New-ChildCommand { Edit-HxDocument *.xml { $_ | Set-HxValue new } -AllOrNothing -Backup }
        strace -f -o ../trace -e trace=/^rename -e inject=/^rename:signal=KILL:when=2 @child
        Import-HxDocument *.xml, a.xml.*.bak | Get-HxValue | Should -Be new, 0, 0
    }
}
