BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    function Get-Accuracy($Prediction) {
        @($Prediction | Where-Object { $_.PredictedClass -eq $_.Class }).Count / $Prediction.Count
    }
}

Describe 'The ovarian set' -Skip:(-not $env:MSTOOLS_SHARED) {
    BeforeAll {
        $ovarian = Import-Spectrum (Get-SharedPath data/ovarian-8-7-02) -ClassFromFolder

        # Reynès's experiment: ten times, train on 46 controls and 81 cancers, and classify the raw rest.
        function Invoke-Split([scriptblock] $Train) {
            $controls, $cancers = $ovarian.Where({ $_.Class -eq 'Control' }, 'Split')
            foreach ($seed in 1..10) {
                $training = @($controls | Get-Random -Count 46 -SetSeed $seed) + @($cancers | Get-Random -Count 81)
                $model = & $Train $training
                $predictions = $ovarian.Where({ $_ -notin $training }) | Invoke-SpectrumClassifier -Model $model
                [pscustomobject]@{ Model = $model; Accuracy = Get-Accuracy $predictions }
            }
        }
    }

    It 'standardizes and denoises as the literal definition does' {
        $expected = Import-Csv (Get-SharedPath expected/standardized-daf-0181.csv)
        $standardized = $ovarian | Where-Object Name -EQ 'Control daf-0181' | ConvertTo-StandardizedSpectrum
        $denoised = $standardized | Remove-SpectrumNoise

        Get-LargestDifference $standardized.Intensity $expected.standardized | Should -BeLessThan 1e-9
        Get-LargestDifference $denoised.Noise 0.3434468143213652 | Should -BeLessThan 1e-9
        $denoised.Intensity -gt 0 | Should -HaveCount 728
    }

    It "gives Satten's forest 2,836 features and an out-of-bag error of at most 2.5%" {
        $forest = $ovarian | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise | New-SpectrumForest -WarningAction Ignore
        $forest.Columns.Count | Should -Be 2836
        $forest.OutOfBagError | Should -BeLessOrEqual 0.025
    }

    It 'is classified at least 93% right by a committee on standardized, denoised peaks' {
        $splits = Invoke-Split {
            $args[0] | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise | Find-SpectrumPeak | Group-PeakClass | New-StumpCommittee -WarningAction Ignore
        }
        ($splits | Measure-Object Accuracy -Average).Average | Should -BeGreaterOrEqual 0.93
    }

    It "is classified at least 97% right on the defaults of Reynès's chain, typically by three stumps with m/z 245 or 434" {
        $splits = Invoke-Split {
            $args[0] | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum | Find-SpectrumPeak | Group-PeakClass | New-StumpCommittee -WarningAction Ignore
        }
        $typical = $splits.Model | Where-Object { $_.Stumps.Count -eq 3 -and $_.Stumps.Where({ [Math]::Round($_.Mz) -in 245, 434 }) }

        ($splits | Measure-Object Accuracy -Average).Average | Should -BeGreaterOrEqual 0.97
        @($typical).Count | Should -BeGreaterThan 5
    }
}

Describe 'The four species, with <Half> of the spots to train' -Skip:(-not $env:MSTOOLS_SHARED) -ForEach @(
    @{ Half = 'the first half'; Places = 0, 1, 2, 3; Drifted = 'species1 G1', 'species1 G2' }
    @{ Half = 'every second'; Places = 0, 2, 4, 6; Drifted = @() }
) {
    BeforeAll {
        $species = Import-Spectrum (Get-SharedPath data/species) -SampleSheet (Get-SharedPath data/species/labels.csv)
        $spots = $species | Group-Object Class | ForEach-Object { ($_.Group.Sample | Sort-Object -Unique)[$Places] }
        $training, $rest = $species.Where({ $_.Sample -in $spots }, 'Split')
        $denoised = $training | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise
        $table = $denoised | Find-SpectrumPeak | Group-PeakClass
    }

    It 'are all identified by a forest on peak classes' {
        $rest | Should -HaveCount 48
        Get-Accuracy ($rest | Invoke-SpectrumClassifier -Model ($table | New-SpectrumForest -WarningAction Ignore)) | Should -Be 1
    }

    # Two late spots of species1 have drifted by a few points. A forest on points that never saw that drift misses them.
    It 'are all identified by a forest on points, but for drifted spots that it has not seen' {
        $predictions = $rest | Invoke-SpectrumClassifier -Model ($denoised | New-SpectrumForest -WarningAction Ignore)
        $missed = $predictions | Where-Object { $_.PredictedClass -ne $_.Class }
        $missed | Where-Object { "$($_.Class) $($_.Metadata.Spot)" -notin $Drifted } | Should -BeNullOrEmpty
    }

    It 'are at least 95% identified by the committee' {
        $model = $table | New-StumpCommittee -WarningAction Ignore
        Get-Accuracy ($rest | Invoke-SpectrumClassifier -Model $model) | Should -BeGreaterOrEqual 0.95
    }
}
