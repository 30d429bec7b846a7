<#
.SYNOPSIS
Runs the seeded round trips and mutation tests of the readers, models and recipes with many more cases than Test does.
.DESCRIPTION
Each damaged file must give a result or one of our own errors. A failure names its case, which is the same in every run.
#>
param(
    # How many times the usual number of cases to run.
    [ValidateRange(1, 100000)]
    [int] $Factor = 40
)

Set-StrictMode -Version Latest

$env:MSTOOLS_FUZZ = $Factor
try {
    Invoke-Program dotnet 'test', (Get-ProjectPath 'tests/MsTools.Core.Tests'), '--configuration', 'Release', '--nologo',
        '--filter', 'FullyQualifiedName~MutationTests|FullyQualifiedName~What_is_written_comes_back_exactly'
}
finally {
    Remove-Item Env:MSTOOLS_FUZZ
}
