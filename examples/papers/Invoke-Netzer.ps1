#Requires -Modules MsTools

<#
.SYNOPSIS
Netzer et al. (KD3): cleans, aligns and merges replicates, and lists the few masses that tell the classes apart.
.EXAMPLE
./Invoke-Netzer.ps1 ./training | Export-Csv ./markers.csv
#>
param(
    # A folder with one folder of spectra for each class.
    [Parameter(Mandatory)] [string] $Path,

    # Finds the sample in a path. This one takes patient7_1.csv and patient7_2.csv as replicates.
    [string] $Pattern = '(?<sample>.+)[-_]\d+\.\w+$'
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# The AUCs come from the samples that chose the markers. Confirm a marker on new ones.
Import-Spectrum -LiteralPath $Path -ClassFromFolder -Pattern $Pattern | Invoke-SpectrumRecipe KD3 |
    Find-SpectrumBiomarker | Select-Object Mz, Class, IsHigher, PValue, FalseDiscoveryRate, Auc, PanelAuc
