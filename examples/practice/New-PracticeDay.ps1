#Requires -Modules MsTools

<#
.SYNOPSIS
Simulates a routine lab's files, and saves them as Bruker folders. The spectra are only named after bacteria.
.DESCRIPTION
The folder 'references' gets five strains each of five species, 'standard' the test standard of five days, and 'plate'
twelve isolates in duplicate. Among those are an empty spot, a swapped spot, a mixed culture and a species without references.
.EXAMPLE
./New-PracticeDay.ps1 ./day
#>
param([Parameter(Mandatory)] [string] $Path)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/BrukerFolder.psm1"

$known = 'Enterococcus faecalis', 'Escherichia coli', 'Klebsiella pneumoniae', 'Proteus mirabilis', 'Staphylococcus aureus'
$axis = @{ Maximum = 12000; PointCount = 8000; MarkerCount = 0 }
$species = $axis + @{ Class = $known + 'Stranger'; PeakCount = 5; ClassPeakCount = 35 }
$today = [datetime]'2026-03-06T09:00:00'

function New-Blank([int] $Number) { New-SimulatedSpectrum @axis -Class Blank -SampleCount 1 -FirstSample $Number -PeakCount 0 }

function New-Mixture([MsTools.Spectrum] $First, [MsTools.Spectrum] $Second) {
    $First, $Second | Set-SpectrumLabel -Class Mixed -Sample Mixed | Merge-Spectrum
}

# Five ribosomal proteins of E. coli, on a calibration that is off by this much.
function New-Standard([int] $Number, [double] $ErrorPpm) {
    $blank = New-Blank $Number
    $counts = $blank.Intensity.ToArray()
    $masses = $blank.Mz.ToArray()
    foreach ($mass in 5096.8, 5381.4, 6255.4, 7274.5, 10300.1) {
        $centre = $mass * (1 + $ErrorPpm / 1e6)
        $nearest = -bnot [Array]::BinarySearch($masses, $centre)
        foreach ($point in ($nearest - 40)..($nearest + 40)) {
            $widths = ($masses[$point] - $centre) / ($centre / 1200)
            $counts[$point] += 4000 * [Math]::Exp(-$widths * $widths / 2)
        }
    }
    $blank.WithIntensity($counts)
}

$references = New-SimulatedSpectrum @species -SampleCount 5 | Where-Object Class -In $known
for ($spot = 0; $spot -lt $references.Count; $spot++) {
    $folder = Join-Path $Path 'references' $references[$spot].Class "Strain$(101 + $spot)"
    Export-BrukerSpot $references[$spot] $folder (Get-SpotName $spot) 'References' $today.AddDays(-30)
}

$errorsPpm = 20, -60, 110, 390, 40
for ($day = 0; $day -lt $errorsPpm.Count; $day++) {
    $time = $today.AddDays($day + 1 - $errorsPpm.Count)
    Export-BrukerSpot (New-Standard ($day + 1) $errorsPpm[$day]) (Join-Path $Path 'standard' "Day$($day + 1)") H12 'Standard' $time
}

# Each species has four spots in a row, two for each of its isolates.
$spots = @(New-SimulatedSpectrum @species -SampleCount 2 -FirstSample 100 -ReplicateCount 2)
$spots[22] = New-Mixture $spots[4] $spots[16]
$spots[23] = New-Mixture $spots[5] $spots[17]
$spots[11] = $spots[13]
$spots[13] = New-Blank 100
for ($spot = 0; $spot -lt $spots.Count; $spot++) {
    $folder = Join-Path $Path 'plate' "Isolate$(501 + [Math]::Floor($spot / 2))"
    Export-BrukerSpot $spots[$spot] $folder (Get-SpotName $spot) 'Plate 7' $today
}

"Saved $($references.Count + $errorsPpm.Count + $spots.Count) simulated spectra."
