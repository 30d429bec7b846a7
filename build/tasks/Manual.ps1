<#
.SYNOPSIS
Runs the commands of the README and the walk-throughs, and writes their output and their pictures into the manual.
It also writes the index of the cmdlets. It needs Chromium, as BrowserTest does.
.DESCRIPTION
The task Test fails while that output or the index is out of date.
#>
param()

Set-StrictMode -Version Latest

Invoke-Task Build
Invoke-Pwsh (Get-ProjectPath 'build/manual/Update-Manual.ps1')
