<#
.SYNOPSIS
Has other programs read what the built module writes. Run it through build.ps1 Interop.
#>
param([string] $Python, [string] $WekaJar)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../../out/MsTools", "$PSScriptRoot/../../build/BuildTools.psm1"

function Assert-SameNumber([string] $Reader, [string[]] $Command, [string] $File, [MsTools.Spectrum[]] $Spectra) {
    $Spectra | Export-Spectrum $File -Force
    Invoke-Program $Command[0] $Command[1], $File, "$File.doubles"
    $numbers = [double[]] ($Spectra | ForEach-Object { $_.Mz; $_.Intensity })
    $bytes = [byte[]]::new(8 * $numbers.Count)
    [Buffer]::BlockCopy($numbers, 0, $bytes, 0, $bytes.Count)
    if ([Convert]::ToBase64String($bytes) -cne [Convert]::ToBase64String([IO.File]::ReadAllBytes("$File.doubles"))) {
        throw "$Reader reads other numbers from $File than were written."
    }
    Write-Host "$Reader reads the $($numbers.Count) numbers of $(Split-Path $File -Leaf) exactly."
}

function Assert-WekaLearning([MsTools.FeatureTable] $Table, [string] $File) {
    $Table | Export-FeatureTable $File
    $report = Invoke-Program java '-cp', $WekaJar, 'weka.classifiers.trees.J48', '-t', $File, '-no-cv' | Out-String
    if ($report -notmatch "Total Number of Instances\s+$($Table.Rows.Count)\b" -or $report -notmatch "= E\. coli 'K12', 5%") {
        throw "Weka does not learn from $File as it should:`n$report"
    }
    Write-Host "Weka trains on the $($Table.Rows.Count) rows of $(Split-Path $File -Leaf)."
}

$raw = New-SimulatedSpectrum -Class "E. coli 'K12', 5%", '=Müller <&>' -SampleCount 3 -PointCount 3000 -ClassPeakCount 5
$processed = $raw | ConvertTo-StandardizedSpectrum | Find-SpectrumPeak
$sets = [ordered]@{ raw = $raw; processed = $processed; peaks = New-SimulatedSpectrum -SampleCount 2 -Centroided }
$folder = [IO.Directory]::CreateTempSubdirectory('mstools-')
try {
    foreach ($name in $sets.Keys) {
        Assert-SameNumber MALDIquantForeign 'Rscript', "$PSScriptRoot/read_spectra.R" "$folder/$name.mzML" $sets[$name]
        Assert-SameNumber pymzml $Python, "$PSScriptRoot/read_mzml.py" "$folder/$name.mzML" $sets[$name]
    }
    if (Test-Path -LiteralPath $WekaJar) {
        Assert-WekaLearning ($processed | Group-PeakClass) "$folder/table.arff"
    }
    else {
        Write-Warning "Weka was not checked, because $WekaJar is missing."
    }
}
finally {
    $folder.Delete($true)
}
