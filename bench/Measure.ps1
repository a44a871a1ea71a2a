# The method that every benchmark shares.

function Get-Median([double[]] $Value) { @($Value | Sort-Object)[[Math]::Floor($Value.Count / 2)] }

function Measure-Millisecond([scriptblock] $Work) {
    [GC]::Collect()
    [GC]::WaitForPendingFinalizers()
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $null = & $Work
    $clock.Elapsed.TotalMilliseconds
}

# Runs ours and the peer by turns, after some unmeasured turns, and gives the median of each.
# With -SelfTimed each block gives its own figure.
function Measure-Pair {
    param(
        [string] $Work,
        [scriptblock] $Ours,
        [scriptblock] $Peer,
        [double] $Target = 0,
        [int] $Runs = 15,
        [int] $Warmups = 5,
        [scriptblock] $Before = {},
        [string] $Unit = 'ms',
        [switch] $SelfTimed
    )
    $samples = foreach ($turn in 1..($Warmups + $Runs)) {
        $pair = foreach ($block in $Ours, $Peer) {
            $null = & $Before
            if ($SelfTimed) { [double] (& $block) } else { Measure-Millisecond $block }
        }
        if ($turn -gt $Warmups) { [pscustomobject] @{ Ours = $pair[0]; Peer = $pair[1] } }
    }
    New-Result $Work (Get-Median $samples.Ours) (Get-Median $samples.Peer) $Target $Unit
}

function New-Result([string] $Work, [double] $Ours, [double] $Peer, [double] $Target = 0, [string] $Unit = 'ms') {
    [pscustomobject] @{
        Work   = $Work
        Ours   = [Math]::Round($Ours, 2)
        Peer   = [Math]::Round($Peer, 2)
        Unit   = $Unit
        Ratio  = [Math]::Round($Peer / $Ours, 2)
        Target = if ($Target) { $Target }
        Met    = if ($Target) { $Peer / $Ours -ge $Target }
    }
}

function New-MeanResult([string] $Work, [object[]] $Row, [double] $Target) {
    $means = foreach ($side in 'Ours', 'Peer') { [Math]::Exp(($Row.$side.ForEach({ [Math]::Log($_) }) | Measure-Object -Average).Average) }
    New-Result $Work $means[0] $means[1] $Target
}

function Measure-KeptMegabyte([scriptblock] $Load) {
    $before = [GC]::GetTotalMemory($true)
    $kept = & $Load
    ([GC]::GetTotalMemory($true) - $before) / 1MB
    [GC]::KeepAlive($kept)
}

# A time means nothing unless both sides did the same work.
function Assert-Same([object] $Ours, [object] $Peer) {
    if ($Ours -ne $Peer -or -not $Ours) { throw "Ours gave '$Ours' and the peer '$Peer'." }
}

function Import-Peer([string] $Path) {
    $xml = [xml]::new()
    $xml.Load($Path)
    , $xml
}
