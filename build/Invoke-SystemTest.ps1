<#
.SYNOPSIS
Runs one of the slow Pester files in tests/System, and fails unless all its tests pass.
#>
param(
    [Parameter(Mandatory)] [string] $Pester,
    [Parameter(Mandatory)] [string] $Path
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

Import-Module $Pester
$result = Invoke-Pester -Path $Path -Output Detailed -PassThru
exit [int]($result.Result -ne 'Passed' -or $result.PassedCount -eq 0)
