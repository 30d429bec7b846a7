<#
.SYNOPSIS
Installs the package, and the last commit from a clone, each in an empty home folder, and runs the main job with both.
.DESCRIPTION
The clone downloads its packages anew, as on a new machine. It cannot run on Windows, where a home folder cannot be faked.
#>
param()

Set-StrictMode -Version Latest

if ($IsWindows) {
    throw 'On Windows this would install into your own profile. Run it on Linux or macOS.'
}

Invoke-Task Package
Invoke-Pwsh (Get-ProjectPath 'build/Invoke-SystemTest.ps1') (Get-PesterPath), (Get-ProjectPath 'tests/System/Install.Tests.ps1')
