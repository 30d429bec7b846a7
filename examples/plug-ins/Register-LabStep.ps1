<#
.SYNOPSIS
Registers two plug-in steps: SpikeRemoval, written in C#, and MinimumPeakCount, a PowerShell class.
.DESCRIPTION
Run it once in each session, before you use the steps or load a recipe or model that holds them.
.EXAMPLE
./Register-LabStep.ps1
$model = Import-Spectrum ./training -ClassFromFolder | Invoke-SpectrumStep SpikeRemoval -Parameter @{ Factor = 4 } |
    Remove-SpectrumBaseline | Find-SpectrumPeak | Invoke-SpectrumStep MinimumPeakCount | Group-PeakClass | New-SpectrumForest
#>
[CmdletBinding()]
param()

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

Import-Module MsTools

# Naming any assembly replaces the default references, so those that the step uses are named too.
Add-Type -LiteralPath "$PSScriptRoot/SpikeRemoval.cs" -ReferencedAssemblies ([MsTools.Spectrum].Assembly.Location), System.Runtime
Register-SpectrumStep -Type ([MyLab.SpikeRemoval])

& "$PSScriptRoot/MinimumPeakCount.ps1"
