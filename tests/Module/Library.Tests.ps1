BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    function Find-Peak($Spectra) {
        $Spectra | ConvertTo-TransformedSpectrum | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum -ErrorAction Ignore |
            Find-SpectrumPeak
    }

    # The spectra of the samples at these places in each class, and the rest.
    function Split-Sample($Spectra, [int[]] $Places) {
        $samples = $Spectra | Group-Object Class | ForEach-Object { ($_.Group.Sample | Sort-Object -Unique)[$Places] }
        $Spectra.Where({ $_.Sample -in $samples }, 'Split')
    }

    function Get-Share($Predictions, [scriptblock] $Condition) {
        $Predictions.Where($Condition).Count / $Predictions.Count
    }
}

Describe 'A library' {
    BeforeAll {
        $design = @{ Class = 'a', 'b', 'c'; PeakCount = 10; ClassPeakCount = 30; PointCount = 8000 }
        $training = New-SimulatedSpectrum @design -SampleCount 3
        $today = New-SimulatedSpectrum @design -SampleCount 2 -FirstSample 100
        $library = Find-Peak ($training | Where-Object Class -NE c) | New-SpectrumLibrary
        $predictions = $today | Invoke-SpectrumClassifier -Model $library
        $flat = New-Spectrum -Mz $today[0].Mz -Intensity $today[0].Mz.ForEach({ 5 }) -Name flat -Class c
    }

    It 'identifies raw spectra of its classes, and says why it leaves the others' {
        $predictions.PredictedClass | Should -Be 'a', 'a', 'b', 'b', $null, $null
        $predictions[-1].Reason | Should -BeLike '*below the threshold*the library lacks it*'
    }

    It 'gives the best matches with their scores, margins and matched peaks' {
        $best, $next = $predictions[0].Matches
        $best.Class, $next.Class | Should -Be 'a', 'b'
        $best.Score | Should -Be $predictions[0].Score
        $best.Margin | Should -Be ($best.Score - $next.Score)
        $best.MatchedPeaks.Count | Should -BeGreaterThan 25
    }

    It 'names the best match at -Threshold 0' {
        ($today[-1] | Invoke-SpectrumClassifier -Model $library -Threshold 0).PredictedClass | Should -Be $predictions[-1].BestClass
    }

    It 'tolerates a calibration that is off by 0.15%' {
        $moved = New-Spectrum -Mz $today[0].Mz.ForEach({ $_ * 1.0015 }) -Intensity $today[0].Intensity
        ($moved | Invoke-SpectrumClassifier -Model $library).Score | Should -BeGreaterThan ($predictions[0].Score - 0.02)
    }

    It 'is saved, loaded and extended by one raw spectrum, without the old ones' {
        $library | Export-SpectrumModel "$TestDrive/library.json.gz"
        $loaded = Import-SpectrumModel "$TestDrive/library.json.gz"
        $extended = $training[-1] | New-SpectrumLibrary -Library $loaded -WarningVariable warnings

        ($today | Invoke-SpectrumClassifier -Model $loaded).Score | Should -Be $predictions.Score
        ($today | Invoke-SpectrumClassifier -Model $extended).PredictedClass | Should -Be $today.Class
        "$($extended.ClassSizes)" | Should -Be 'a=3; b=3; c=1'
        $loaded.Classes | Should -Be 'a', 'b'
        $warnings | Should -BeNullOrEmpty
    }

    It 'is validated like any other model' {
        ($training | Measure-SpectrumClassifier -Model $library -Fold 3 -WarningAction Ignore).Accuracy | Should -Be 1
    }

    It 'has predictions that read well in a CSV file' {
        $row = $predictions[0] | ConvertTo-Csv | ConvertFrom-Csv
        $row.Matches | Should -Match '^a=0\.\d+.* b=0'
        $row.PSObject.Properties.Value -match 'MsTools\.|System\.' | Should -BeNullOrEmpty
    }

    It 'can hold one class' {
        ($today | Invoke-SpectrumClassifier -Model (Find-Peak $training[0] | New-SpectrumLibrary)).PredictedClass | Should -Be 'a', 'a', $null, $null, $null, $null
    }

    It 'refuses spectra without a class, and by consensus those whose peaks have not been found' {
        { $training | New-SpectrumLibrary -Method Consensus } | Should -Throw '*Find-SpectrumPeak*'
        { Find-Peak $training[0].WithClass('') | New-SpectrumLibrary } | Should -Throw '*no class*'
    }

    It 'leaves out a spectrum without peaks, and says so' {
        $made = $training[0], $flat | Find-SpectrumPeak | New-SpectrumLibrary -WarningAction SilentlyContinue -WarningVariable warnings
        $made.Classes | Should -Be 'a'
        "$warnings" | Should -BeLike "*'flat'*no peak*no entry for 'c'*"
        ($flat | Invoke-SpectrumClassifier -Model $made).Reason | Should -BeLike '*no peak*'
        ($flat, $today[-1] | Invoke-SpectrumClassifier -Model $made).NeedsRepeat | Should -Be $true, $false
        { $flat | Find-SpectrumPeak | New-SpectrumLibrary } | Should -Throw '*No spectrum has a peak*'
    }

    It 'warns of identical spectra in two classes' {
        $null = Find-Peak $training[0], $training[0].WithClass('twin') | New-SpectrumLibrary -WarningAction SilentlyContinue -WarningVariable warnings
        "$warnings" | Should -BeLike '*identical*classes differ*'
    }
}

