<#
.SYNOPSIS
Checks the formatting, then compiles with the .NET analyzers on and every warning as an error.
.DESCRIPTION
`dotnet csharpier format .` mends the formatting.
#>
param()

Set-StrictMode -Version Latest

Push-Location -LiteralPath (Get-ProjectPath)
try {
    Invoke-Program dotnet 'tool', 'restore', '--verbosity', 'quiet'
    Invoke-Program dotnet 'csharpier', 'check', '.'
    Invoke-Program dotnet 'build', 'MsTools.sln', '-p:Lint=true', '--nologo', '--verbosity', 'quiet'
    Invoke-Program dotnet 'format', 'style', 'MsTools.sln', '--verify-no-changes', '--no-restore'
}
finally {
    Pop-Location
}
