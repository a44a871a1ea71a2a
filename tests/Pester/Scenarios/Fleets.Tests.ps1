BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Fleets' {
    BeforeEach { Enter-NewFolder }
    AfterAll { Set-Location $repository }

    It 'keeps parallel runspaces apart' {
        Skip-Unless ($PSVersionTable.PSVersion.Major -ge 7) 'it needs ForEach-Object -Parallel'
        1..24 | ForEach-Object { Set-Text "$_.xml" "<r>`n  <a/>`n</r>" }
        $filter = New-HxFilter a
        Get-ChildItem | ForEach-Object -ThrottleLimit 6 -Parallel {
            Import-Module $using:manifest
            $number, $shared = $_.BaseName, $using:filter
            $_ | Edit-HxDocument {
                foreach ($i in 1..50) { $_ | Get-HxChild -Filter $shared | Set-HxChild k -Key @{ i = $i } -Value $number }

                # An edit that fails here must undo only its own steps.
                $_ | Set-HxChild x/y -Property @{ bad = $null } -ErrorAction Ignore
            }
        } | ForEach-Object Changed | Should -Be (@($true) * 24)
        1..24 | ForEach-Object { Import-HxDocument "$_.xml" | Select-HxNode 'count(//k[. = $n]) - count(x)' -Variable @{ n = $_ } } | Should -Be (@(50) * 24)
    }

    It 'keeps changes, differences and errors useful after a job has serialized them' {
        Skip-Unless ((Test-Path $PSHOME/pwsh*) -or (Test-Path $PSHOME/powershell.exe)) 'a hosted PowerShell cannot start jobs'
        Set-Text a.xml '<r k="1"/>'
        $job = Start-Job -ArgumentList $manifest, "$PWD/a.xml" {
            Import-Module $args[0]
            $change = Edit-HxDocument $args[1] { $_ | Set-HxProperty k 2 } -Backup
            $change
            Compare-HxDocument $change.BackupPath $args[1]
            Import-HxDocument $args[1] | Get-HxChild typo -Required
        }
        $change, $difference = $job | Receive-Job -Wait -AutoRemoveJob -ErrorVariable problem -ErrorAction SilentlyContinue
        $change.Changed | Should -BeTrue
        $change.Diff | Should -BeLike '*+<r k="2"/>*'
        $change | Out-String | Should -Not -BeLike '*k="2"*'
        "$($difference.Kind) $($difference.XPath) $($difference.NewValue)" | Should -Be 'Changed /r/@k 2'
        $difference.Kind -eq 'Changed' | Should -BeTrue
        $problem[0].FullyQualifiedErrorId | Should -BeLike 'NoMatch,*'
        "$($problem[0])" | Should -BeLike '*a.xml, line 1*typo*'
    }

    It 'does every edit in Constrained Language Mode' {
        Set-Text a.xml '<r><a t="${t}" gone=""><!-- old --></a><b/><c/></r>'
        Set-Text clm.ps1 {
            $ExecutionContext.SessionState.LanguageMode
            $change = Edit-HxDocument a.xml {
                $a = $_ | Get-HxChild a -Filter (New-HxFilter -Where { $_['t'] })
                $a | Expand-HxToken @{ t = 1 } -PassThru | Remove-HxProperty gone -PassThru | Remove-HxComment -PassThru | Add-HxComment new -PassThru | Set-HxValue 2
                $_ | Get-HxChild b | Rename-HxElement d -PassThru | Set-HxProperty k 3 -PassThru | Move-HxElement -Position First
                $_ | Get-HxChild c | Remove-HxElement
                $_ | Add-HxChild e -PassThru | Set-HxChild f -Key @{ k = ($a | Get-HxValue -As int) + 2 }
                $_ | Merge-HxDocument (ConvertFrom-HxXml '<r m="5"/>')
            }
            $change.Changed
            (Import-HxDocument a.xml | Get-HxChild a | Out-String) -match '0 +t="1"'
        }
        Invoke-Native (New-ChildCommand { $ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage'; ./clm.ps1 }) | Should -Be 'ConstrainedLanguage', 'True', 'True'
        Get-Text a.xml | Should -Be '<r m="5"><d k="3"/><a t="1"><!-- new -->2</a><e><f k="4"/></e></r>'
    }
}
