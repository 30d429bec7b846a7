# Runs the Windows build of PowerShell under Wine, and the Arm build under QEMU. Both need Debian or Ubuntu on x64.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

Import-Module (Join-Path $PSScriptRoot 'BuildTools.psm1')

# Fetches .NET for another platform, lays it out as its installer would, and returns the folder.
function Get-RuntimeRoot([string] $Platform, [string[]] $Framework, [string] $Resolver) {
    $project = Get-ProjectPath 'build/platforms/Runtimes.csproj'
    Invoke-Program dotnet 'restore', $project, "-p:For=$Platform", '--verbosity', 'quiet' | Out-Host
    $found = (Invoke-Program dotnet 'msbuild', $project, '-getProperty:NuGetPackageRoot,BundledNETCoreAppPackageVersion' | ConvertFrom-Json).Properties
    $version = $found.BundledNETCoreAppPackageVersion
    $root = Get-ProjectPath "artifacts/platforms/$Platform/dotnet-$version"
    if (-not (Test-Path -LiteralPath "$root/host/fxr/$version/$Resolver")) {
        foreach ($name in $Framework) {
            $package = Join-Path $found.NuGetPackageRoot "$name.Runtime.$Platform".ToLowerInvariant() $version 'runtimes' $Platform
            $target = New-Item -ItemType Directory "$root/shared/$name/$version" -Force
            Copy-Item "$package/lib/net*/*", "$package/native/*" $target -Recurse -Force
        }
        Copy-Item -LiteralPath "$root/shared/Microsoft.NETCore.App/$version/$Resolver" (New-Item -ItemType Directory "$root/host/fxr/$version" -Force)
    }
    $root
}

# The pinned PowerShell tool holds a build for Windows (win) and one for the other systems (unix).
function Get-PowerShellFolder([string] $Build) {
    Invoke-Program dotnet 'tool', 'restore', '--tool-manifest', (Get-ProjectPath '.config/dotnet-tools.json') | Out-Null
    $version = (Get-Content -LiteralPath (Get-ProjectPath '.config/dotnet-tools.json') -Raw | ConvertFrom-Json).tools.powershell.version
    $packages = (Invoke-Program dotnet 'nuget', 'locals', 'global-packages', '--list') -replace '^global-packages: '
    (Resolve-Path (Join-Path $packages 'powershell' $version 'tools' 'net*' 'any' $Build)).Path
}

# Runs a program with more environment variables, and ends it if it takes too long.
function Invoke-WithEnvironment([hashtable] $Variable, [int] $Minutes, [string[]] $Command) {
    $settings = $Variable.GetEnumerator() | ForEach-Object { "$($_.Key)=$($_.Value)" }
    timeout --kill-after=10 "${Minutes}m" env @settings @Command
}

