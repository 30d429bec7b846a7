<#
.SYNOPSIS
Times each job of Peers/Jobs.ps1 in turn with its peers, and checks that the answers agree.
#>
param(
    [string] $Job = '',

    # The median of this many rounds counts. One more comes first, to warm both sides.
    [int] $Round = 5
)

Set-StrictMode -Version Latest
$WarningPreference = 'SilentlyContinue'

if (-not $env:MSTOOLS_SHARED) {
    Write-Host 'MSTOOLS_SHARED is not set, so there are no public data to compare on.'
    return
}

Import-Module "$PSScriptRoot/BenchmarkTools.psm1", "$PSScriptRoot/Peers/PeerTools.psm1", "$PSScriptRoot/../../out/MsTools"
$folders = (Join-Path $env:MSTOOLS_SHARED 'data'), [IO.Directory]::CreateTempSubdirectory().FullName

function Invoke-Ours([hashtable] $Definition, [object] $Given) {
    if ($Definition['IsFirst']) {
        return Measure-NewProcess -Work "Import-Module `$module; `$result = $($Definition.Work)" -Answer $Definition.Answer
    }
    if ($Definition['BestOfFirst']) {
        $runs = "`$times = foreach (`$turn in 1..$($Definition.BestOfFirst)) { Measure-Command { `$result = $($Definition.Work) } }"
        $best = '($times.TotalSeconds | Measure-Object -Minimum).Minimum'
        $run = Measure-NewProcess -Prepare "Import-Module `$module; `$given = $($Definition.Given)" -Work $runs -Answer "$best; $($Definition.Answer)"
        return @{ Seconds = $run.Answer[0]; Answer = $run.Answer[1] }
    }
    $pipeline = [scriptblock]::Create($Definition.Work)
    $run = Measure-Work { & $pipeline }
    $result = $run.Result
    @{ Seconds = $run.Seconds; Answer = & ([scriptblock]::Create($Definition.Answer)) }
}

function Invoke-Theirs([hashtable] $Definition, [hashtable] $Peer, [hashtable] $Running) {
    if ($Definition['IsFirst']) {
        Stop-Peer $Running[$Peer.Script]
        $Running[$Peer.Script] = $null
    }
    $Running[$Peer.Script] ??= Start-Peer $Peer.Script $folders
    Invoke-Peer $Running[$Peer.Script] $Peer.Job
}

function Compare-Answer([double[]] $Ours, [double[]] $Theirs, [double] $Tolerance) {
    if ($Ours.Count -ne $Theirs.Count) {
        return "DIFFERENT: $($Ours.Count) values against $($Theirs.Count)"
    }
    $gap = 0.0
    for ($i = 0; $i -lt $Ours.Count; $i++) {
        $gap = [Math]::Max($gap, [Math]::Abs($Ours[$i] - $Theirs[$i]))
    }
    $detail = $Ours.Count -eq 1 ? '{0:F3} and {1:F3}' -f $Ours[0], $Theirs[0] : '{0} values within {1:G1}' -f $Ours.Count, $gap
    $gap -le $Tolerance ? $detail : "DIFFERENT: $detail"
}

function Measure-Job([hashtable] $Definition) {
    $given = if ($Definition['Given']) { & ([scriptblock]::Create($Definition.Given)) }
    $running = @{}
    try {
        $rounds = foreach ($turn in 0..$Round) {
            @{ Ours = Invoke-Ours $Definition $given; Theirs = @($Definition.Peers | ForEach-Object { Invoke-Theirs $Definition $_ $running }) }
        }
    }
    finally {
        $running.Values | ForEach-Object { Stop-Peer $_ }
    }

    $seconds = Get-Median $rounds[1..$Round].Ours.Seconds
    for ($index = 0; $index -lt $Definition.Peers.Count; $index++) {
        $theirs = @($rounds[1..$Round] | ForEach-Object { $_.Theirs[$index] })
        $missing = $theirs[-1]['Missing']
        $peerSeconds = $missing ? $null : (Get-Median $theirs.Seconds)
        [pscustomobject]@{
            Job         = $Definition.Name
            Seconds     = '{0:G3}' -f $seconds
            Peer        = $Definition.Peers[$index].Name
            PeerSeconds = '{0:G4}' -f $peerSeconds
            Ratio       = $missing ? '' : '{0:F1}' -f ($peerSeconds / $seconds)
            Must        = $Definition.Must
            Aim         = $Definition.Aim
            Answers     = $missing ?? (Compare-Answer $rounds[-1].Ours.Answer $theirs[-1].Answer $Definition.Tolerance)
        }
    }
}

try {
    $rows = @(& "$PSScriptRoot/Peers/Jobs.ps1" @folders | Where-Object { $_.Name -like "*$Job*" } | ForEach-Object { Measure-Job $_ })
}
finally {
    Remove-Item -LiteralPath $folders[1] -Recurse
}

if ($different = $rows | Where-Object Answers -CLike 'DIFFERENT*') {
    throw "Our answers differ from a peer's: $($different | Format-List | Out-String)"
}
$rows
