<#
.SYNOPSIS
Does the main job in the current folder with whichever MsTools is installed, and prints what came of it as JSON.
#>
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# There is no Import-Module: an installed module must load by itself.
$design = @{ ClassPeakCount = 8; PointCount = 8000 }
New-SimulatedSpectrum @design -SampleCount 8 | Group-Object Class | ForEach-Object { $_.Group | Export-Spectrum "./training/$($_.Name)" -Format Csv }
New-SimulatedSpectrum @design -SampleCount 3 -FirstSample 100 | Export-Spectrum ./today

$model = Import-Spectrum ./training -ClassFromFolder |
    ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise |
    Find-SpectrumPeak | Group-PeakClass | New-StumpCommittee
$model | Export-SpectrumModel ./model.json
$predictions = Import-Spectrum ./today | Invoke-SpectrumClassifier -Model (Import-SpectrumModel ./model.json)
Import-Spectrum ./today | Measure-SpectrumClassifier -Model $model | Export-SpectrumReport ./report.html

@{
    Folder    = (Get-Module MsTools).ModuleBase
    Predicted = $predictions.PredictedClass
    Report    = (Get-Content ./report.html -Raw).Contains('Plotly, Inc.')
    Example   = @((Get-Help Import-Spectrum).examples.example)[0].code
    About     = "$(Get-Help about_MsTools)"
} | ConvertTo-Json -Compress
