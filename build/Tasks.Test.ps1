# Running the suites, and adding up their results.

function Invoke-TestTask {
    Invoke-Task Build
    Invoke-Suite 'xunit' {
        param([string] $Report)
        dotnet test $root/tests/Unit --configuration Release --verbosity quiet --logger 'console;verbosity=minimal' --logger "trx;LogFileName=$Report" | Out-Host
        $outcomes = ([xml] (Get-Content -Raw $Report)).TestRun.Results.UnitTestResult.outcome
        @{ Passed = @($outcomes -eq 'Passed').Count; Failed = @($outcomes -notmatch 'Passed|NotExecuted').Count; Skipped = @($outcomes -eq 'NotExecuted').Count }
    }
    Invoke-PesterSuite "Pester on PowerShell $($PSVersionTable.PSVersion)" $shell $staged
}

function Invoke-TestHostsTask {
    Invoke-Task Build
    Invoke-Native 'dotnet', 'publish', "$root/tests/Host74", '--use-current-runtime', '--self-contained', '--output', "$out/host74", '--verbosity', 'quiet'
    Invoke-PesterSuite 'Pester on PowerShell 7.4' "$out/host74/HierarchyXml.Host74", '-NoProfile', '-NonInteractive' $staged -ExcludeTag 'Build,Faults'
    Invoke-PesterSuite 'Pester on the netstandard2.0 build' $shell (New-NetStandardModule) -ExcludeTag Build
    if ($IsWindows) { Invoke-PesterSuite 'Pester on Windows PowerShell' 'powershell.exe', '-NoProfile', '-ExecutionPolicy', 'Bypass' $staged -ExcludeTag Build }
    if (Test-Tool 'Pester under Wine' wine, wineserver, x86_64-w64-mingw32-gcc, script) {
        Invoke-PesterSuite 'Pester on PowerShell 7.6 for Windows, under Wine' "$root/tests/HostWine/pwsh", '-NoProfile', '-NonInteractive' $staged -ExcludeTag Build
    }
    if (Test-Tool 'Core on Mono' mono) { Invoke-MonoSuite }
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

function Invoke-MonoSuite {
    Invoke-Native 'dotnet', 'build', "$root/tests/Mono", '--configuration', 'Release', '--verbosity', 'quiet'
    Invoke-Suite 'Core on Mono' {
        param([string] $Report)
        mono $out/build/bin/HierarchyXml.Mono/release/HierarchyXml.Mono.exe $Report $root/examples $root/../shared/data | Out-Host
        Get-Content $Report | ConvertFrom-Json
    }
}

# Stages a copy of the module in which PowerShell 7 loads what is built for Windows PowerShell.
function New-NetStandardModule {
    $folder = New-EmptyFolder "$out/netstandard/HierarchyXml"
    Copy-Item $staged/* $folder -Recurse
    Copy-Item $folder/bin/netstandard2.0/* $folder/bin/net8.0
    $folder
}

function Invoke-PesterSuite([string] $Name, [string[]] $CommandLine, [string] $Module, [string] $ExcludeTag = 'None') {
    Invoke-Native 'dotnet', 'restore', "$root/build/Pester.proj", '--verbosity', 'quiet'
    $pester = Invoke-Native 'dotnet', 'msbuild', "$root/build/Pester.proj", '-getProperty:PesterManifest'
    Invoke-Suite $Name {
        param([string] $Report)
        Invoke-Native ($CommandLine + '-File', "$root/tests/Pester/Invoke-Suite.ps1", $pester, "$Module/HierarchyXml.psd1", $Report, $ExcludeTag) | Out-Host
        Get-Content $Report | ConvertFrom-Json
    }
}

# A suite that leaves no report, runs nothing or ends badly without a failed test counts as a failure.
function Invoke-Suite([string] $Name, [scriptblock] $Run) {
    Write-Host "`n== $Name"
    $counts = & $Run (Join-Path (New-EmptyFolder "$out/report") report)
    if ($counts.Failed -eq 0 -and ($LASTEXITCODE -ne 0 -or $counts.Passed -eq 0)) { $counts.Failed = 1 }
    foreach ($kind in 'Passed', 'Failed', 'Skipped') { $totals[$kind] += $counts.$kind }
}
