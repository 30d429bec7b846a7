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

# The same numbers, as files of two columns, as files with a third, and side by side in one file.
function Measure-WideText([string] $Folder) {
    $spectra = New-SimulatedSpectrum -SampleCount 20 -PointCount 50000
    $masses = $spectra[0].Mz | ForEach-Object { $_.ToString('F4', [cultureinfo]::InvariantCulture) }
    $counts = $spectra[0].Intensity | ForEach-Object { [int]$_ }
    $layouts = @(
        @{ Name = 'two'; Files = 40; Header = 'mz,intensity'; Line = { "$($masses[$_]),$($counts[$_])" } }
        @{ Name = 'three'; Files = 40; Header = 'mz,intensity,SN'; Line = { "$($masses[$_]),$($counts[$_]),1.5" } }
        @{ Name = 'wide'; Files = 1; Header = "mz,$((1..40).ForEach({ "s$_" }) -join ',')"; Line = { $masses[$_] + ",$($counts[$_])" * 40 } }
    )
    $two, $three, $wide = foreach ($layout in $layouts) {
        $lines = [string[]](@($layout.Header) + (0..($masses.Count - 1)).ForEach($layout.Line))
        $files = New-Item -ItemType Directory "$Folder/$($layout.Name)"
        1..$layout.Files | ForEach-Object { [IO.File]::WriteAllLines("$files/$_.csv", $lines) }
        Measure-Median { Import-Spectrum $files }
    }
    New-Measure 'Read 40 spectra from two columns and from three' (Format-Growth $two $three) ''
    New-Measure 'The same from two columns and side by side' (Format-Growth $two $wide) ''
}

'Loess', 'Snip' | ForEach-Object { Measure-Baseline $_ }
'New-SpectrumForest', 'Find-SpectrumBiomarker' | ForEach-Object { Measure-Class $_ }
$scratch = [IO.Directory]::CreateTempSubdirectory().FullName
try { Measure-WideText $scratch } finally { Remove-Item -LiteralPath $scratch -Recurse }
