#Requires -Modules MsTools

<#
.SYNOPSIS
Satten et al. (2004): standardizes and denoises whole spectra, trains a random forest, and saves it.
.EXAMPLE
./Invoke-Satten.ps1 ./training ./forest.json
#>
param(
    # A folder with one folder of spectra for each class.
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $ModelPath
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$forest = Import-Spectrum -LiteralPath $Path -ClassFromFolder | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise | New-SpectrumForest
$forest | Export-SpectrumModel $ModelPath

# Each tree is tested on the samples that it did not draw, so the forest needs no separate validation.
[pscustomobject]@{
    OutOfBagError = $forest.OutOfBagError
    ImportantMz   = (Get-FeatureImportance -Model $forest -Top 5).Mz
}
