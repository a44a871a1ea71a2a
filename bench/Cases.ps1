# The benchmarks, by name. Each sees $data, $main, $scratch, $manifest and $shell from Invoke-Benchmark.ps1.
# A target is the least that the peer's figure, divided by ours, should come to.

$example = Join-Path $PSScriptRoot ../examples/web.config
$nested = New-HxFilter -HasChild (New-HxFilter $data.Parent -HasChild (New-HxFilter $data.Child -Value $data.Value))
$xpath = "$($data.Path)[$($data.Parent)/$($data.Child)='$($data.Value)']"
$mainName = Split-Path $main -Leaf

[ordered] @{
    Load      = {
        $rows = foreach ($file in $data.Files) { Measure-Pair "Load $(Split-Path $file -Leaf)" { Import-HxDocument $file } { Import-Peer $file } }
        $rows
        $means = foreach ($side in 'Ours', 'Peer') { [Math]::Exp(($rows.$side.ForEach({ [Math]::Log($_) }) | Measure-Object -Average).Average) }
        New-Result 'Load, geometric mean of the five' $means[0] $means[1] 7
    }
    FirstLoad = {
        $time = '$clock = [Diagnostics.Stopwatch]::StartNew(); {0}; $clock.Elapsed.TotalMilliseconds'
        $ourScript = "Import-Module '$manifest'; " + ($time -f "`$doc = Import-HxDocument '$main'")
        $peerScript = $time -f "`$xml = [xml]::new(); `$xml.Load('$main')"
        Measure-Pair "First load of $mainName in a process" { Invoke-Native ($shell + '-Command', $ourScript) } { Invoke-Native ($shell + '-Command', $peerScript) } 4 -Runs 9 -Warmups 1 -SelfTimed
    }
    Memory    = {
        Measure-Pair "Memory kept for $mainName" { Measure-KeptMegabyte { Import-HxDocument $main } } { Measure-KeptMegabyte { Import-Peer $main } } 2.5 -Runs 3 -Warmups 1 -Unit MB -SelfTimed
    }
    InnerText = {
        $ourWork = { (Import-HxDocument $main).Root.InnerText }
        $peerWork = { (Import-Peer $main).DocumentElement.InnerText }
        Assert-Same ((& $ourWork) -replace '\s').Length ((& $peerWork) -replace '\s').Length
        Measure-Pair 'Load and read InnerText' $ourWork $peerWork 3
    }
    Filter    = {
        $doc = Import-HxDocument $main
        $xml = Import-Peer $main
        $ourWork = { @($doc | Get-HxChild $data.Path -Filter $nested).Count }
        $peerWork = { @($xml.DocumentElement.SelectNodes($xpath)).Count }
        Assert-Same (& $ourWork) (& $peerWork)
        Measure-Pair 'Nested filter, beside SelectNodes' $ourWork $peerWork 2
        Measure-Pair 'Select-HxNode, beside Select-Xml' { $doc | Select-HxNode $xpath } { Select-Xml -Xml $xml.DocumentElement $xpath }
        Measure-Pair 'The same from a path' { Import-HxDocument $main | Select-HxNode $xpath } { Select-Xml -Path $main "/*/$xpath" }
    }
    Save      = {
        $copy = Join-Path $scratch edited.xml
        $ourWork = { Edit-HxDocument $copy { $_ | Get-HxChild $data.Path -Filter $nested | Set-HxProperty marked yes } }
        $peerWork = {
            $xml = Import-Peer $copy
            foreach ($match in $xml.DocumentElement.SelectNodes($xpath)) { $match.SetAttribute('marked', 'yes') }
            $xml.Save($copy)
        }
        $restore = { [IO.File]::Delete($copy); [IO.File]::Copy($main, $copy) }
        $marked = foreach ($work in $ourWork, $peerWork) { & $restore; $null = & $work; (Import-Peer $copy).SelectNodes('//@marked').Count }
        Assert-Same $marked[0] $marked[1]
        Measure-Pair 'Load, filter, set and save' $ourWork $peerWork 5 -Before $restore
    }
    ManyFiles = {
        $folder = New-Item -ItemType Directory -Force (Join-Path $scratch many)
        foreach ($number in 1..1000) { Copy-Item $example (Join-Path $folder "$number.config") }
        $ourWork = { @(Import-HxDocument "$folder/*.config").Count }
        $peerWork = { @(foreach ($file in [IO.Directory]::GetFiles($folder, '*.config')) { $xml = [xml]::new(); $xml.Load($file); $xml }).Count }
        Assert-Same (& $ourWork) (& $peerWork)
        Measure-Pair '1,000 small files in one call' $ourWork $peerWork 2
    }
    StartUp   = {
        $copy = Join-Path $scratch web.config
        $ourScript = "Import-Module '$manifest'; `$null = Edit-HxDocument '$copy' { `$_ | Set-HxChild appSettings/add -Key @{ key = 'Env' } -Property @{ value = 'prod' } }"
        $peerScript = "`$xml = [xml] (Get-Content -Raw '$copy'); `$xml.SelectSingleNode('//appSettings/add[@key=''Env'']').SetAttribute('value', 'prod'); `$xml.Save('$copy')"
        $restore = { Copy-Item $example $copy }
        Measure-Pair 'New process that edits one small file' { Invoke-Native ($shell + '-Command', $ourScript) } { Invoke-Native ($shell + '-Command', $peerScript) } 0.8 -Runs 21 -Before $restore
    }
    Stream    = {
        $log = Join-Path $scratch log.xml
        New-LogFile $log 1.2e9
        Add-Type -Path (Join-Path $PSScriptRoot Core/ReaderLoop.cs) -ReferencedAssemblies System.Xml.ReaderWriter, System.Xml.XDocument, System.Collections
        $ourWork = { @(Read-HxElement $log record -Property @{ level = 'error' }).Count }
        $peerWork = { [HierarchyXml.Benchmarks.ReaderLoop]::KeepErrors($log).Count }

        # The same stream must fit in a heap of 256 MiB.
        $env:DOTNET_GCHeapHardLimit = '0x10000000'
        try { $capped = Invoke-Native ($shell + '-Command', "Import-Module '$manifest'; `$log = '$log'; $ourWork") } finally { $env:DOTNET_GCHeapHardLimit = $null }
        Assert-Same $capped (& $peerWork)
        Measure-Pair 'Stream 1.2 GB, keep 1 record in 10,000' $ourWork $peerWork 2 -Runs 3 -Warmups 1
        Remove-Item $log
    }
    Scale     = {
        $large = Join-Path $scratch tenfold.xml
        New-TenfoldFile $main $large
        Measure-Pair 'Load at ten times the size' { Import-HxDocument $large } { Import-Peer $large } -Runs 3 -Warmups 1
        Measure-Pair 'Memory at ten times the size' { Measure-KeptMegabyte { Import-HxDocument $large } } { Measure-KeptMegabyte { Import-Peer $large } } -Runs 1 -Warmups 0 -Unit MB -SelfTimed
        Remove-Item $large
    }

    # Here both sides are ours: 10,000 edits, and as the peer 100,000. A ratio near 10 is linear.
    Growth    = {
        $edits = [ordered] @{
            'Set-HxProperty' = { param([int] $Count) $doc = ConvertFrom-HxXml "<r>`n$("  <a/>`n" * $Count)</r>"; $doc | Get-HxChild | Set-HxProperty k v; $doc.ToXml() }
            'Add-HxChild'    = { param([int] $Count) $doc = New-HxDocument r; foreach ($i in 1..$Count) { $doc | Add-HxChild a $i }; $doc.ToXml() }
            'Set-HxChild'    = { param([int] $Count) $doc = New-HxDocument r; foreach ($i in 1..$Count) { $doc | Set-HxChild a -Key @{ k = $i } }; $doc.ToXml() }
            'Reversing an -AsXml document' = {
                param([int] $Count)
                Set-Content "$scratch/dom.xml" "<r>`n$(-join (1..$Count).ForEach({ "  <a k='$_'/>`n" }))</r>"
                Edit-HxDocument "$scratch/dom.xml" -AsXml { $r = $_.DocumentElement; $last = $r.LastChild; foreach ($i in 2..$Count) { $r.InsertAfter($r.FirstChild, $last) } }
            }
        }
        $lists = { param([int] $Count) foreach ($step in 1, 7, 11) { ConvertFrom-HxXml "<r>`n$(-join (1..$Count).ForEach({ "  <a key='$_' v$step='$($_ % $step)'/>`n" }))</r>" } }
        $small, $large = @(& $lists 20000), @(& $lists 200000)
        $pairings = [ordered] @{
            'Compare'         = { param([object[]] $Documents) @(Compare-HxDocument $Documents[0] $Documents[1]).Count }
            'Overlay'         = { param([object[]] $Documents) ConvertFrom-HxXml $Documents[1].ToXml() | Merge-HxDocument $Documents[2] }
            'Three-way merge' = { param([object[]] $Documents) ConvertFrom-HxXml $Documents[1].ToXml() | Merge-HxDocument $Documents[2] -Base $Documents[0] }
        }
        foreach ($pairing in $pairings.GetEnumerator()) {
            Measure-Pair "$($pairing.Key): 20,000 siblings, then 200,000" { & $pairing.Value $small } { & $pairing.Value $large } -Runs 3 -Warmups 1
        }
        foreach ($edit in $edits.GetEnumerator()) {
            Measure-Pair "$($edit.Key): 10,000, then 100,000" { & $edit.Value 10000 } { & $edit.Value 100000 } -Runs 3 -Warmups 1
        }
    }
}
