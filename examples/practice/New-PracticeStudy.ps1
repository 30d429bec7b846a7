#Requires -Modules MsTools

<#
.SYNOPSIS
Simulates a study of resistant and susceptible isolates, and saves it as Bruker folders.
.DESCRIPTION
The folder 'training' gets 24 isolates of each class, in triplicate, and 'today' gets four new isolates without labels.
Four peaks differ between the classes, and the script says which.
.EXAMPLE
./New-PracticeStudy.ps1 ./study
#>
param([Parameter(Mandatory)] [string] $Path)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/BrukerFolder.psm1"

$design = @{ Class = 'Resistant', 'Susceptible'; PeakCount = 40; MarkerCount = 4; Maximum = 12000; PointCount = 8000 }
$firstDay = [datetime]'2026-03-02T09:00:00'
$plateCount = 3

# Each day's plate gets isolates of both classes, so that the day cannot pass for the class.
$training = New-SimulatedSpectrum @design -SampleCount 24 -ReplicateCount 3
$spotsUsed = [int[]]::new($plateCount)
foreach ($spectrum in $training) {
    $number = [int]($spectrum.Sample -replace '\D')
    $plate = $number % $plateCount
    $folder = Join-Path $Path 'training' $spectrum.Class ('{0}{1:D2}' -f $spectrum.Class[0], $number)
    Export-BrukerSpot $spectrum $folder (Get-SpotName $spotsUsed[$plate]) "Plate $($plate + 1)" $firstDay.AddDays($plate)
    $spotsUsed[$plate]++
}

$today = New-SimulatedSpectrum @design -SampleCount 2 -FirstSample 100
for ($spot = 0; $spot -lt $today.Count; $spot++) {
    Export-BrukerSpot $today[$spot] (Join-Path $Path 'today' "New$($spot + 1)") (Get-SpotName $spot) 'Plate 4' $firstDay.AddDays(7)
}

"Saved $($training.Count + $today.Count) simulated spectra. The classes differ at m/z $($training[0].Metadata.Markers)."
