# Runs Show-Spectrum beside a test, in a runspace of its own, because it holds its pipeline until the page is closed.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$module = Join-Path $PSScriptRoot '..' '..' 'out' 'MsTools'
Import-Module $module -Global

# Returns the first true value of the condition. The limit only keeps a broken test from hanging.
function Wait-Until([scriptblock] $Condition) {
    $clock = [Diagnostics.Stopwatch]::StartNew()
    while (-not ($value = & $Condition)) {
        if ($clock.Elapsed.TotalSeconds -gt 90) {
            throw "This never came true: $Condition"
        }
        Start-Sleep -Milliseconds 25
    }
    $value
}

# Prepare is script text to run first, such as the class of a plug-in, which belongs to the runspace that defines it.
function Start-Workbench([MsTools.Spectrum[]] $Spectrum, [hashtable] $Parameter = @{}, [string] $Prepare = '') {
    $shell = [powershell]::Create().AddCommand('Import-Module').AddArgument($module).AddStatement().AddScript($Prepare).AddStatement().
        AddCommand('Show-Spectrum').AddParameters($Parameter + @{ InputObject = $Spectrum; NoBrowser = $true })
    $run = $shell.BeginInvoke()
    $null = Wait-Until { $shell.Streams.Information.Count -or $run.IsCompleted }
    if (-not $shell.Streams.Information.Count) {
        throw "The workbench did not start: $($shell.InvocationStateInfo.Reason) $($shell.Streams.Error)"
    }
    [pscustomobject]@{ Shell = $shell; Run = $run; Address = [uri][regex]::Match($shell.Streams.Information[0], 'http\S+').Value }
}

# Waits for Show-Spectrum to end, and returns what it wrote.
function Receive-Workbench([pscustomobject] $Workbench) {
    $null = Wait-Until { $Workbench.Run.IsCompleted }
    $Workbench.Shell.EndInvoke($Workbench.Run)
}

# Stops the pipeline, as Ctrl+C does.
function Stop-Workbench([pscustomobject] $Workbench) {
    $stopping = $Workbench.Shell.BeginStop($null, $null)
    $null = Wait-Until { $stopping.IsCompleted }
}
