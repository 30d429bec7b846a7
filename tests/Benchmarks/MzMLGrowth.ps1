<#
.SYNOPSIS
Measures the time and memory that one mzML file takes to read, and one with ten times as many spectra.
#>
param([int] $Count = 500)

Set-StrictMode -Version Latest
Import-Module "$PSScriptRoot/BenchmarkTools.psm1", "$PSScriptRoot/../../out/MsTools"

# Each file is read in a new process, after a small one has had the code compiled.
function Measure-Reading([string] $Folder, [int] $Spectra) {
    $file = "$Folder/$Spectra.mzML"
    New-SimulatedSpectrum -Class A -SampleCount $Spectra -PointCount 20000 | Export-Spectrum $file
    $run = Measure-NewProcess -Prepare "Import-Module `$module; `$null = Import-Spectrum $(Format-Literal "$Folder/first.mzML")" `
        -Work "`$result = Import-Spectrum $(Format-Literal $file) | Measure-Object" -Answer '$result.Count'
    if ($run.Answer[0] -ne $Spectra) {
        throw "$($run.Answer[0]) of $Spectra spectra were read."
    }
    $run
}

$folder = [IO.Directory]::CreateTempSubdirectory('mstools-')
try {
    New-SimulatedSpectrum -SampleCount 2 | Export-Spectrum "$folder/first.mzML"
    $small, $large = $Count, (10 * $Count) | ForEach-Object { Measure-Reading $folder $_ }
}
finally {
    $folder.Delete($true)
}

$job = '{0:N0} and {1:N0} spectra from one mzML file' -f $Count, (10 * $Count)
New-Measure $job (Format-Growth $small $large) 'about 10 times'
New-Measure 'Their peak memory' (Format-Memory $small $large) 'the same'
