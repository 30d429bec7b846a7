<#
.SYNOPSIS
Measures how time and memory grow, on simulated data of one size and of ten times that size.
#>
param()

Set-StrictMode -Version Latest
$WarningPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/BenchmarkTools.psm1", "$PSScriptRoot/../../out/MsTools"

# Twenty thousand files would fill 14 GB, so each folder holds hard links to the same hundred.
function Measure-Stream([string] $Folder) {
    $study = New-SimulatedSpectrum -SampleCount 50 -PointCount 20000 -ClassPeakCount 5
    $files = $study | Export-Spectrum "$Folder/files" -Format Csv -PassThru
    $study | ConvertTo-TransformedSpectrum | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum |
        Find-SpectrumPeak | Group-PeakClass | New-SpectrumForest | Export-SpectrumModel "$Folder/model.json"

    $made = 0
    $small, $large = foreach ($count in 2000, 20000) {
        for (; $made -lt $count; $made++) {
            $plate = [IO.Directory]::CreateDirectory("$Folder/plates/$([Math]::Floor($made / $files.Count))")
            $null = New-Item -ItemType HardLink -Path "$plate/$made.csv" -Target $files[$made % $files.Count].FullName
        }
        $run = Measure-NewProcess -Prepare "Import-Module `$module; Set-Location -LiteralPath $(Format-Literal $Folder)" -Answer '$result.Count' -Work @'
$result = Import-Spectrum ./plates | Invoke-SpectrumClassifier -Model (Import-SpectrumModel ./model.json) |
    Where-Object { $_.PredictedClass -eq $_.Class } | Measure-Object
'@
        $run.Answer[0] -eq $count ? $run : $(throw "Only $($run.Answer) of $count spectra were classified rightly.")
    }
    New-Measure 'Read, preprocess and classify 2,000 and 20,000 spectra' (Format-Growth $small $large) 'about 10 times'
    New-Measure 'Their peak memory' (Format-Memory $small $large) 'the same, under 500 MB'
}

function Measure-Standardizing {
    $spectra = New-SimulatedSpectrum -SampleCount 20 -PointCount 100000
    $narrow, $wide = foreach ($half in 50, 5000) { Measure-Median { $spectra | ConvertTo-StandardizedSpectrum -HalfWindow $half } }
    New-Measure 'Standardize with half windows of 50 and 5,000' (Format-Growth $narrow $wide) '1.5 times'

    $small, $large = foreach ($points in 200000, 2000000) {
        $spectrum = New-SimulatedSpectrum -Class A -SampleCount 1 -PointCount $points
        Measure-Median { $spectrum | ConvertTo-StandardizedSpectrum }
    }
    New-Measure 'Standardize 200,000 and 2 million points' (Format-Growth $small $large) 'about 10 times'
}

function Measure-PeakClass {
    $small, $large = foreach ($count in 5000, 50000) {
        $prepare = "Import-Module `$module; `$lists = New-SimulatedSpectrum -SampleCount $($count / 2) -PeakCount 298 -Centroided"
        Measure-NewProcess -Prepare $prepare -Work '$result = $lists | Group-PeakClass' -Answer '$result.Rows.Count'
    }
    New-Measure 'Group 5,000 and 50,000 lists of 300 peaks' (Format-Growth $small $large) 'N log N: about 11.6 times'
    New-Measure 'Their peak memory' (Format-Memory $small $large) 'under 1,500 MB'
}

function Measure-Discriminant {
    $small, $large = foreach ($count in 2000, 20000) {
        $table = New-SimulatedSpectrum -SampleCount ($count / 2) -PeakCount 200 -Centroided | Group-PeakClass
        Measure-Median { $table | New-SpectrumDiscriminant -WarningAction Ignore }
    }
    New-Measure 'Q5 on 2,000 and 20,000 rows of 200 features' (Format-Growth $small $large) 'about 10 times'
}

function Measure-Learning([string] $Command, [int[]] $Count, [string] $Design, [string] $Limit) {
    $small, $large = foreach ($size in $Count) {
        $prepare = "Import-Module `$module; `$given = New-SimulatedSpectrum -Centroided -SampleCount ($size / 10) -ClassCount 10 $Design"
        Measure-NewProcess -Prepare $prepare -Work "`$result = `$given | $Command" -Answer 0
    }
    New-Measure "$Command on $($Count -join ' and ') spectra" (Format-Growth $small $large) $Limit
    New-Measure 'Their peak memory' (Format-Memory $small $large) ''
}

$scratch = [IO.Directory]::CreateTempSubdirectory().FullName
try { Measure-Stream $scratch } finally { Remove-Item -LiteralPath $scratch -Recurse }
Measure-Standardizing
Measure-PeakClass
Measure-Discriminant

$table = '-PeakCount 500 -Resolution 5000 -Drift 10ppm | Group-PeakClass -Tolerance 50ppm'
Measure-Learning New-SpectrumModel 2000, 20000 $table 'cubic up to 3,000; under 4,000 MB'
Measure-Learning Get-PrincipalComponent 2000, 20000 $table 'about 10 times'
Measure-Learning New-SpectrumLibrary 1000, 10000 '-PeakCount 20 -ClassPeakCount 60' 'about 10 times'
