<#
.SYNOPSIS
Builds the module, and tests the workbench and the reports in a headless Chromium.
.DESCRIPTION
On Debian and Ubuntu it installs Chromium and its driver if they are missing. Elsewhere it says what to install.
#>
param(
    # Runs only the files of tests/Browser whose name contains this text.
    [string] $Filter
)

Set-StrictMode -Version Latest

Invoke-Task Build
$result = Get-ProjectPath 'artifacts/browser-test.json'
Invoke-Pwsh (Get-ProjectPath 'build/Invoke-ModuleTest.ps1') (Get-PesterPath), $result, $Filter, '-Folder', 'tests/Browser'
$counts = Get-Content -LiteralPath $result -Raw | ConvertFrom-Json
Write-Host "In the browser, $($counts.Passed) tests passed and $($counts.Failed) failed."
if ($counts.Failed -gt 0 -or $counts.Passed -eq 0) {
    exit 1
}
