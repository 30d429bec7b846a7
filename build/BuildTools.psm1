Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# A path below the root of the repository.
function Get-ProjectPath([string] $Child = '') {
    [IO.Path]::GetFullPath((Join-Path $PSScriptRoot '..' $Child))
}

# Runs another task of build.ps1.
function Invoke-Task([string] $Name) {
    & (Get-ProjectPath "build/tasks/$Name.ps1") @args
}

# Runs a program, and fails if it does.
function Invoke-Program([string] $Program, [string[]] $Arguments) {
    & $Program @Arguments
    if ($LASTEXITCODE -ne 0) {
        throw "'$Program $Arguments' ended with exit code $LASTEXITCODE."
    }
}

# The words that start this PowerShell again. As a .NET tool it has no executable of its own.
function Get-PwshCommand {
    $process = [Environment]::ProcessPath
    if ([IO.Path]::GetFileNameWithoutExtension($process) -eq 'dotnet') { $process, (Join-Path $PSHOME 'pwsh.dll') } else { $process }
}

# Runs a script in a new PowerShell. A process cannot unload the module, so the one that builds it never loads it.
function Invoke-Pwsh([string] $Script, [string[]] $Arguments = @()) {
    $program, $words = @(Get-PwshCommand) + @('-NoProfile', '-NonInteractive', '-File', $Script) + $Arguments
    Invoke-Program $program $words
}

# Fetches Pester if need be, and returns the path of its manifest.
function Get-PesterPath {
    $project = Get-ProjectPath 'build/Tools.csproj'
    Invoke-Program dotnet 'restore', $project, '--verbosity', 'quiet' | Out-Host
    $found = Invoke-Program dotnet 'msbuild', $project, '-getProperty:NuGetPackageRoot,PesterVersion' | ConvertFrom-Json
    Join-Path $found.Properties.NuGetPackageRoot 'pester' $found.Properties.PesterVersion 'tools' 'Pester.psd1'
}

# Parts of the names of the xunit tests whose code differs with the processor's vectors.
function Get-KernelTestName { '.Numerics.', '.ShortLinesTests.', '.PlainColumnsTests.', '.PlainRowTests.', '.RankSorterTests.' }

# Installs packages of Debian or Ubuntu.
function Install-SystemPackage([string[]] $Name) {
    if (-not (Get-Command apt-get -CommandType Application -ErrorAction Ignore)) {
        throw "This needs $($Name -join ', '), which it can install only on Debian and Ubuntu."
    }

    Write-Host "Installing $Name"
    $asRoot = @(if (-not [Environment]::IsPrivilegedProcess) { 'sudo', '--non-interactive' })
    foreach ($arguments in @('update'), (@('install', '--yes', '--no-install-recommends') + $Name)) {
        $program, $words = $asRoot + @('env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq') + $arguments
        & $program @words | Out-Host
        if ($LASTEXITCODE -ne 0) {
            throw "$Name could not be installed. Run: sudo apt-get update; sudo apt-get install $Name"
        }
    }
}

# Reads the counts that a run of tests has saved. A run that saved none has crashed or was ended, which is one failure.
function Read-TestCount([string] $Path) {
    if (Test-Path -LiteralPath $Path) {
        return Get-Content -LiteralPath $Path -Raw | ConvertFrom-Json
    }
    Write-Warning "The run that was to save $Path did not come to its end."
    [pscustomobject]@{ Passed = 0; Failed = 1; Skipped = 0 }
}

# Prints the total of several runs, and returns the exit code for it.
function Write-TestTotal([object[]] $Count) {
    $passed, $failed, $skipped = ($Count | Measure-Object Passed, Failed, Skipped -Sum).Sum
    Write-Host "$passed passed, $failed failed$(if ($skipped) { ", $skipped skipped" })"
    [int]($failed -gt 0 -or $passed -eq 0)
}