Describe 'A library of the four species' -Skip:(-not $env:MSTOOLS_SHARED) {
    BeforeAll {
        $species = Find-Peak (Import-Spectrum (Get-SharedPath data/species) -SampleSheet (Get-SharedPath data/species/labels.csv))
    }

    Context 'from the spots <Places>' -ForEach @{ Places = 0, 1, 2, 3 }, @{ Places = 4, 5, 6, 7 }, @{ Places = 0, 2, 4, 6 }, @{ Places = 1, 3, 5, 7 } {
        BeforeAll {
            $training, $rest = Split-Sample $species $Places
        }

        It 'identifies at least 98% of the other half, and none wrongly' {
            $predictions = $rest | Invoke-SpectrumClassifier -Model ($training | New-SpectrumLibrary -WarningAction Ignore)
            $predictions | Should -HaveCount 48
            Get-Share $predictions { $_.PredictedClass -eq $_.Class } | Should -BeGreaterOrEqual 0.98
            Get-Share $predictions { $_.PredictedClass -and $_.PredictedClass -ne $_.Class } | Should -Be 0
        }

        It 'leaves at least 95% of <_> unclassified when it is not in the library' -ForEach 'species1', 'species2', 'species3', 'species4' {
            $library = $training | Where-Object Class -NE $_ | New-SpectrumLibrary -WarningAction Ignore
            $predictions = $species | Where-Object Class -EQ $_ | Invoke-SpectrumClassifier -Model $library
            Get-Share $predictions { -not $_.PredictedClass } | Should -BeGreaterOrEqual 0.95
        }
    }
}

Describe 'A consensus library of the strains in <Set>' -Skip:(-not $env:MSTOOLS_SHARED) -ForEach @(
    @{ Set = 'maldirppa'; Places = 0, 1, 2 }
    @{ Set = 'ecoli-stec-peaks'; Places = 0..52 }
) {
    It 'turns away hardly any new sample of them, and warns that they are alike' {
        $spectra = Import-Spectrum (Get-SharedPath data/$Set) -SampleSheet (Get-SharedPath data/$Set/labels.csv) -WarningAction Ignore
        $training, $rest = Split-Sample ($spectra[0].IsCentroided ? $spectra : (Find-Peak $spectra)) $Places
        $library = $training | New-SpectrumLibrary -Method Consensus -WarningAction Ignore

        Get-Share ($rest | Invoke-SpectrumClassifier -Model $library -WarningAction Ignore) { $_.PredictedClass } | Should -BeGreaterOrEqual 0.95
        "$($library.Warnings)" | Should -BeLike '*so alike*'
    }
}
