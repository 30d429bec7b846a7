<#
.SYNOPSIS
Makes the pictures in docs/images from simulated spectra. It needs Chromium, as BrowserTest does.
#>
param()

Set-StrictMode -Version Latest

Invoke-Task Build
Invoke-Pwsh (Get-ProjectPath 'build/Save-Pictures.ps1') (Get-ProjectPath 'docs/images')
