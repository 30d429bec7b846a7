# A peer is a script that runs one job for each line on its input, and answers with a line of numbers: the seconds,
# then the result. If it lacks a package, it answers with a line that starts with "missing".
Set-StrictMode -Version Latest

# Returns the process, or null if the interpreter is not installed.
function Start-Peer([string] $Script, [string[]] $Arguments) {
    # Debian's packages belong to the system's Python, which need not be the first on the path.
    $names = $Script -like '*.R' ? 'Rscript' : '/usr/bin/python3', 'python3'
    $program = Get-Command $names -CommandType Application -ErrorAction Ignore | Select-Object -First 1
    if ($program) {
        $start = [Diagnostics.ProcessStartInfo]::new($program.Source, [string[]]@(Join-Path $PSScriptRoot $Script; $Arguments))
        $start.RedirectStandardInput = $start.RedirectStandardOutput = $true
        [Diagnostics.Process]::Start($start)
    }
}

function Stop-Peer([Diagnostics.Process] $Peer) {
    if ($Peer) {
        $Peer.StandardInput.Close()
        $Peer.WaitForExit()
    }
}

# Returns the Seconds and the Answer of a job, or what is Missing.
function Invoke-Peer([Diagnostics.Process] $Peer, [string] $Job) {
    if (-not $Peer) {
        return @{ Missing = 'missing its interpreter' }
    }
    $Peer.StandardInput.WriteLine($Job)
    $line = $Peer.StandardOutput.ReadLine() ?? $(throw "The peer stopped during '$Job'. Its error is above.")
    if ($line -like 'missing*') {
        return @{ Missing = $line }
    }
    $seconds, $answer = [double[]]$line.Trim().Split(' ')
    @{ Seconds = $seconds; Answer = $answer }
}
