<#
.SYNOPSIS
Builds the whole module into out/MsTools.
#>
param(
    # Leaves out the machine code for this system and processor. The module then runs anywhere, and its first pipeline is slower.
    [switch] $Portable
)

Set-StrictMode -Version Latest

$module = Get-ProjectPath 'out/MsTools'
if (Test-Path -LiteralPath $module) {
    Remove-Item -LiteralPath $module -Recurse -Force
}

$precompile = if (-not $Portable) { '-p:Precompile=true' }
Invoke-Program dotnet @('publish', (Get-ProjectPath 'src/MsTools.Commands'), '--output', "$module/bin", '--nologo', '--verbosity', 'quiet'; $precompile)
Invoke-Pwsh (Get-ProjectPath 'build/Complete-Module.ps1') $module
Write-Host "Built $module"
