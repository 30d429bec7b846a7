<#
.SYNOPSIS
Measures the jobs whose time could grow faster than their data: with the points of a spectrum, the classes, or the columns of a text.
#>
param()

Set-StrictMode -Version Latest
$WarningPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/BenchmarkTools.psm1", "$PSScriptRoot/../../out/MsTools"

function Measure-Baseline([string] $Method) {
    $small, $large = foreach ($points in 50000, 500000) {
        $spectrum = New-SimulatedSpectrum -Class A -SampleCount 1 -PointCount $points
        Measure-Median { $spectrum | Remove-SpectrumBaseline -Method $Method }
    }
    New-Measure "$Method baseline of 50,000 and 500,000 points" (Format-Growth $small $large) 'about 10 times'
}

function Measure-Class([string] $Command) {
    $small, $large = foreach ($classes in 50, 500) {
        $prepare = "Import-Module `$module
            `$table = New-SimulatedSpectrum -ClassCount $classes -SampleCount 10 -ClassPeakCount 10 -Centroided | Group-PeakClass"
        Measure-NewProcess -Prepare $prepare -Work "`$result = `$table | $Command" -Answer '$table.Columns.Count'
    }
    $job = "$Command, 50 and 500 classes of 10, with $($small.Answer) and $($large.Answer) features"
    New-Measure $job (Format-Growth $small $large) 'rows times features'
    New-Measure 'Their peak memory' (Format-Memory $small $large) ''
}

# The same 40 spectra in each layout of text, against files of two columns.
function Measure-WideText([string] $Folder) {
    $spectrum = (New-SimulatedSpectrum -SampleCount 20 -PointCount 50000)[0]
    $masses = $spectrum.Mz | ForEach-Object { $_.ToString('F4', [cultureinfo]::InvariantCulture) }
    $counts = $spectrum.Intensity | ForEach-Object { [int]$_ }
    $indexes = 0..($masses.Count - 1)
    $points = $indexes.ForEach({ "$($masses[$_]),$($counts[$_])" })
    $names = (1..40).ForEach({ "s$_" })
    $layouts = @(
        @{ Name = 'two columns'; Files = 40; Header = 'mz,intensity'; Lines = $points }
        @{ Name = 'three columns'; Files = 40; Header = 'mz,intensity,SN'; Lines = $points -replace '$', ',1.5' }
        @{ Name = 'side by side'; Files = 1; Header = "mz,$($names -join ',')"; Lines = $indexes.ForEach({ $masses[$_] + ",$($counts[$_])" * 40 }) }
        @{ Name = 'a row each'; Files = 1; Header = "Name,$($masses -join ',')"; Lines = $names -replace '$', ",$($counts -join ',')" }
        @{ Name = 'below each other'; Files = 1; Header = 'Name,mz,intensity'; Lines = $names.ForEach({ $points -replace '^', "$_," }) }
    )
    $times = foreach ($layout in $layouts) {
        $text = "$($layout.Header)`n$($layout.Lines -join "`n")`n"
        $layout.Lines = $null
        $files = New-Item -ItemType Directory "$Folder/$($layout.Name)"
        1..$layout.Files | ForEach-Object { [IO.File]::WriteAllText("$files/$_.csv", $text) }
        Measure-Median { Import-Spectrum $files }
    }
    foreach ($index in 1..($layouts.Count - 1)) {
        New-Measure "Read 40 spectra: two columns, and $($layouts[$index].Name)" (Format-Growth $times[0] $times[$index]) ''
    }
}

'Loess', 'Snip' | ForEach-Object { Measure-Baseline $_ }
'New-SpectrumForest', 'Find-SpectrumBiomarker' | ForEach-Object { Measure-Class $_ }
$scratch = [IO.Directory]::CreateTempSubdirectory().FullName
try { Measure-WideText $scratch } finally { Remove-Item -LiteralPath $scratch -Recurse }
