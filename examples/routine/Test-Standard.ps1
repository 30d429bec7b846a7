#Requires -Modules MsTools

<#
.SYNOPSIS
Checks the spectra of the standard, draws the control chart of all days, and fails unless the newest has passed.
.EXAMPLE
./Test-Standard.ps1 ./standards ./results
#>
param(
    # The folder in which the standard's spectra of all days are kept.
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $Destination,

    # The default is five ribosomal proteins of Escherichia coli. Take the masses from your standard's certificate.
    [double[]] $Standard = @(5096.8, 5381.4, 6255.4, 7274.5, 10300.1),
    [MsTools.MassTolerance] $Tolerance = '300ppm'
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$checks = @(Import-Spectrum -LiteralPath $Path | Test-SpectrumCalibration -Standard $Standard -Tolerance $Tolerance |
        Sort-Object { $_.Metadata['AcquiredAt'] }, Path)
$checks | Export-SpectrumReport "$Destination/calibration.html" -Force
$checks[-1]
if (-not $checks[-1].Passed) {
    throw "The standard has failed, so run no samples yet. $($checks[-1])"
}
