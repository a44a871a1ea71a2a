BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'On Windows' -Skip:([IO.Path]::DirectorySeparatorChar -eq '/') {
    BeforeAll {
        $edit = { $_ | Set-HxProperty k new }
        $isWine = Test-Path HKLM:\Software\Wine
        $schema = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{0}</xs:schema>'

        function Open-Held($Share) { [IO.File]::Open("$PWD\Web.config", 'Open', 'Read', $Share) }

        # Holds the file from another thread until a save has begun, and a moment longer. It may write to it meanwhile.
        function Invoke-WhileBrieflyHeld($Text, [scriptblock] $Save) {
            $holder = [powershell]::Create().AddScript({
                    param($File, $Text)
                    foreach ($i in 1..3000) { if ([IO.Directory]::GetFiles([IO.Path]::GetDirectoryName($File.Name), '*.tmp')) { break }; [Threading.Thread]::Sleep(10) }
                    [Threading.Thread]::Sleep(200)
                    $File.Write([Text.Encoding]::ASCII.GetBytes($Text), 0, $Text.Length)
                    $File.Dispose()
                }).AddArgument([IO.File]::Open("$PWD\Web.config", 'Open', 'ReadWrite', 'Read')).AddArgument($Text)
            $run = $holder.BeginInvoke()
            try { & $Save } finally { $holder.EndInvoke($run); $holder.Dispose() }
        }

        function Get-ShareFolder {
            $folder = '\\localhost\' + $PWD.ProviderPath.Replace(':', '$')
            Skip-Unless ([IO.Directory]::Exists($folder)) 'it needs the administrative share of this drive'
            $folder
        }

        function Get-CoreType($Name) { (New-HxDocument r).GetType().Assembly.GetType("HierarchyXml.Storage.$Name") }

        function Get-Security($Path) { (Get-Acl -LiteralPath $Path).Sddl }
    }

    BeforeEach {
        Enter-NewFolder
        Set-Text Web.config '<r k="old"/>'
    }
    AfterAll { Set-Location $repository }

    It 'notices a change to a file that is saved by <Spelling>' -ForEach @(
        @{ Spelling = 'another case of its name'; Path = { 'web.config' } }
        @{ Spelling = 'another case of its drive and folder'; Path = { "$PWD".ToLowerInvariant() + '\Web.config' } }
        @{ Spelling = 'a share'; Path = { (Get-ShareFolder) + '\Web.config' } }
    ) {
        $target = & $Path
        $document = Import-HxDocument Web.config | Set-HxProperty k new -PassThru
        Set-Text Web.config '<r k="theirs"/>'
        Get-ErrorId { $document | Export-HxDocument -LiteralPath $target } | Should -Be FileChanged
        Get-Text Web.config | Should -Be '<r k="theirs"/>'
    }

    It 'keeps the case that the name has on disk' {
        Import-HxDocument Web.config | Set-HxProperty k new -PassThru | Export-HxDocument web.config
        (Get-ChildItem -Force).Name | Should -BeExactly Web.config
        Get-Text Web.config | Should -Be '<r k="new"/>'
    }

    It 'waits out a brief hold, and then replaces the file' {
        Invoke-WhileBrieflyHeld '' { Get-Warning { Edit-HxDocument Web.config $edit } } | Should -BeNullOrEmpty
        Get-Text Web.config | Should -Be '<r k="new"/>'
        (Get-ChildItem -Force).Name | Should -Be Web.config
    }

    It 'keeps what the holder wrote during the wait' {
        Invoke-WhileBrieflyHeld '<r k="theirs"/>' { Get-ErrorId { Edit-HxDocument Web.config $edit } } | Should -Be FileChanged
        Get-Text Web.config | Should -Be '<r k="theirs"/>'
    }

    It 'replaces the file when a holder allows deleting' {
        $held = Open-Held 'Read, Delete'
        try { Get-Warning { Edit-HxDocument Web.config $edit } | Should -BeNullOrEmpty } finally { $held.Dispose() }
        Get-Text Web.config | Should -Be '<r k="new"/>'
        (Get-ChildItem -Force).Name | Should -Be Web.config
    }

    It 'writes in place, and says why, when a holder allows writing' {
        $held = Open-Held ReadWrite
        try { Get-Warning { Edit-HxDocument Web.config $edit } | Should -BeLike '*in place*another program has it open*' } finally { $held.Dispose() }
        Get-Text Web.config | Should -Be '<r k="new"/>'
    }

    It 'gives <Id> and leaves no file behind when a holder shares <Share>' -ForEach @(
        @{ Share = 'Read'; Id = 'WriteFailed'; Save = { Edit-HxDocument Web.config $edit -Backup } }
        @{ Share = 'None'; Id = 'WriteFailed'; Save = { $document | Export-HxDocument } }
        @{ Share = 'None'; Id = 'ReadFailed'; Save = { Edit-HxDocument Web.config $edit } }
        @{ Share = 'None'; Id = 'ReadFailed'; Save = { $document | Export-HxDocument -Force } }
    ) {
        $document = Import-HxDocument Web.config | Set-HxProperty k new -PassThru
        $held = Open-Held $Share
        try { $fault = & $Save 2>&1 } finally { $held.Dispose() }
        "$($fault.FullyQualifiedErrorId) $fault" | Should -BeLike "$Id,*another process*"
        Get-Text Web.config | Should -Be '<r k="old"/>'
        (Get-ChildItem -Force).Name | Should -Be Web.config
    }

    It 'saves and backs up a file whose path is longer than 260 characters' {
        Skip-Unless ($PSVersionTable.PSVersion.Major -ge 7) 'Windows PowerShell reaches such a path only if the machine allows it'
        $path = [IO.Directory]::CreateDirectory("$PWD\$('d' * 150)\$('e' * 150)").FullName + '\a.xml'
        [IO.File]::Move("$PWD\Web.config", $path)
        $change = Edit-HxDocument -LiteralPath $path -ScriptBlock $edit -Backup -WarningAction Stop
        (Get-Text $path), (Get-Text $change.BackupPath) | Should -Be '<r k="new"/>', '<r k="old"/>'
    }

    It 'keeps the attribute <_>' -ForEach 'ReadOnly', 'Hidden', 'System', 'NotContentIndexed' {
        $attribute = [IO.FileAttributes] $_
        [IO.File]::SetAttributes("$PWD\Web.config", $attribute)
        Skip-Unless ([IO.File]::GetAttributes("$PWD\Web.config").HasFlag($attribute)) 'this file system does not store it'
        $null = Edit-HxDocument Web.config $edit -Force -WarningAction Stop
        Get-Text Web.config | Should -Be '<r k="new"/>'
        [IO.File]::GetAttributes("$PWD\Web.config").HasFlag($attribute) | Should -BeTrue
        (Get-ChildItem -Force).Name | Should -Be Web.config
    }

    It 'keeps the creation time and other streams' {
        Skip-Unless (-not $isWine) 'it needs NTFS, which Wine does not have'
        (Get-Item Web.config).CreationTimeUtc = $created = [datetime] '2001-02-03'
        Set-Content Web.config kept -Stream note
        $null = Edit-HxDocument Web.config $edit
        (Get-Item Web.config).CreationTimeUtc, (Get-Content Web.config -Stream note) | Should -Be $created, kept
    }

    It 'keeps <Kept>, on the file and on its backup' -ForEach @(
        @{ Kept = 'inherited and own entries of the access list'; Arguments = '/grant', '*S-1-5-19:R' }
        @{ Kept = 'an access list that does not inherit'; Arguments = , '/inheritance:d' }
        @{ Kept = 'SYSTEM as the owner'; Arguments = '/setowner', '*S-1-5-18' }
    ) {
        Skip-Unless (-not $isWine) 'it needs NTFS, which Wine does not have'
        $null = icacls . /grant '*S-1-5-20:(OI)R'
        $null = icacls Web.config $Arguments
        Skip-Unless ($LASTEXITCODE -eq 0) 'it needs an elevated administrator'
        $before = Get-Security Web.config
        $change = Edit-HxDocument Web.config $edit -Backup -WarningAction Stop
        (Get-Security Web.config), (Get-Security $change.BackupPath) | Should -Be $before, $before
    }

    It 'goes on inheriting what its folder is given later' {
        Skip-Unless (-not $isWine) 'it needs NTFS, which Wine does not have'
        $null = Edit-HxDocument Web.config $edit
        $null = icacls . /grant '*S-1-5-20:(OI)R'
        Get-Security Web.config | Should -BeLike '*(A;ID;*;NS)*'
    }

    It 'uses the restore privilege on a token of its own, and only for the call' {
        $isActing = { $null -ne [Security.Principal.WindowsIdentity]::GetCurrent($true) }
        $principal = [Security.Principal.WindowsPrincipal] [Security.Principal.WindowsIdentity]::GetCurrent()
        Skip-Unless $principal.IsInRole([Security.Principal.WindowsBuiltInRole]::Administrator) 'it needs an elevated administrator'
        (Get-CoreType RestorePrivilege)::Try($isActing), (& $isActing) | Should -Be $true, $false
    }

    It 'makes a lock that every signed-in account may take, and none may change' {
        $name = 'Global\HierarchyXml.' + [guid]::NewGuid()
        $mutex = (Get-CoreType SharedMutex)::Open($name)
        try {
            $opened = if ($PSEdition -eq 'Core') { [Threading.MutexAcl]::OpenExisting($name, 'ReadPermissions') } else { [Threading.Mutex]::OpenExisting($name, 'ReadPermissions') }
            $security = if ($PSEdition -eq 'Core') { [Threading.ThreadingAclExtensions]::GetAccessControl($opened) } else { $opened.GetAccessControl() }
            $opened.Dispose()
            $security.GetSecurityDescriptorSddlForm('Access') | Should -Be 'D:(A;;0x120001;;;AU)'
        }
        finally { $mutex.Dispose() }
    }

    Context 'a schema on a share' {
        BeforeEach {
            $null = New-Item -ItemType Directory main
            Set-Text 'my types#1.xsd' ($schema -f '<xs:complexType name="t"><xs:attribute name="k" type="xs:int"/></xs:complexType>')
            Set-Text good.xml '<r k="1"/>'
        }

        It 'includes a file by <Way>' -ForEach @(
            @{ Way = 'a relative path'; Folder = { '..' } }
            @{ Way = 'the address of that share'; Folder = { 'file:' + (Get-ShareFolder).Replace('\', '/') } }
        ) {
            Set-Text main\a.xsd ($schema -f "<xs:include schemaLocation='$(& $Folder)/my%20types%231.xsd'/><xs:element name='r' type='t'/>")
            $path = (Get-ShareFolder) + '\main\a.xsd'
            (Import-HxDocument good.xml).Validate($path) | Should -BeNullOrEmpty
            (Import-HxDocument Web.config).Validate($path).ErrorId | Should -Be SchemaViolation
        }

        It 'is named by its path in an error' {
            Set-Text main\a.xsd ($schema -f '<xs:element name="r" type="absent"/>')
            $path = (Get-ShareFolder) + '\main\a.xsd'
            { (Import-HxDocument good.xml).Validate($path) } | Should -Throw "*$path*"
        }

        It 'is not opened for a local schema that names it' {
            $address = 'file:' + (Get-ShareFolder).Replace('\', '/')
            Set-Text a.xsd ($schema -f "<xs:include schemaLocation='$address/my%20types%231.xsd'/><xs:element name='r' type='t'/>")
            { (Import-HxDocument good.xml).Validate("$PWD\a.xsd") } | Should -Throw '*was not read*'
        }
    }
}
