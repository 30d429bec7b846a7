Set-StrictMode -Version Latest

Import-Module (Join-Path $PSScriptRoot '..' '..' 'build' 'BuildTools.psm1')

function Get-Median([double[]] $Value) {
    $sorted = @($Value | Sort-Object)
    ($sorted[[Math]::Floor(($sorted.Count - 1) / 2)] + $sorted[[Math]::Floor($sorted.Count / 2)]) / 2
}

# Runs the work once, and returns its Seconds and its Result.
function Measure-Work([scriptblock] $Work) {
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $result = & $Work
    [pscustomobject]@{ Seconds = $clock.Elapsed.TotalSeconds; Result = $result }
}

function Measure-Median([scriptblock] $Work) { @{ Seconds = Get-Median (1..7 | ForEach-Object { (Measure-Work $Work).Seconds }) } }

# Runs script text in a new PowerShell, and returns the Seconds, the peak Megabytes of the process, and the Answer.
# Only the work is timed. It leaves its result in $result, which the answer's text turns into numbers.
function Measure-NewProcess([string] $Work, [string] $Answer, [string] $Prepare = '') {
    $file = Join-Path ([IO.Path]::GetTempPath()) "$(New-Guid).ps1"
    Set-Content -LiteralPath $file @"
`$ErrorActionPreference, `$ProgressPreference, `$WarningPreference = 'Stop', 'SilentlyContinue', 'SilentlyContinue'
`$module = $(Format-Literal (Get-ProjectPath 'out/MsTools'))
$Prepare
`$clock = [Diagnostics.Stopwatch]::StartNew()
$Work
`$clock.Stop()
@{ Seconds = `$clock.Elapsed.TotalSeconds; Megabytes = (Get-Process -Id `$PID).PeakWorkingSet64 / 1MB; Answer = @($Answer) } | ConvertTo-Json -Compress
"@
    try { Invoke-Pwsh $file | ConvertFrom-Json } finally { Remove-Item -LiteralPath $file }
}

function New-Measure([string] $Job, [string] $Measured, [string] $Limit) { [pscustomobject]@{ Job = $Job; Measured = $Measured; Limit = $Limit } }

function Format-Growth([object] $Small, [object] $Large) { '{0:G3} s and {1:G3} s: {2:F1} times' -f $Small.Seconds, $Large.Seconds, ($Large.Seconds / $Small.Seconds) }

function Format-Memory([object] $Small, [object] $Large) { '{0:F0} MB and {1:F0} MB' -f $Small.Megabytes, $Large.Megabytes }

function Format-Literal([string] $Text) { "'$([Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($Text))'" }
