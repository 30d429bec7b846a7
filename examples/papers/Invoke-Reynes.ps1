#Requires -Modules MsTools

<#
.SYNOPSIS
Reynès et al. (2008): trains a committee of a few peaks with thresholds, cross-validates it, and saves it.
.EXAMPLE
(./Invoke-Reynes.ps1 ./training ./committee.json).Rules
#>
param(
    # A folder with one folder of spectra for each class.
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $ModelPath,
    [int] $Generation = 1000
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$spectra = Import-Spectrum -LiteralPath $Path -ClassFromFolder
$committee = $spectra | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum |
    Find-SpectrumPeak | Group-PeakClass | New-StumpCommittee -Generation $Generation
$committee | Export-SpectrumModel $ModelPath

# It takes the raw spectra, because each fold must find its own peak classes.
$validation = $spectra | Measure-SpectrumClassifier -Model $committee -Fold 5

[pscustomobject]@{ Accuracy = $validation.Accuracy; Mz = $committee.Stumps.Mz; Rules = $committee.Rules }
