<#
.SYNOPSIS
Runs the Arm build of PowerShell under QEMU: saved models must give the same answers, and the vector kernels the right ones.
.DESCRIPTION
It installs QEMU if it is missing. On an Arm machine, use the task Test.
#>
param(
    # Runs the Pester files whose name contains one of these texts, with commas between them.
    [string] $Filter = 'Version,Kernels',

    # How long the tests may take.
    [int] $Minutes = 30
)

Set-StrictMode -Version Latest
Import-Module (Get-ProjectPath 'build/Platforms.psm1')

$qemu = Initialize-Qemu
$pester = Get-PesterPath
Invoke-Task Build -Portable

# The tool has no launcher of its own for Arm.
$pwsh = Get-ProjectPath 'artifacts/platforms/linux-arm64/powershell'
Remove-Item -LiteralPath $pwsh -Recurse -Force -ErrorAction Ignore
Copy-Item -LiteralPath (Get-PowerShellFolder unix) $pwsh -Recurse
Copy-Item -LiteralPath (Get-Launcher linux-arm64 pwsh) $pwsh -Force

$result = Join-Path (New-Item -ItemType Directory (Get-ProjectPath 'artifacts/test-results') -Force) 'arm.json'
Remove-Item -LiteralPath $result -ErrorAction Ignore
$tests = (Get-ProjectPath 'build/Invoke-ModuleTest.ps1'), $pester, $result, $Filter.Replace(',', '|')
Invoke-WithEnvironment $qemu $Minutes (@('qemu-aarch64', "$pwsh/pwsh", '-NoProfile', '-NonInteractive', '-File') + $tests) | Out-Host

$runner, $library = Get-CoreTestProgram linux-arm64
$kernels = [IO.Path]::ChangeExtension($result, 'xml')
Remove-Item -LiteralPath $kernels -ErrorAction Ignore
$chosen = Get-KernelTestName | ForEach-Object { '-method', "*$_*" }
Invoke-WithEnvironment $qemu $Minutes (@('qemu-aarch64', $runner, $library, '-xml', $kernels) + $chosen) | Out-Host
exit (Write-TestTotal (Read-TestCount $result), (Read-CoreTestCount $kernels))
