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
