#Requires -Modules MsTools

<#
.SYNOPSIS
Lists the spectra of a batch that are unreadable, empty, clipped, poor or copies, and sets the exit code.
.DESCRIPTION
The exit code is 0 if the batch passes, and 2 if too many spectra fail or there are none. PowerShell gives 1 if the
check itself could not run.
.EXAMPLE
pwsh -File ./Test-Batch.ps1 ./today -MaximumFailed 0.05
#>
param(
    [Parameter(Mandatory)] [string] $Path,

    # The share of the batch that may fail.
    [ValidateRange(0.0, 1.0)] [double] $MaximumFailed = 0.1,

    # The fewest clear peaks, ten times the noise. The other limits compare within the batch, and miss one that is bad throughout.
    [int] $MinimumPeakCount = 10
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$spectra = @(Import-Spectrum -LiteralPath (Convert-Path -LiteralPath $Path) -ErrorAction SilentlyContinue -ErrorVariable unreadable)

# Clipping shows only in raw spectra, and the quality of the peaks only without the baseline.
$sound, $faulty = @($spectra | Measure-SpectrumQuality).Where({ $_.IsUsable }, 'Split')
$lists, $profiles = @($sound | ForEach-Object Spectrum).Where({ $_.IsCentroided }, 'Split')
$peaks = @($lists; $profiles | Remove-SpectrumBaseline | Find-SpectrumPeak -SignalToNoise 10) | Measure-SpectrumQuality

$failed = @(
    $unreadable | ForEach-Object { [pscustomobject]@{ Name = Split-Path $_.TargetObject -Leaf; Reason = "$_" } }
    @($faulty) + @($peaks) | Where-Object { -not $_.IsUsable -or $_.PeakCount -lt $MinimumPeakCount } |
        ForEach-Object { [pscustomobject]@{ Name = $_.Name; Reason = $_.Reason ?? "It has only $($_.PeakCount) clear peaks." } }
)
$failed

$total = $spectra.Count + $unreadable.Count
$passes = $total -gt 0 -and $failed.Count / $total -le $MaximumFailed
Write-Host "The batch $($passes ? 'passes' : 'fails'): $($failed.Count) of $total spectra are not usable."
exit ($passes ? 0 : 2)
