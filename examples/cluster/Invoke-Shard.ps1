#Requires -Modules MsTools

<#
.SYNOPSIS
Applies a saved model, or a saved and fitted recipe, to one share of a folder.
.DESCRIPTION
It writes predictions.csv, features.csv or spectra.mzML into the destination folder, or nothing if the share is empty.
#>
param(
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory, ParameterSetName = 'Model')] [string] $Model,
    [Parameter(Mandatory, ParameterSetName = 'Recipe')] [string] $Recipe,
    [Parameter(Mandatory)] [int] $Shard,
    [Parameter(Mandatory)] [int] $ShardCount,
    [Parameter(Mandatory)] [string] $Destination,
    [string] $Pattern,

    # Only reports a spectrum that cannot be read or processed. Otherwise it fails the shard.
    [switch] $SkipBroken,

    [int] $ThrottleLimit = [Environment]::ProcessorCount
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$each = @{ ThrottleLimit = $ThrottleLimit; ErrorAction = $SkipBroken ? 'Continue' : 'Stop' }
$share = @{ LiteralPath = $Path; Shard = $Shard; ShardCount = $ShardCount } + ($Pattern ? @{ Pattern = $Pattern } : @{})

# The folder gets its name only when it is complete, so a killed shard never looks finished.
$unfinished = [IO.Directory]::CreateDirectory($ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath("$Destination.part"))
$unfinished.GetFiles() | Remove-Item -Force

if ($Model) {
    $predictions = Import-Spectrum @share @each | Invoke-SpectrumClassifier -Model (Import-SpectrumModel -LiteralPath $Model) @each
    if ($predictions) {
        $predictions | Export-Csv -LiteralPath "$unfinished/predictions.csv"
    }
}
else {
    $steps = Import-SpectrumRecipe -LiteralPath $Recipe
    if (-not $steps.IsFitted) {
        throw "Each shard would fit '$Recipe' in its own way. Fit it first, with Complete-Recipe.ps1."
    }

    $results = @(Import-Spectrum @share @each | Invoke-SpectrumRecipe $steps @each)
    if ($results -and $results[0] -is [MsTools.FeatureTable]) {
        $results | Export-FeatureTable "$unfinished/features.csv" -IncludeMetadata
    }
    elseif ($results) {
        $results | Export-Spectrum "$unfinished/spectra.mzML"
    }
}

$unfinished.MoveTo($unfinished.FullName -replace '\.part$')
