<#
.SYNOPSIS
Saves one figure and one picture of the workbench, both of simulated spectra.
#>
param([Parameter(Mandatory)] [string] $Folder)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

Import-Module (Join-Path $PSScriptRoot '..' 'tests' 'Browser' 'Browser.psm1')
$null = New-Item -ItemType Directory -Path $Folder -Force

$spectra = New-SimulatedSpectrum -Class Case, Control -SampleCount 12 -PeakCount 35 -ClassPeakCount 4 -Maximum 10000 -PointCount 6000
$processed = $spectra | ConvertTo-TransformedSpectrum | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline | Find-SpectrumPeak
$processed[0], $processed[-1] | Export-SpectrumPlot (Join-Path $Folder 'mirror.svg') -Kind Mirror -Title 'Two simulated spectra and their peaks' -Force

$workbench = Start-Workbench $spectra @{ Recipe = $processed[0].Recipe }
try {
    Start-Browser -Width 1280 -Height 820
    Open-Page $workbench.Address
    Invoke-Click '#steps li:nth-child(3) .title'
    Wait-Redraw
    Save-Screenshot (Join-Path $Folder 'workbench.png')
}
finally {
    Stop-Browser
    Stop-Workbench $workbench
}
Write-Host "Saved the pictures in $Folder"
