<#
.SYNOPSIS
Builds the whole module into out/MsTools.
#>
param()

Set-StrictMode -Version Latest

$module = Get-ProjectPath 'out/MsTools'
if (Test-Path -LiteralPath $module) {
    Remove-Item -LiteralPath $module -Recurse -Force
}

Invoke-Program dotnet 'publish', (Get-ProjectPath 'src/MsTools.Commands'), '--output', "$module/bin", '--nologo', '--verbosity', 'quiet'
Invoke-Pwsh (Get-ProjectPath 'build/Complete-Module.ps1') $module
Write-Host "Built $module"
