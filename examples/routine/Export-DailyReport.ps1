#Requires -Modules MsTools

<#
.SYNOPSIS
Writes the day's report, a report on its quality, and a workbook with one answer for each isolate, beside the day's results.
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

$stem = [IO.Path]::ChangeExtension($Path, [NullString]::Value)

# Rows that came while Excel held the file lie beside it, in "name (2).csv".
$parts = Get-ChildItem -LiteralPath (Get-Item -LiteralPath $Path).DirectoryName -Filter "$(Split-Path $Path -LeafBase)*.csv"
$listed = [Collections.Generic.HashSet[string]] [string[]] (Import-Csv -LiteralPath $parts.FullName).Path

# A spectrum in an archive has a path that goes on inside it.
$files = foreach ($file in $listed) {
    $archive = $file
    while ($archive -and -not (Test-Path -LiteralPath $archive)) { $archive = Split-Path $archive }
    ($archive -and (Test-Path -LiteralPath $archive -PathType Leaf)) ? $archive : $file
}

# As in the watch, a broken spectrum is reported and the rest go on.
$spectra = @(Import-Spectrum -LiteralPath $files -ErrorAction Continue | Where-Object { $listed.Contains($_.Path) })
$predictions = $spectra | Invoke-SpectrumClassifier -Model (Import-SpectrumModel -LiteralPath $LibraryPath) -ErrorAction Continue
$predictions | Export-SpectrumReport "$stem.html" -Force
$predictions | Merge-SpectrumPrediction -WarningAction Ignore | Export-SpectrumResult "$stem.xlsx" -Force
$spectra | Measure-SpectrumQuality | Export-SpectrumReport "$stem-quality.html" -Force
