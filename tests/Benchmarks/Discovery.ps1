<#
.SYNOPSIS
Measures the search of a large library and the growth of hierarchical clustering, with the module in out/MsTools.
.DESCRIPTION
Each measure is a ratio that must not exceed its limit. Times are the processor time of the least of several runs on
one thread, which other work on the machine hardly changes.
#>
[CmdletBinding()]
param()

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/BenchmarkTools.psm1", "$PSScriptRoot/../../out/MsTools"

function Measure-Cost([scriptblock] $Job, [int] $RunCount = 3) {
    $runs = foreach ($run in 1..$RunCount) {
        [GC]::Collect()
        $time, $bytes = [Environment]::CpuUsage.TotalTime, [GC]::GetTotalAllocatedBytes($true)
        $null = & $Job
        [pscustomobject]@{ Seconds = ([Environment]::CpuUsage.TotalTime - $time).TotalSeconds; Bytes = [GC]::GetTotalAllocatedBytes($true) - $bytes }
    }
    $runs | Sort-Object Seconds | Select-Object -First 1
}

function Write-Measure([string] $Job, [double] $Measured, [double] $Limit) {
    [pscustomobject]@{ Job = $Job; Measured = [Math]::Round($Measured, 2); Limit = $Limit }
}

function Measure-Library([string] $Kind, [int] $SharedPeaks) {
    $design = @{ ClassCount = 10000; SampleCount = 1; PeakCount = $SharedPeaks; ClassPeakCount = 80 - $SharedPeaks; MarkerCount = 0 }
    $prepare = {
        $input | ConvertTo-TransformedSpectrum -ThrottleLimit 1 | ConvertTo-SmoothedSpectrum -ThrottleLimit 1 | Remove-SpectrumBaseline -ThrottleLimit 1 |
            ConvertTo-NormalizedSpectrum -ThrottleLimit 1 | Find-SpectrumPeak -ThrottleLimit 1
    }

    # The library is made of the true peak lists, as 10,000 profiles would take 1.6 GB. The queries have found peaks.
    $toPeakList = { New-Spectrum -Mz $_.Peaks.Mz -Intensity $_.Peaks.Intensity -Class $_.Class -Name $_.Name -Centroided }
    $library = New-SimulatedSpectrum @design -Centroided | New-SpectrumLibrary -WarningAction Ignore
    $raw = New-SimulatedSpectrum @design -FirstSample 2 | Select-Object -First 300
    $queries = $raw | Remove-SpectrumBaseline | Find-SpectrumPeak | ForEach-Object $toPeakList

    $wrong = @($queries | Invoke-SpectrumClassifier -Model $library | Where-Object { $_.PredictedClass -ne $_.Class })
    if ($wrong.Count -gt 0.02 * $queries.Count) {
        throw "$($wrong.Count) of $($queries.Count) queries were not identified, so their time says nothing."
    }

    $search = Measure-Cost { $queries | Invoke-SpectrumClassifier -Model $library -ThrottleLimit 1 }

    # The first runs also pay for compiling the steps, which would flatter the ratio.
    $preprocessing = Measure-Cost { $raw | & $prepare } -RunCount 10
    Write-Verbose "$Kind entries: $($search.Seconds) s to search, $($preprocessing.Seconds) s to preprocess"
    Write-Measure "Query of 10,000 $Kind entries / its preprocessing" ($search.Seconds / $preprocessing.Seconds) 5
}

# Each side runs in a process of its own, whose peak memory is then that side's.
function Measure-LibraryTest {
    $design = @{ ClassCount = 5000; SampleCount = 1; PeakCount = 0; ClassPeakCount = 80; MarkerCount = 0; Centroided = $true }
    $folder = [IO.Directory]::CreateTempSubdirectory().FullName
    try {
        New-SimulatedSpectrum @design | New-SpectrumLibrary -WarningAction Ignore | Export-SpectrumModel "$folder/library.json"
        New-SimulatedSpectrum @design -FirstSample 2 | Select-Object -First 2000 | Export-Spectrum "$folder/queries.mzML"
        $predicting, $testing = 'Invoke-SpectrumClassifier', 'Measure-SpectrumClassifier' | ForEach-Object {
            $work = "Import-Module `$module; `$result = Import-Spectrum $(Format-Literal "$folder/queries.mzML") | $_ $(Format-Literal "$folder/library.json")"
            Measure-NewProcess -Work $work -Answer 0
        }
    }
    finally {
        Remove-Item $folder -Recurse
    }
    Write-Verbose "Predicting: $($predicting.Seconds) s and $($predicting.Megabytes) MB"
    Write-Measure 'Test of 5,000 classes / its 2,000 predictions: time' ($testing.Seconds / $predicting.Seconds) 2
    Write-Measure 'Test of 5,000 classes / its 2,000 predictions: memory' ($testing.Megabytes / $predicting.Megabytes) 2
}

# Four times the spectra cost 4^2 times as much if the growth is quadratic, and 4^3 if it is cubic.
# The limit on time leaves room for the caches, which hold the small matrix and not the large one.
function Measure-Clustering {
    $spectra = New-SimulatedSpectrum -ClassCount 10 -SampleCount 500 -ClassPeakCount 10 -PointCount 500 -Resolution 100
    $quarter = $spectra[(0..1249).ForEach({ 4 * $_ })]
    $small, $large = $quarter, $spectra | ForEach-Object { $set = $_; Measure-Cost { Group-Spectrum $set -Count 10 -ThrottleLimit 1 } }
    Write-Verbose "Clustering: $($small.Seconds) s and $($large.Seconds) s, $($small.Bytes) and $($large.Bytes) bytes"
    Write-Measure 'Clustering 1,250 to 5,000 spectra: exponent of time' ([Math]::Log($large.Seconds / $small.Seconds, 4)) 2.25
    Write-Measure 'Clustering 1,250 to 5,000 spectra: exponent of memory' ([Math]::Log($large.Bytes / $small.Bytes, 4)) 2
}

Measure-Library 'unrelated' -SharedPeaks 0
Measure-Library 'related' -SharedPeaks 60
Measure-LibraryTest
Measure-Clustering
