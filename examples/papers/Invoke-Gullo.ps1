#Requires -Modules MsTools

<#
.SYNOPSIS
Gullo et al. (MaSDA): describes each spectrum by a short series of slopes, clusters these by time warping, and writes a report.
.EXAMPLE
(./Invoke-Gullo.ps1 ./training ./clusters.html -Count 3).Assignments
#>
param(
    # A folder with one folder of spectra for each class. The classes only serve to score the clusters.
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $ReportPath,
    [Parameter(Mandatory)] [int] $Count
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$segmented = Import-Spectrum -LiteralPath $Path -ClassFromFolder |
    ConvertTo-TransformedSpectrum | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline | ConvertTo-SpectrumSegment
$clustering = $segmented | Group-Spectrum -Distance Dtw -Count $Count
$clustering | Export-SpectrumReport $ReportPath

[pscustomobject]@{
    Compression = ($segmented | Measure-Object Compression -Average).Average
    FMeasure    = $clustering.FMeasure
    Assignments = $clustering.Assignments
}
