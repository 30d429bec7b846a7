# Finds Chromium and its driver, and installs them where that is safe to do unasked.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

function Find-Program([string[]] $Name) {
    Get-Command $Name -CommandType Application -ErrorAction Ignore | Select-Object -First 1 -ExpandProperty Source
}

function Install-Chromium {
    $release = $IsLinux ? (Get-Content -LiteralPath /etc/os-release -Raw -ErrorAction Ignore) : ''
    if (-not (Find-Program apt-get)) {
        throw 'This needs Chromium or Chrome, and a chromedriver of the same version on the PATH. Install both with your package manager, ' +
        'or take them from https://googlechromelabs.github.io/chrome-for-testing/.'
    }

    $packages = $release -match '(?m)^ID(_LIKE)?=.*ubuntu' ? ('chromium-browser', 'chromium-chromedriver') : ('chromium', 'chromium-driver')
    Write-Host "Installing $packages"
    $asRoot = @(if (-not [Environment]::IsPrivilegedProcess) { 'sudo', '--non-interactive' })
    foreach ($arguments in @('update'), (@('install', '--yes', '--no-install-recommends', 'fonts-liberation') + $packages)) {
        $program, $words = $asRoot + @('env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq') + $arguments
        if (-not (Find-Program $program) -or $(& $program @words | Out-Host; $LASTEXITCODE)) {
            throw "Chromium could not be installed. Run: sudo apt-get update; sudo apt-get install $packages"
        }
    }
}

# The path of the driver, which finds the browser by itself.
function Get-ChromeDriver {
    if (-not (Find-Program chromedriver, chromium.chromedriver)) {
        Install-Chromium
    }
    Find-Program chromedriver, chromium.chromedriver
}

Export-ModuleMember Get-ChromeDriver
