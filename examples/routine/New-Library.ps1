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

# The first word of a folder's name is the genus, which a spectrum can get when its species is in doubt.
Import-Spectrum -LiteralPath $Path -ClassFromFolder | Set-SpectrumLabel -Metadata @{ genus = { ($_.Class -split '[ _]')[0] } } |
    New-SpectrumLibrary -Taxon genus | Export-SpectrumModel $LibraryPath
