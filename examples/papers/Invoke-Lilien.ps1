#Requires -Modules MsTools

<#
.SYNOPSIS
Lilien et al. (2003): tests Q5 on many random splits, beside a control with shuffled labels, and writes a report.
.EXAMPLE
./Invoke-Lilien.ps1 ./training ./q5.html
#>
param(
    # A folder with one folder of spectra for each class.
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $ReportPath,
    [int] $Split = 1000
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$spectra = Import-Spectrum -LiteralPath $Path -ClassFromFolder
$trial = @{ Model = $spectra | New-SpectrumDiscriminant; Split = $Split; TrainFraction = 0.75 }

$validation = $spectra | Measure-SpectrumClassifier @trial
$validation | Export-SpectrumReport $ReportPath
$control = $spectra | Measure-SpectrumClassifier @trial -ShuffleLabel -Threshold 0

[pscustomobject]@{
    Classified             = $validation.Classified
    AccuracyWhenClassified = $validation.AccuracyWhenClassified
    ShuffledAccuracy       = $control.Accuracy
}
