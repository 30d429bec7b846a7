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

$listed = [Collections.Generic.HashSet[string]] [string[]] (Import-Csv -LiteralPath $Path).Path

# A spectrum in an archive has a path that goes on inside it.
$files = foreach ($file in $listed) {
    $archive = $file
    while ($archive -and -not (Test-Path -LiteralPath $archive)) { $archive = Split-Path $archive }
    ($archive -and (Test-Path -LiteralPath $archive -PathType Leaf)) ? $archive : $file
}

# As in the watch, a broken spectrum is reported and the rest go on.
Import-Spectrum -LiteralPath $files -ErrorAction Continue | Where-Object { $listed.Contains($_.Path) } |
    Invoke-SpectrumClassifier -Model (Import-SpectrumModel -LiteralPath $LibraryPath) -ErrorAction Continue |
    Export-SpectrumReport ([IO.Path]::ChangeExtension($Path, 'html')) -Title "Identifications of $(Split-Path $Path -LeafBase)" -Force
