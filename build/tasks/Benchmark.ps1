<#
.SYNOPSIS
Times the built module beside its peers, and measures how time and memory grow. Run it on an idle machine.
.DESCRIPTION
The peers are Debian's r-cran-maldiquant, r-cran-maldiquantforeign, r-cran-data.table, r-cran-ranger and python3-sklearn
with libopenblas0-pthread. A missing one is named, and the rest go on. The public data must be in MSTOOLS_SHARED.
The task fails if an answer differs from the peer's, but never for a time.
#>
param(
    # Runs only the scripts of tests/Benchmarks that have these names, such as Peers or Growth.
    [string[]] $Name = '*',

    # Runs only the jobs of Peers whose name contains this text.
    [string] $Job
)

Set-StrictMode -Version Latest

$scripts = Get-ChildItem -LiteralPath (Get-ProjectPath 'tests/Benchmarks') -Filter *.ps1
$chosen = @($scripts | Where-Object { $script = $_; $Name -split ',' | Where-Object { $script.BaseName -like $_ } })
if (-not $chosen) {
    throw "There is no benchmark '$Name'. Choose from: $($scripts.BaseName -join ', ')."
}

Invoke-Task Build
Write-Host "$([Runtime.InteropServices.RuntimeInformation]::OSDescription), $([Environment]::ProcessorCount) cores"
foreach ($script in $chosen) {
    Write-Host "`n$($script.BaseName)"
    $selection = if ($Job -and $script.BaseName -eq 'Peers') { '-Job', $Job }
    Invoke-Pwsh (Get-ProjectPath 'build/Invoke-Benchmark.ps1') @('-Script', $script.FullName; $selection)
}
