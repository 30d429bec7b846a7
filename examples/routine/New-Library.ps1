#Requires -Modules MsTools

<#
.SYNOPSIS
Builds a library from reference spectra, and saves it.
.EXAMPLE
./New-Library.ps1 ./references ./library.json
#>
param(
    # A folder with one folder of spectra for each species.
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $LibraryPath
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

Import-Spectrum -LiteralPath $Path -ClassFromFolder |
    ConvertTo-TransformedSpectrum | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline | Find-SpectrumPeak |
    New-SpectrumLibrary | Export-SpectrumModel $LibraryPath
