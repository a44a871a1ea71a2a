# Running the benchmarks. docs/performance.md explains the method.

function Invoke-BenchTask {
    Invoke-Task Build
    $run = $shell + '-File', "$root/bench/Invoke-Benchmark.ps1"
    Invoke-Native ($run + '-Manifest', "$staged/HierarchyXml.psd1", '-OutFile', "$out/bench/net8.0.json", '-Case', $Case)
    if ($Case -ne 'All') { return }

    Write-Host 'The netstandard2.0 build:'
    Invoke-Native ($run + '-Manifest', "$(New-NetStandardModule)/HierarchyXml.psd1", '-OutFile', "$out/bench/netstandard2.0.json", '-Case', 'Load,InnerText,Filter,Save')
    Invoke-Native ($shell + '-File', "$root/bench/Write-Chart.ps1", "$out/bench/net8.0.json", "$out/bench/performance.svg")
}

function Invoke-BenchCoreTask {
    . $root/bench/Data.ps1
    $files = (Get-BenchmarkData ([IO.Directory]::CreateDirectory("$out/bench/data").FullName)).Files
    Invoke-Native (@('dotnet', 'run', '--project', "$root/bench/Core", '--configuration', 'Release', '--', "$out/bench/core") + $files)

    if (-not (Test-Path /usr/include/pugixml.hpp)) { return Write-Warning 'libpugixml-dev is not installed, so pugixml is not measured.' }
    Invoke-Native 'g++', '-O2', "$root/bench/load-pugixml.cpp", '-lpugixml', '-o', "$out/bench/load-pugixml"
    Invoke-Native (@("$out/bench/load-pugixml") + $files)
}
