Set-StrictMode -Version Latest

Import-Module (Join-Path $PSScriptRoot '..' '..' 'out' 'MsTools') -Global
Import-Module (Join-Path $PSScriptRoot '..' '..' 'build' 'BuildTools.psm1')

# A path in the public data. Mark its test with -Skip:(-not $env:MSTOOLS_SHARED).
function Get-SharedPath([string] $Child) {
    Join-Path $env:MSTOOLS_SHARED $Child
}

# Runs script text in a new PowerShell that has imported the module, and returns the lines that it prints.
function Invoke-NewProcess([string] $Script) {
    $file = Join-Path ([IO.Path]::GetTempPath()) "$(New-Guid).ps1"
    $module = (Get-ProjectPath 'out/MsTools').Replace("'", "''")
    Set-Content -LiteralPath $file "`$ErrorActionPreference = 'Stop'; Import-Module '$module'`n$Script"
    try { Invoke-Pwsh $file } finally { Remove-Item -LiteralPath $file }
}

# The largest absolute difference between two runs of numbers. NaN makes it infinite.
function Get-LargestDifference([double[]] $Actual, [double[]] $Expected) {
    if ($Actual.Count -ne $Expected.Count) {
        throw "There are $($Actual.Count) values where $($Expected.Count) were expected."
    }
    $largest = 0.0
    for ($i = 0; $i -lt $Actual.Count; $i++) {
        $largest = [Math]::Max($largest, [Math]::Abs($Actual[$i] - $Expected[$i]))
    }
    [double]::IsNaN($largest) ? [double]::PositiveInfinity : $largest
}
