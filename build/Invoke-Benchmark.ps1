<#
.SYNOPSIS
Runs one benchmark script in this new process, and prints its measures as a table.
#>
param([string] $Script)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

& $Script @args | Format-Table -AutoSize | Out-String -Width 220 | Write-Host
