#Requires -Modules MsTools

<#
.SYNOPSIS
Saves a recipe with fitted values for all its steps. It reads the spectra only if a step has none yet.
#>
param(
    [Parameter(Mandatory)] [string] $Path,

    # The path of a saved recipe, or the name of a built-in one.
    [Parameter(Mandatory)] [string] $Recipe,

    [Parameter(Mandatory)] [string] $Destination,
    [string] $Pattern,
    [switch] $SkipBroken,
    [int] $ThrottleLimit = [Environment]::ProcessorCount
)

Set-StrictMode -Version Latest
$ErrorActionPreference = $SkipBroken ? 'Continue' : 'Stop'
$PSDefaultParameterValues = @{ '*-Spectrum*:ThrottleLimit' = $ThrottleLimit; '*-SpectrumRecipe:ErrorAction' = 'Stop' }
$labels = $Pattern ? @{ Pattern = $Pattern } : @{}

$steps = (Test-Path -LiteralPath $Recipe -PathType Leaf) ? (Import-SpectrumRecipe -LiteralPath $Recipe) : (Get-SpectrumRecipe $Recipe).Recipe
if (-not $steps.IsFitted) {
    $steps = Import-Spectrum -LiteralPath $Path @labels | Invoke-SpectrumRecipe $steps -ErrorAction $ErrorActionPreference | Select-Object -First 1
}
$steps | Export-SpectrumRecipe $Destination -Force
