# Saves again and again in this one process, with strace attached to its thread to make system calls fail.
# Each run gives an object that says what was reported and what the folder then held.
$ErrorActionPreference = 'Stop'
$work = (New-Item -ItemType Directory work).FullName
$log = Join-Path $PWD.ProviderPath trace
$thread = Split-Path -Leaf (Get-Item /proc/thread-self).Target
$edit = { $_ | Set-HxValue new }

# PowerShell searches the whole PATH each time that a program is called by its bare name.
Set-Alias sh /bin/sh
$saves = @{
    replace = { Edit-HxDocument $work/a.xml $edit -Backup }
    inPlace = { Edit-HxDocument $work/linked.xml $edit }
    link    = { Edit-HxDocument $work/link.xml $edit }
    create  = { ConvertFrom-HxXml '<r>new</r>' | Export-HxDocument $work/new.xml }
    joint   = { Edit-HxDocument $work/a.xml, $work/b.xml $edit -AllOrNothing -Backup }
}

function Invoke-Save([string] $Save, [string[]] $Option) {
    sh -c 'cd work; rm -f * .*.tmp; for f in a b linked; do printf "<r>0</r>" >$f.xml; done; ln linked.xml other.xml; ln -s b.xml link.xml
        chmod 640 a.xml; setfacl -m u:4321:rw a.xml'
    $tracer = $null
    if ($Option) {
        $start = [Diagnostics.ProcessStartInfo]::new('strace', "-p $thread -y -o `"$log`" $Option")
        $start.RedirectStandardError = $true
        $tracer = [Diagnostics.Process]::Start($start)
        if (($said = $tracer.StandardError.ReadLine()) -notlike '*attached*') { throw "strace did not attach: $said" }
    }
    $id = $message = ''
    try { $message = (& $saves[$Save] 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] }) -join ' ' }
    catch { $id, $message = $_.FullyQualifiedErrorId.Split(',')[0], "$_" }
    if ($tracer) { $tracer.Kill(); $tracer.WaitForExit(); $tracer.Dispose() }

    $state = sh -c 'cd work; export LC_ALL=C; grep -s "" * .*.tmp; getfacl -cn a.xml; readlink link.xml; find . -type f -empty'
    [pscustomobject] @{
        Save    = $Save
        Fault   = if ($tracer) { "$([IO.File]::ReadAllLines($log) -like '*(INJECTED)')" } else { '' }
        Id      = $id
        Message = $message
        State   = ($state -replace '\.\d{8}-\d{6}\.bak', '.bak' -replace '\.\w{8}\.\w{3}\.tmp', '.tmp' -replace '</?r>') -join ' '
    }
}

# Fails each call that touches the folder, one at a time.
function Invoke-EachFault([string] $Save) {
    $null = Invoke-Save $Save '-e', 'trace=%file,%desc'
    $counts = @{}
    foreach ($line in [IO.File]::ReadAllLines($log) -match '^\w+\(') {
        $call = $line.Split('(')[0]
        $counts[$call]++
        if ($line.Contains($work)) { Invoke-Save $Save '-e', "trace=$call", '-e', "inject=${call}:error=EIO:when=$($counts[$call])" }
    }
}

# A first run loads all that the later ones need, so that their calls can be counted.
$results = @{ Clean = @($saves.Keys | ForEach-Object { Invoke-Save $_ }) }
$results.Each = @('inPlace', 'link', 'create', 'joint' | ForEach-Object { Invoke-EachFault $_ })
foreach ($case in $args) {
    $save, $faults = -split $case
    $results[$case] = Invoke-Save $save ($faults | ForEach-Object { '-e', "inject=$_" })
}
$results | ConvertTo-Json -Depth 3