function ConvertTo-WinePath([string] $Path) {
    'Z:' + $Path.Replace('/', '\')
}

# Installs what Wine needs, and returns the environment in which it runs .NET.
function Initialize-Wine {
    if (-not (Get-Command wine -CommandType Application -ErrorAction Ignore)) {
        Install-SystemPackage wine, wine64
    }
    $runtime = Get-RuntimeRoot win-x64 Microsoft.NETCore.App, Microsoft.WindowsDesktop.App hostfxr.dll
    $variables = @{
        # Outside the repository, because its link to the root folder would send each search of the repository everywhere.
        WINEPREFIX                         = Join-Path ([Environment]::GetFolderPath('LocalApplicationData', 'Create')) 'mstools-wine'
        WINEDEBUG                          = '-all'
        DOTNET_ROOT                        = ConvertTo-WinePath $runtime
        DOTNET_SYSTEM_GLOBALIZATION_USENLS = 1
        MSTOOLS_SHARED                     = $env:MSTOOLS_SHARED ? (ConvertTo-WinePath $env:MSTOOLS_SHARED) : ''
        MSTOOLS_WINE                       = 1
        PSModulePath                       = ''
        POWERSHELL_TELEMETRY_OPTOUT        = 1
        # The runtime crashes under Wine with any of these three on.
        DOTNET_EnableWriteXorExecute       = 0
        DOTNET_gcConcurrent                = 0
        DOTNET_TieredCompilation           = 0
    }
    if (-not (Test-Path -LiteralPath "$($variables.WINEPREFIX)/system.reg")) {
        Invoke-WithEnvironment ($variables + @{ WINEDLLOVERRIDES = 'mscoree,mshtml=' }) 5 wine, winecfg, '-v', win10 | Out-Host
    }
    $variables
}

# Runs a Windows program. PowerShell for Windows ends in silence without a terminal, which the program script gives it.
function Invoke-Wine([hashtable] $Variable, [int] $Minutes, [string] $Log, [string[]] $Command) {
    $words = $Command | ForEach-Object { "'" + $_.Replace("'", "'\''") + "'" }
    $null | Invoke-WithEnvironment $Variable $Minutes script, '-qec', "wine $words > '$Log' 2>&1", /dev/null | Out-Null
    Get-Content -LiteralPath $Log | Out-Host
}

# Builds an empty program for another platform, and returns its launcher, which starts any library of the same name.
function Get-Launcher([string] $Platform, [string] $Name) {
    $folder = Get-ProjectPath "artifacts/platforms/$Platform/launcher"
    $project = Get-ProjectPath 'build/platforms/launcher/Launcher.csproj'
    Invoke-Program dotnet 'publish', $project, '--runtime', $Platform, "-p:LauncherName=$Name", '--output', $folder, '--verbosity', 'quiet' | Out-Host
    Join-Path $folder ($Platform -like 'win*' ? "$Name.exe" : $Name)
}

# Builds the xunit tests for another platform, and returns the runner that starts them there and their library.
function Get-CoreTestProgram([string] $Platform) {
    $folder = Get-ProjectPath "artifacts/platforms/$Platform/core-tests"
    $packages = Invoke-Program dotnet 'msbuild', (Get-ProjectPath 'build/platforms/Runtimes.csproj'), '-getProperty:NuGetPackageRoot'
    Invoke-Program dotnet 'publish', (Get-ProjectPath 'tests/MsTools.Core.Tests'), '--output', $folder, '--verbosity', 'quiet' | Out-Host

    # The runner takes the tests' own settings, and so finds their libraries.
    Copy-Item (Join-Path $packages 'xunit.runner.console' '*' 'tools' 'net6.0' 'xunit.*.dll') $folder -Force
    foreach ($settings in 'deps.json', 'runtimeconfig.json') {
        Copy-Item -LiteralPath "$folder/MsTools.Core.Tests.$settings" "$folder/xunit.console.$settings" -Force
    }
    (Copy-Item -LiteralPath (Get-Launcher $Platform xunit.console) $folder -Force -PassThru).FullName
    "$folder/MsTools.Core.Tests.dll"
}

# Reads the counts from the XML of xunit's runner.
function Read-CoreTestCount([string] $Path) {
    if (-not (Test-Path -LiteralPath $Path)) {
        return Read-TestCount $Path
    }
    $run = ([xml](Get-Content -LiteralPath $Path -Raw)).assemblies.assembly
    [pscustomobject]@{ Passed = [int]$run.passed; Failed = [int]$run.failed + [int]$run.GetAttribute('errors'); Skipped = [int]$run.skipped }
}

# Unpacks the system's own OpenSSL for Arm into a folder, without adding that architecture to the system.
function Get-ArmOpenSsl {
    $folder = Get-ProjectPath 'artifacts/platforms/linux-arm64/openssl'
    if (-not (Test-Path "$folder/usr/lib/*/libssl.so.3")) {
        $null = New-Item -ItemType Directory "$folder/lists/partial", "$folder/cache" -Force
        $options = "Dir::State::lists=$folder/lists", "Dir::Cache=$folder/cache", 'Dir::State::status=/dev/null',
        'APT::Architecture=arm64', 'APT::Architectures=arm64' | ForEach-Object { '-o', $_ }
        Push-Location -LiteralPath $folder
        try {
            Invoke-Program apt-get ($options + '-qq', 'update') | Out-Host
            $ssl = @(Invoke-Program apt-cache ($options + 'pkgnames', 'libssl3'))[0]
            Invoke-Program apt-get ($options + '-qq', 'download', $ssl, 'zlib1g', 'libzstd1') | Out-Host
            Get-ChildItem *.deb | ForEach-Object { Invoke-Program dpkg-deb '--extract', $_.FullName, $folder }
        }
        finally {
            Pop-Location
        }
    }
    "$folder/usr/lib/aarch64-linux-gnu:$folder/lib/aarch64-linux-gnu"
}

# Installs what QEMU needs, and returns the environment in which it runs .NET.
function Initialize-Qemu {
    if (-not (Get-Command qemu-aarch64 -ErrorAction Ignore) -or -not (Test-Path /usr/aarch64-linux-gnu/lib/libstdc++.so.6)) {
        Install-SystemPackage qemu-user, libc6-arm64-cross, libstdc++6-arm64-cross
    }
    @{
        QEMU_LD_PREFIX                        = '/usr/aarch64-linux-gnu'
        QEMU_SET_ENV                          = "LD_LIBRARY_PATH=$(Get-ArmOpenSsl)"
        DOTNET_ROOT                           = Get-RuntimeRoot linux-arm64 Microsoft.NETCore.App libhostfxr.so
        DOTNET_SYSTEM_GLOBALIZATION_INVARIANT = 1
        DOTNET_EnableWriteXorExecute          = 0
        POWERSHELL_TELEMETRY_OPTOUT           = 1
    }
}
