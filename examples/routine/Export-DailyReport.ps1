#Requires -Modules MsTools

<#
.SYNOPSIS
Writes an HTML report beside one day's results.
.DESCRIPTION
A report shows more than the CSV file holds, so the spectra are identified again: they must still be where they were.
A file that the results list twice, as after a restart, is in the report once.
.EXAMPLE
./Export-DailyReport.ps1 "./results/$(Get-Date -Format yyyy-MM-dd).csv" ./library.json
#>
param(
    # A file that Start-Identification.ps1 wrote.
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $LibraryPath
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

Import-Spectrum -LiteralPath (Import-Csv -LiteralPath $Path).Path |
    Invoke-SpectrumClassifier -Model (Import-SpectrumModel -LiteralPath $LibraryPath) |
    Export-SpectrumReport ([IO.Path]::ChangeExtension($Path, 'html')) -Title "Identifications of $(Split-Path $Path -LeafBase)" -Force
