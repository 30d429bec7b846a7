<#
.SYNOPSIS
Builds the module, tests the core with xunit and the built module with Pester, and prints the total.
.DESCRIPTION
Tests on public data look for it in the folder that MSTOOLS_SHARED names. Without it they are skipped.
#>
param(
    # Runs only the xunit tests whose full name, and the Pester files whose name, contains this text.
    [string] $Filter,

    [ValidateSet('All', 'Core', 'Module')]
    [string] $Suite = 'All'
)

Set-StrictMode -Version Latest

$results = Get-ProjectPath 'artifacts/test-results'
Remove-Item -LiteralPath $results -Recurse -Force -ErrorAction Ignore
$null = New-Item -ItemType Directory -Path $results

# Runs the xunit tests that the condition selects, with any further arguments of dotnet test.
function Test-Core([string] $Name, [string] $Condition, [string[]] $Further = @()) {
    $selection = if ($Condition) { '--filter', $Condition }
    dotnet test (Get-ProjectPath 'tests/MsTools.Core.Tests') --configuration Release --nologo --verbosity quiet @selection @Further `
        --logger "trx;LogFileName=$Name.trx" --logger 'console;verbosity=minimal' --results-directory $results | Out-Host
    $broke = $LASTEXITCODE -ne 0
    if (-not (Test-Path -LiteralPath "$results/$Name.trx")) {
        throw 'The xunit tests did not run.'
    }

    $counts = ([xml](Get-Content -LiteralPath "$results/$Name.trx" -Raw)).TestRun.ResultSummary.Counters
    # A test host that crashes fails the run without failing any test.
    [pscustomobject]@{ Passed = [int]$counts.passed; Failed = [Math]::Max([int]$counts.failed, [int]$broke); Skipped = $counts.total - $counts.executed }
}

# The kernels take the widest vectors that the processor has, and users' processors have narrower ones too.
function Test-NarrowerVector {
    $kernels = (Get-KernelTestName | ForEach-Object { "FullyQualifiedName~$_" }) -join '|'
    foreach ($instructions in 'AVX512', 'AVX2') {
        Test-Core "without-$instructions" $kernels '--no-build', '--environment', "DOTNET_Enable$instructions=0"
    }
}

function Test-Module {
    Invoke-Task Build | Out-Host
    Invoke-Pwsh (Get-ProjectPath 'build/Invoke-ModuleTest.ps1') (Get-PesterPath), "$results/module.json", $Filter | Out-Host
    Get-Content -LiteralPath "$results/module.json" -Raw | ConvertFrom-Json
}

if (-not $env:MSTOOLS_SHARED) {
    Write-Warning 'MSTOOLS_SHARED is not set, so the tests on public data are skipped.'
}

$counts = @(
    if ($Suite -ne 'Module') { Test-Core core ($Filter ? "FullyQualifiedName~$Filter" : '') }
    if ($Suite -ne 'Module' -and -not $Filter) { Test-NarrowerVector }
    if ($Suite -ne 'Core') { Test-Module }
)
exit (Write-TestTotal $counts)
