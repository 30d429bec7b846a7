<#
.SYNOPSIS
Checks the formatting, then compiles with the .NET analyzers on and every warning as an error.
#>
param()

Set-StrictMode -Version Latest

$solution = Get-ProjectPath 'MsTools.sln'
Invoke-Program dotnet 'build', $solution, '-p:Lint=true', '--nologo', '--verbosity', 'quiet'
Invoke-Program dotnet 'format', $solution, '--verify-no-changes', '--no-restore'
