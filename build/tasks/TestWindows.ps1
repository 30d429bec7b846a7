<#
.SYNOPSIS
Runs the Pester tests on the portable module, and the xunit tests, in the Windows builds of PowerShell and .NET, under Wine.
.DESCRIPTION
It installs Wine if it is missing. On Windows itself, use the task Test.
#>
param(
    # Runs only the Pester files whose name contains one of these texts, with commas between them. Core names the xunit tests.
    [string] $Filter = '',

    # How long one file may take.
    [int] $Minutes = 15
)

Set-StrictMode -Version Latest
Import-Module (Get-ProjectPath 'build/Platforms.psm1')

$wine = Initialize-Wine
$pwsh = Join-Path (Get-PowerShellFolder win) 'pwsh.exe'
$pester = Get-PesterPath
Invoke-Task Build -Portable

$results = Get-ProjectPath 'artifacts/test-results/windows'
Remove-Item -LiteralPath $results -Recurse -Force -ErrorAction Ignore
$null = New-Item -ItemType Directory -Path $results

# Each file has a process of its own, so that one that hangs costs only itself.
$files = Get-ChildItem -LiteralPath (Get-ProjectPath 'tests/Module'), (Get-ProjectPath 'examples') -Recurse -Filter *.Tests.ps1
$counts = @(foreach ($name in $files.Name | Where-Object { $_ -match $Filter.Replace(',', '|') }) {
    $paths = (Get-ProjectPath 'build/Invoke-ModuleTest.ps1'), $pester, "$results/$name.json" | ForEach-Object { ConvertTo-WinePath $_ }
    $command = @($pwsh, '-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass', '-File') + $paths + "^$name"
    Invoke-Wine $wine $Minutes "$results/$name.log" $command
    Read-TestCount "$results/$name.json"
})

if (-not $Filter -or 'Core' -in $Filter.Split(',')) {
    $runner, $tests = Get-CoreTestProgram win-x64
    Invoke-Wine $wine $Minutes "$results/core.log" $runner, (ConvertTo-WinePath $tests), '-nocolor', '-xml', (ConvertTo-WinePath "$results/core.xml")
    $counts += Read-CoreTestCount "$results/core.xml"
}
exit (Write-TestTotal $counts)
