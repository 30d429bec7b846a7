# Finds Chromium and its driver, and installs them where that is safe to do unasked.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

Import-Module (Join-Path $PSScriptRoot '..' '..' 'build' 'BuildTools.psm1')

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
    Install-SystemPackage ($packages + 'fonts-liberation')
}

# The path of the driver, which finds the browser by itself.
function Get-ChromeDriver {
    if (-not (Find-Program chromedriver, chromium.chromedriver)) {
        Install-Chromium
    }
    Find-Program chromedriver, chromium.chromedriver
}

Export-ModuleMember Get-ChromeDriver
