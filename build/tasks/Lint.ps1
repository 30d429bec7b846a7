<#
.SYNOPSIS
Checks the formatting, then compiles with the .NET analyzers on and every warning as an error.
Then it checks the formatting, the style and the types of the pages' JavaScript, which takes Node.js 20 or later.
.DESCRIPTION
`dotnet csharpier format .` and `npm run format` mend the formatting.
#>
param()

Set-StrictMode -Version Latest

Push-Location -LiteralPath (Get-ProjectPath)
try {
    Invoke-Program dotnet 'tool', 'restore', '--verbosity', 'quiet'
    Invoke-Program dotnet 'csharpier', 'check', '.'
    Invoke-Program dotnet 'build', 'MsTools.sln', '-p:Lint=true', '--nologo', '--verbosity', 'quiet'
    Invoke-Program dotnet 'format', 'style', 'MsTools.sln', '--verify-no-changes', '--no-restore'
    Invoke-Program npm 'ci', '--no-audit', '--no-fund', '--loglevel', 'error'
    Invoke-Program npm 'run', '--silent', 'lint'
}
finally {
    Pop-Location
}
