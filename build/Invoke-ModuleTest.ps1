<#
.SYNOPSIS
Runs Pester tests, by default those of the module and of the examples, and saves the counts as JSON.
#>
param(
    [Parameter(Mandatory)] [string] $Pester,
    [Parameter(Mandatory)] [string] $ResultPath,
    [string] $Filter = '',
    [string[]] $Folder = ('tests/Module', 'examples')
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

$root = Split-Path $PSScriptRoot
$env:PSModulePath = (Join-Path $root 'out'), $env:PSModulePath -join [IO.Path]::PathSeparator
$folders = $Folder | ForEach-Object { Join-Path $root $_ } | Where-Object { Test-Path -LiteralPath $_ }
$files = @(Get-ChildItem -LiteralPath $folders -Recurse -Filter *.Tests.ps1 | Where-Object Name -Match $Filter)

$counts = @{ Passed = 0; Failed = 0; Skipped = 0 }
if ($files) {
    Import-Module $Pester
    $result = Invoke-Pester -Path $files.FullName -PassThru
    $counts = @{
        Passed  = $result.PassedCount
        Failed  = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
        Skipped = $result.SkippedCount
    }
}
$counts | ConvertTo-Json | Set-Content -LiteralPath $ResultPath
