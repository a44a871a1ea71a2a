# Running the suites, and adding up their results. Each suite is a process that writes its counts to a report file.

function Invoke-TestTask {
    Invoke-Task Build
    Invoke-Suite @(
        New-PesterSuite "Pester on PowerShell $($PSVersionTable.PSVersion)" $shell $staged -Parts 3
        New-Suite xunit { param([string] $Report)
            'dotnet', 'test', "$root/tests/Unit", '--configuration', 'Release', '--verbosity', 'quiet'
            '--logger', 'console;verbosity=minimal', '--logger', "trx;LogFileName=$Report"
        }
    )
}

function Invoke-TestHostsTask {
    Invoke-Task Build
    Invoke-Native 'dotnet', 'publish', "$root/tests/Host74", '--use-current-runtime', '--self-contained', '--output', "$out/host74", '--verbosity', 'quiet'
    $hasMono = Test-Tool 'Core on Mono' mono
    if ($hasMono) { Invoke-Native 'dotnet', 'build', "$root/tests/Mono", '--configuration', 'Release', '--verbosity', 'quiet' | Out-Host }
    Invoke-Suite @(
        if (Test-Tool 'Pester under Wine' wine, wineserver, x86_64-w64-mingw32-gcc, script) {
            # The first start builds the host, which the parts must not all do at once.
            $wine = "$root/tests/HostWine/pwsh", '-NoProfile', '-NonInteractive'
            Invoke-Native ($wine + '-Command', 'exit') | Out-Host
            New-PesterSuite 'Pester on PowerShell 7.6 for Windows, under Wine' $wine $staged -ExcludeTag Build -Parts 3
        }
        if ($IsWindows) { New-PesterSuite 'Pester on Windows PowerShell' 'powershell.exe', '-NoProfile', '-ExecutionPolicy', 'Bypass' $staged -ExcludeTag Build }
        New-PesterSuite 'Pester on PowerShell 7.4' "$out/host74/HierarchyXml.Host74", '-NoProfile', '-NonInteractive' $staged -ExcludeTag 'Build,Faults'
        New-PesterSuite 'Pester on the netstandard2.0 build' $shell (New-NetStandardModule) -ExcludeTag Build
        if ($hasMono) {
            New-Suite 'Core on Mono' { param([string] $Report)
                'mono', "$out/build/bin/HierarchyXml.Mono/release/HierarchyXml.Mono.exe", $Report, "$root/examples", "$root/../shared/data"
            }
        }
    ) -AtOnce 3
}

# Tells whether a suite that is meant for Linux can run. Where the tools were promised, a missing one is a failure.
function Test-Tool([string] $Suite, [string[]] $Tool) {
    $missing = @($Tool | Where-Object { -not (Get-Command $_ -CommandType Application -ErrorAction Ignore) })
    if ($IsLinux -and -not $missing) { return $true }

    $isFailure = $IsLinux -and $env:CI -eq 'true'
    Write-Warning "$Suite is not run$($isFailure ? ', which fails a CI run' : ''): it needs Linux with $($Tool -join ', ')."
    $totals[$isFailure ? 'Failed' : 'Skipped']++
    $false
}

# Stages a copy of the module in which PowerShell 7 loads what is built for Windows PowerShell.
function New-NetStandardModule {
    $folder = New-EmptyFolder "$out/netstandard/HierarchyXml"
    Copy-Item $staged/* $folder -Recurse
    Copy-Item $folder/bin/netstandard2.0/* $folder/bin/net8.0
    $folder
}

function New-Suite([string] $Name, [scriptblock] $GetCommandLine) {
    $report = Join-Path (New-EmptyFolder "$out/report/$($Name -replace '\W+', '-')") report
    @{ Name = $Name; Report = $report; CommandLine = @(& $GetCommandLine $report) }
}

# With -Parts, the test files are divided among that many processes.
function New-PesterSuite([string] $Title, [string[]] $CommandLine, [string] $Module, [string] $ExcludeTag = 'None', [int] $Parts = 1) {
    Invoke-Native 'dotnet', 'restore', "$root/build/Pester.proj", '--verbosity', 'quiet' | Out-Host
    $pester = Invoke-Native 'dotnet', 'msbuild', "$root/build/Pester.proj", '-getProperty:PesterManifest'
    foreach ($part in 1..$Parts) {
        New-Suite ($Parts -eq 1 ? $Title : "$Title, part $part") { param([string] $Report)
            $CommandLine + '-File', "$root/tests/Pester/Invoke-Suite.ps1", $pester, "$Module/HierarchyXml.psd1", $Report, $ExcludeTag, $part, $Parts
        }
    }
}

# Runs some suites side by side, and shows the output of each when it ends.
function Invoke-Suite([hashtable[]] $Suite, [int] $AtOnce = 4) {
    Write-Host "Running: $($Suite.Name -join '; ')"

    # The suites start many short processes. These settings keep .NET from compiling ahead, which only takes a core from another suite.
    $env:DOTNET_MultiCoreJitMinNumCpus, $env:DOTNET_TieredPGO, $env:POWERSHELL_TELEMETRY_OPTOUT = 'FFFF', 0, 1

    # Each method that .NET compiles otherwise costs calls to the system to protect its memory.
    $env:DOTNET_EnableWriteXorExecute = 0
    $Suite | ForEach-Object -ThrottleLimit $AtOnce -Parallel {
        $executable, $arguments = $_.CommandLine
        $_.Output = & $executable $arguments 2>&1 | Out-String
        $_.ExitCode = $LASTEXITCODE
        $_
    } | ForEach-Object {
        Write-Host "`n== $($_.Name)`n$($_.Output)"
        $counts = Read-Report $_.Report

        # A suite that leaves no report, runs nothing, or ends badly without a failed test counts as a failure.
        if ($counts.Failed -eq 0 -and ($_.ExitCode -ne 0 -or $counts.Passed -eq 0)) { $counts.Failed = 1 }
        foreach ($kind in 'Passed', 'Failed', 'Skipped') { $totals[$kind] += $counts.$kind }
    }
    $env:DOTNET_MultiCoreJitMinNumCpus = $env:DOTNET_TieredPGO = $env:DOTNET_EnableWriteXorExecute = $null
}

# A report is JSON, or else the XML that `dotnet test` writes.
function Read-Report([string] $Path) {
    if (-not (Test-Path -LiteralPath $Path)) { return @{ Passed = 0; Failed = 0; Skipped = 0 } }
    $text = Get-Content -Raw -LiteralPath $Path
    if ($text.StartsWith('{')) { return $text | ConvertFrom-Json }
    $outcomes = @(([xml] $text).GetElementsByTagName('UnitTestResult') | ForEach-Object outcome)
    @{ Passed = @($outcomes -eq 'Passed').Count; Failed = @($outcomes -notmatch 'Passed|NotExecuted').Count; Skipped = @($outcomes -eq 'NotExecuted').Count }
}
