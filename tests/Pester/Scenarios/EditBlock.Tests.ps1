BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'The block of Edit-HxDocument' {
    BeforeAll {
        $functions = {
            function Set-BadValue($Document) { $Document | Set-HxProperty bad $null }
            function Write-Note($Path) { Set-Content $Path note }
            function Invoke-Edit($Block) { Edit-HxDocument a.xml $Block }
        }
        $null = New-Module $functions
    }

    BeforeEach {
        $stderr = [Management.Automation.ErrorRecord]::new([Exception]::new('failed'), 'NativeCommandError', 'NotSpecified', $null)
        Enter-NewFolder
        'a', 'b' | ForEach-Object { Set-Text "$_.xml" '<r/>' }
    }
    AfterAll { Set-Location $repository }

    It 'writes nothing under <Name>' -ForEach @(
        @{ Name = '-WhatIf'; Run = { Edit-HxDocument a.xml $edit -WhatIf } }
        @{ Name = 'a local preference'; Run = { $WhatIfPreference = $true; Edit-HxDocument a.xml $edit } }
        @{ Name = 'the -WhatIf of a function'; Run = { & { [CmdletBinding(SupportsShouldProcess)] param() Edit-HxDocument a.xml $edit } -WhatIf } }
        @{ Name = '-WhatIf, as a closure'; Run = { Edit-HxDocument a.xml $edit.GetNewClosure() -WhatIf } }
    ) {
        $edit = {
            $_ | Set-HxProperty k 1
            Edit-HxDocument b.xml { $_ | Set-HxProperty k 1 }
            $_ | Export-HxDocument copy.xml
            Set-Content note.txt note
            & (New-Module { }) { Set-Content module.txt note }
        }
        (& $Run).Changed | Should -BeTrue
        Get-ChildItem | ForEach-Object { Get-Text $_.Name } | Should -Be '<r/>', '<r/>'
        $WhatIfPreference, $global:WhatIfPreference | Should -Be $false, $false
    }

    It 'leaves no preference or function behind, even when it throws' {
        $null = Get-ErrorId { Edit-HxDocument a.xml { throw 'oops' } -WhatIf }
        $null = Edit-HxDocument a.xml { } -WhatIf
        Get-Item function:HierarchyXml* | Should -BeNullOrEmpty
        Get-Variable WhatIfPreference -Scope 0 -ErrorAction Ignore | Should -BeNullOrEmpty
        $null = Edit-HxDocument a.xml { Write-Note note.txt }
        'note.txt' | Should -Exist
    }

    It 'is not saved when it <Name>' -ForEach @(
        @{ Name = 'throws what a program wrote'; Fail = { throw $stderr } }
        @{ Name = 'raises what a program wrote'; Fail = { Write-Error -ErrorRecord $stderr } }
        @{ Name = 'fails in Invoke()'; Fail = { { $doc | Set-HxProperty bad $null }.Invoke() } }
        @{ Name = 'fails in InvokeReturnAsIs()'; Fail = { { Get-Item absent }.InvokeReturnAsIs() } }
        @{ Name = 'fails in ForEach()'; Fail = { @(1).ForEach({ Write-Error oops }) } }
        @{ Name = 'fails in a delegate'; Fail = { ([Action] { Write-Error oops }).Invoke() } }
        @{ Name = 'fails in Invoke-Expression'; Fail = { Invoke-Expression 'Get-Item absent' } }
        @{ Name = 'fails in a module'; Fail = { Set-BadValue $doc } }
        @{ Name = 'fails in an inner edit'; Fail = { Edit-HxDocument b.xml { throw 'oops' } } }
        @{ Name = 'calls a method that fails'; Fail = { $doc.Root.Rename('not a name') } }
        @{ Name = 'throws under a silent preference of its own'; Fail = { $ErrorActionPreference = 'SilentlyContinue'; throw 'oops' } }
    ) {
        $ErrorActionPreference = 'Continue'
        $written = Edit-HxDocument a.xml { $doc = $_; $doc | Set-HxProperty k 1; & $Fail } 2>&1
        "$written" | Should -BeLike 'Not saved*a.xml*'
        Get-Text a.xml | Should -Be '<r/>'
    }

    It 'is saved when it <Name>' -ForEach @(
        @{ Name = 'silences a command'; Handle = { $doc | Set-HxProperty bad $null -ErrorAction SilentlyContinue } }
        @{ Name = 'silences its own Write-Error'; Handle = { Write-Error oops -ErrorAction SilentlyContinue } }
        @{ Name = 'discards the errors of a command'; Handle = { Get-Item absent 2>$null } }
        @{ Name = 'silences a command in Invoke()'; Handle = { { Get-Item absent -ErrorAction SilentlyContinue }.Invoke() } }
        @{ Name = 'catches what Invoke() throws'; Handle = { try { { Get-Item absent -ErrorAction Stop }.Invoke() } catch { 'caught' } } }
        @{ Name = 'breaks a loop of its own'; Handle = { foreach ($i in 1, 2) { break } } }
        @{ Name = 'cuts a pipeline short'; Handle = { 1..3 | Select-Object -First 1 } }
    ) {
        $ErrorActionPreference = 'Continue'
        function Edit-File { [CmdletBinding()] param() Edit-HxDocument a.xml { $doc = $_; . $Handle; $doc | Set-HxProperty k 1 } }
        (Edit-File).Changed | Should -BeTrue
    }

    It 'is not saved when it writes an error through $PSCmdlet' {
        function Edit-File { [CmdletBinding()] param() Edit-HxDocument a.xml { $_ | Set-HxProperty k 1; $PSCmdlet.WriteError($stderr) } }
        Get-Warning { Edit-File -ErrorAction SilentlyContinue } | Should -BeLike 'Not saved*a.xml*'
        Get-Text a.xml | Should -Be '<r/>'
    }

    It 'is not saved in a session that silences its errors by <_>' -ForEach @(
        '$global:ErrorActionPreference = "SilentlyContinue"; $ErrorActionPreference = 0'
        '$ErrorActionPreference = "SilentlyContinue"'
        '$global:PSDefaultParameterValues["*:ErrorAction"] = "Ignore"'
    ) {
        Invoke-Native (New-ChildCommand ("`$null = New-Module { $functions }; `$global:ErrorActionPreference = 'Continue'; & { $_;" + {
                    $before = "$ErrorActionPreference $global:ErrorActionPreference $($PSDefaultParameterValues.Count)"
                    @(Edit-HxDocument a.xml { $_ | Set-HxProperty k 1; Set-BadValue $_ } 2>$null).Count
                    @(Invoke-Edit { $_ | Set-HxProperty k 1; Get-Item absent } 2>$null).Count
                    @(Invoke-Edit { Write-Note note.txt }).Count
                    $before -eq "$ErrorActionPreference $global:ErrorActionPreference $($PSDefaultParameterValues.Count)"
                } + '}')) | Should -Be 0, 0, 1, 'True'
    }

    It 'is not saved, and says so, when it is left by <_>' -ForEach 'break', 'continue' {
        $edit = [scriptblock]::Create("`$_ | Set-HxProperty k 1; $_")
        Get-Warning { foreach ($once in 1) { Edit-HxDocument *.xml $edit; throw 'The loop went on.' } } | Should -BeLike 'Not saved*a.xml*return*'
        Get-Text a.xml | Should -Be '<r/>'
    }

    It 'is not saved when it exits the script' {
        Set-Text exit.ps1 'Edit-HxDocument a.xml { $_ | Set-HxProperty k 1; exit 7 }; exit 1'
        Get-Warning { ./exit.ps1 } | Should -BeLike 'Not saved*'
        $LASTEXITCODE, (Get-Text a.xml) | Should -Be 7, '<r/>'
    }

    It 'sees what the block of ForEach-Object sees, in <Name>' -ForEach @(
        @{ Name = 'a plain script'; Head = 'param($Port)' }
        @{ Name = 'an advanced script'; Head = '[CmdletBinding()] param($Port, [Parameter(ValueFromRemainingArguments)] $Rest)' }
    ) {
        Set-Text look.ps1 ($Head + {
                Set-StrictMode -Off
                $look = { $seen = "$($PSBoundParameters.Port)|$args|$($MyInvocation.MyCommand)|$PSScriptRoot|$PSCommandPath|$PSCmdlet" }
                1 | ForEach-Object $look
                $seen
                $seen = $null
                $null = Edit-HxDocument a.xml $look
                $seen
                $PSBoundParameters.Port
            })
        $expected, $actual, $after = ./look.ps1 80 more
        $actual | Should -BeLike '80|*look.ps1*'
        $actual, $after | Should -Be $expected, 80
    }

    It 'starts afresh for each file, however the one before ended' {
        Set-Text c.xml '<r/>'
        $seen = @()
        $written = Edit-HxDocument *.xml { $seen += Split-Path $_.Path -Leaf; if ($seen.Count -lt 3) { $true; throw 'oops' } } -ErrorAction Continue 2>&1
        $seen | Should -Be 'a.xml', 'b.xml', 'c.xml'
        "$written" | Should -BeLike 'Not saved*a.xml: oops Not saved*b.xml: oops Unchanged*c.xml'
    }

    It 'runs in Constrained Language Mode, and leaves no command behind' {
        Invoke-Native (New-ChildCommand {
                $ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage'
                $count = @(Get-ChildItem function:).Count
                (Edit-HxDocument a.xml { $_ | Set-HxProperty k 1 }).Changed
                @(Get-ChildItem function:).Count - $count
            }) | Should -Be 'True', 0
    }

    It 'runs in the scope of the caller when it was made from text' {
        $count = 1
        $null = Edit-HxDocument a.xml ([scriptblock]::Create('$count++'))
        $count | Should -Be 2
    }

    It 'writes to the streams of the caller, also before it throws' {
        $edit = { Write-Verbose one -Verbose; Write-Host two; Write-Warning three; throw 'four' }
        "$(Edit-HxDocument a.xml $edit -ErrorAction Continue *>&1)" | Should -BeLike 'one two three Not saved*four'
    }
}
