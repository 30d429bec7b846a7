#Requires -Version 7.6

<#
.SYNOPSIS
Runs one of the tasks in build/tasks. Each task describes itself and its parameters at the top of its file.
.EXAMPLE
dotnet dnx powershell ./build.ps1 Demo
.EXAMPLE
dotnet dnx powershell ./build.ps1 Test -Filter Forest
#>
param([string] $Task = 'Build')

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$tasks = Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot 'build' 'tasks') -Filter *.ps1
$script = $tasks | Where-Object BaseName -EQ $Task
if (-not $script) {
    throw "There is no task '$Task'. Choose one of: $($tasks.BaseName -join ', ')."
}

Import-Module (Join-Path $PSScriptRoot 'build' 'BuildTools.psm1') -Force
& $script.FullName @args
exit [int](-not $?)
