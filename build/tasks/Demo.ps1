<#
.SYNOPSIS
Builds the module, trains a classifier, tests it on spectra that it has not seen, and writes a report.
#>
param(
    # A folder with one subfolder of spectra for each class. Without it the spectra are simulated.
    [string] $Path,

    # Where the model, the report and any simulated spectra go.
    [string] $Destination = (Get-ProjectPath 'out/demo')
)

Set-StrictMode -Version Latest

if ($Path -and -not (Test-Path -LiteralPath $Path -PathType Container)) {
    throw "'$Path' is not a folder. Give a folder that has one subfolder of spectra for each class."
}

Invoke-Task Build
$source = if ($Path) { '-Path', (Convert-Path -LiteralPath $Path) }
Invoke-Pwsh (Get-ProjectPath 'build/Invoke-Demo.ps1') @('-Destination', $Destination; $source)
