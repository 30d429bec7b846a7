BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $WarningPreference = 'SilentlyContinue'
    $design = @{ PointCount = 3000; Resolution = 200; ClassPeakCount = 4 }
    $spectra = New-SimulatedSpectrum Sham, Injured -SampleCount 6 -ReplicateCount 3 @design

    function Get-Table { $input | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum | Find-SpectrumPeak | Group-PeakClass }
    $forest = $spectra | Get-Table | New-SpectrumForest -Tree 50
}

Describe 'Replicates that no Sample marks' {
    It 'get a warning with a -Pattern that marks them, as <Layout>' -ForEach @(
        @{ Layout = 'sample folders'; PathOf = { param($animal, $replicate) "$animal.$replicate.1/0_A1/1/1SLin" } }
        @{ Layout = 'files'; PathOf = { param($animal, $replicate) "$animal-$replicate.csv" } }
        @{ Layout = 'files in a folder'; PathOf = { param($animal, $replicate) "$animal/$(New-Guid).csv".Replace('-', '') } }
    ) {
        $root = "$TestDrive/$(New-Guid)"
        for ($i = 0; $i -lt $spectra.Count; $i++) {
            $path = "$root/$($spectra[$i].Class)/$(& $PathOf "M$([int][Math]::Floor($i / 3))" ($i % 3 + 1))"
            if ($path.EndsWith('.csv')) {
                $null = New-Item $path -Force -Value (($spectra[$i].Mz.Length - 1)..0 | ForEach-Object { "$($spectra[$i].Mz[$_]),$($spectra[$i].Intensity[$_])`n" } | Join-String)
                continue
            }
            $null = New-Item "$path/acqu" -Force -Value "##`$TD= 3000`n##`$DELAY= 20000`n##`$DW= 8`n##`$ML1= 5400000`n##`$ML2= 400`n##`$ML3= 0"
            [IO.File]::WriteAllBytes("$path/fid", [byte[]]$spectra[$i].Intensity.ForEach({ [BitConverter]::GetBytes([int]$_) }))
        }
        $read = Import-Spectrum $root -ClassFromFolder
        $model = $read | Get-Table | New-SpectrumForest -Tree 20

        $warning = @(($read | Measure-SpectrumClassifier $model -Fold 3).Warnings -match 'replicate')
        $warning | Should -HaveCount 1
        $pattern = [regex]::Match($warning[0], "-Pattern '(.+?)'").Groups[1].Value
        $marked = Import-Spectrum $root -ClassFromFolder -Pattern $pattern | Measure-SpectrumClassifier $model -Fold 3
        $marked.SampleCount | Should -Be 12
        $marked.Warnings -match 'replicate' | Should -BeNullOrEmpty
    }

    It 'get one from the biomarker search too, and none where -GroupBy keeps them together' {
        $unmarked = $spectra | Set-SpectrumLabel -Metadata @{ animal = { $_.Sample } } -Sample $null
        "$(($unmarked | Get-Table | Find-SpectrumBiomarker)[0].Warnings)" | Should -Match 'like replicates'
        ($unmarked | Measure-SpectrumClassifier $forest -Fold 3 -GroupBy animal).Warnings -match 'replicate' | Should -BeNullOrEmpty
    }

    It 'are not suspected in the ovarian set' -Skip:(-not $env:MSTOOLS_SHARED) {
        $ovarian = Import-Spectrum (Get-SharedPath 'data/ovarian-8-7-02') -ClassFromFolder
        ($ovarian | Measure-SpectrumClassifier ($ovarian | New-SpectrumDiscriminant) -Fold 2).Warnings -match 'replicate' | Should -BeNullOrEmpty
    }

    It 'are suspected in <_> only once its samples are removed' -ForEach 'maldirppa', 'micromass' -Skip:(-not $env:MSTOOLS_SHARED) {
        $table = Import-Spectrum -SampleSheet (Get-SharedPath "data/$_/labels.csv") | ConvertTo-NormalizedSpectrum | Find-SpectrumPeak | Group-PeakClass
        ($table | New-SpectrumForest -Tree 1).Warnings -match 'replicate' | Should -BeNullOrEmpty
        ($table | Set-SpectrumLabel -Sample $null | New-SpectrumForest -Tree 1).Warnings -match 'replicate' | Should -HaveCount 1
    }
}

Describe 'A validation' {
    It 'says how sure it is, in its view and its report' {
        $result = $spectra | Measure-SpectrumClassifier $forest -Fold 3 -Repeat 2
        $result.SampleCount, $result.GuessingAccuracy, $result.PositiveClass | Should -Be 12, 0.5, 'Injured'
        $result.AccuracyInterval.Lower | Should -BeLessThan 0.74
        $result.ByClass[0].SensitivityInterval.Lower | Should -BeLessThan 0.55
        $result | Export-SpectrumReport "$TestDrive/sure.html"
        ($result | Out-String), (Get-Content "$TestDrive/sure.html" -Raw) | ForEach-Object { $_ | Should -Match '(?s)95% interval.*largest class' }
    }

    It 'names a class that mostly fails' {
        $result = $spectra | Set-SpectrumLabel { $_.Sample -like '*6' ? 'rare' : $_.Class } | Measure-SpectrumClassifier $forest -Fold 2
        $result.FailingClasses | Should -Be 'rare'
        $result | Out-String | Should -Match 'FailingClasses +: rare'
    }

    It 'has no balanced accuracy or predictive value for one class' {
        $result = New-SimulatedSpectrum Sham, Injured -FirstSample 50 @design | Where-Object Class -EQ Sham | Measure-SpectrumClassifier $forest
        @($result.BalancedAccuracy; $result.ByClass.PositivePredictiveValue; $result.ByClass.NegativePredictiveValue) -ne $null | Should -BeNullOrEmpty
        "$($result.Warnings)" | Should -Match "one class 'Sham'"
    }

    It 'names the group that each split leaves out, and the samples that join groups' {
        $dated = $spectra | Set-SpectrumLabel -Metadata @{ Date = { $_.Name -like 'Sham-001*3' ? 'day2' : "day$($_.Sample[-1])" } }
        $result = $dated | Measure-SpectrumClassifier $forest -LeaveOneOut -GroupBy Date
        $result.BySplit.Group | Should -Be 'day1, day2', 'day3', 'day4', 'day5', 'day6'
        "$($result.Warnings)" | Should -Match "join them: 'Sham-001'"
    }

    It 'warns of confounding with <_>' -ForEach 'Site', 'Hospital', 'Operator', 'study_centre' {
        $key = $_
        $table = $spectra | Set-SpectrumLabel -Metadata @{ $key = { $_.Class } } | Get-Table
        "$(($table | New-SpectrumForest -Tree 1).Warnings)" | Should -Match "confounded with $key"
    }
}

Describe 'One short training spectrum' {
    BeforeAll {
        function Get-Cut([MsTools.Spectrum] $Spectrum, [double] $Maximum) {
            $cut = $Spectrum | Limit-SpectrumRange -Maximum $Maximum
            New-Spectrum $cut.Mz $cut.Intensity -Name short -Class $cut.Class
        }
        $peaks = @($spectra; Get-Cut $spectra[0] 3000) | Remove-SpectrumBaseline | Find-SpectrumPeak
    }

    It 'is named, and does not shorten what <_> demands' -ForEach 'a forest', 'a library' {
        $model = $_ -eq 'a forest' ? ($peaks | Group-PeakClass | New-SpectrumForest -Tree 20) : ($peaks | New-SpectrumLibrary)
        "$($model.Warnings)" | Should -Match "cover much less than the others: 'short'"
        (Get-Cut $spectra[1] 3100 | Invoke-SpectrumClassifier $model).Reason | Should -Match 'falls short'
        ($spectra[1] | Invoke-SpectrumClassifier $model).PredictedClass | Should -Be 'Sham'
    }

    It 'does not shorten a library that it is added to later' {
        $library = $spectra | New-SpectrumLibrary
        $extended = Get-Cut $spectra[0] 3000 | New-SpectrumLibrary -Library $library
        $extended.MassRange | Should -Be $library.MassRange
        "$($extended.Warnings)" | Should -Match "cover much less than the others: 'short'"
    }
}

Describe 'Merge-SpectrumPrediction' {
    It 'shows a swapped spot' {
        $swapped = $spectra[0, 1, -1] | Set-SpectrumLabel -Sample one -Class $null
        $merged = $swapped | Invoke-SpectrumClassifier $forest | Merge-SpectrumPrediction
        $merged | Should -BeOfType MsTools.Prediction
        $merged.PredictedClass, $merged.SpectrumCount, $merged.Agreement, $merged.IsConflicting | Should -Be 'Sham', 3, (2 / 3), $true
        $merged.Reason | Should -Match "'$($spectra[-1].Name)' as 'Injured'"
    }

    It 'gives no class after a tie' {
        ($spectra[0, -1] | Set-SpectrumLabel -Sample one -Class $null | Invoke-SpectrumClassifier $forest | Merge-SpectrumPrediction).PredictedClass | Should -BeNullOrEmpty
    }

    It 'is the rule of SampleAccuracy' {
        $result = $spectra | Measure-SpectrumClassifier $forest -Fold 3 -Repeat 3 -ShuffleLabel
        $samples = $result.Predictions | Merge-SpectrumPrediction
        $samples | Should -HaveCount 36
        @($samples | Where-Object { $_.PredictedClass -eq $_.Class }).Count / 36 | Should -Be $result.SampleAccuracy
    }
}

Describe 'IsUnusual' {
    It 'marks a foreign spectrum, which still gets its answer, also after saving' {
        $forest | Export-SpectrumModel "$TestDrive/forest.json"
        $foreign = New-SimulatedSpectrum -SampleCount 1 -Seed 99 @design | Invoke-SpectrumClassifier "$TestDrive/forest.json"
        $foreign.IsUnusual | Should -Be $true, $true
        $foreign[0].PredictedClass | Should -Not -BeNullOrEmpty
        $foreign | Out-String -Width 80 | Should -Match '(?s)IsUnusual.*True'
        ($spectra | Invoke-SpectrumClassifier "$TestDrive/forest.json").IsUnusual | Should -Not -Contain $true
    }

    It 'is null for a model of the first format' {
        $old = Import-SpectrumModel (Get-ChildItem (Get-ProjectPath 'tests/Fixtures/Version1') -Filter '*forest*' -Recurse)[0]
        $prediction = New-SimulatedSpectrum -SampleCount 1 -Minimum $old.MassRange.Minimum -Maximum $old.MassRange.Maximum | Select-Object -First 1 | Invoke-SpectrumClassifier $old
        $prediction.Scores.Count | Should -BeGreaterThan 0
        $prediction.IsUnusual | Should -BeNullOrEmpty
    }
}

Describe 'A spectrum that cannot be aligned' {
    BeforeAll { $stranger = New-SimulatedSpectrum -SampleCount 1 -Seed 99 @design | Select-Object -First 1 }

    It 'gets a reason that names -KeepUnaligned' {
        $model = $spectra | ConvertTo-AlignedSpectrum | Get-Table | New-SpectrumForest -Tree 20
        ($stranger | Invoke-SpectrumClassifier $model).Reason | Should -Match '-KeepUnaligned'
    }

    It 'is passed on with a mark by that switch' {
        $kept = $stranger | ConvertTo-AlignedSpectrum -Reference $spectra[0] -KeepUnaligned -WarningVariable warned
        $kept.Mz | Should -Be $stranger.Mz
        "$warned" | Should -Match 'could not be aligned'
        $model = $spectra | ConvertTo-AlignedSpectrum -KeepUnaligned | Get-Table | New-SpectrumForest -Tree 21
        $answer = $stranger | Invoke-SpectrumClassifier $model
        $answer.Metadata.Unaligned, $answer.Scores.Count | Should -Be 'True', 2
    }
}

Describe 'Compare-SpectrumClassifier' {
    It 'meets every model with the same splits, even one that merges replicates' {
        $merging = $spectra | Merge-Spectrum | Get-Table | New-SpectrumDiscriminant
        $comparison = $spectra | Compare-SpectrumClassifier $forest, $merging -Fold 3 -Seed 5
        $folds = $comparison.Validations | ForEach-Object { "$($_.Predictions | ForEach-Object { "$($_.Sample):$($_.Split)" } | Sort-Object -Unique)" }
        $folds[1] | Should -Be $folds[0]
        $comparison.Validations[0].Predictions.Score | Should -Be ($spectra | Measure-SpectrumClassifier $forest -Fold 3 -Seed 5).Predictions.Score
    }

    It 'gives each difference an interval, and draws the ROC curves in one figure' {
        $blind = $spectra | Select-Feature -Mz 2000 | New-SpectrumDiscriminant
        $comparison = $spectra | Compare-SpectrumClassifier $blind, $forest -Threshold 0
        $comparison.Best | Should -Be $forest
        $behind = $comparison.Differences[0]
        $behind.Difference | Should -Be ($comparison.Validations[0].Accuracy - $comparison.Validations[1].Accuracy)
        $behind.DifferenceInterval.Lower | Should -BeLessThan $behind.Difference
        $comparison | Out-String | Should -Match '(?s)ChosenAccuracy.*New-SpectrumForest.*New-SpectrumDiscriminant'
        $comparison | Export-SpectrumPlot "$TestDrive/roc.svg"
        $comparison | Export-SpectrumReport "$TestDrive/comparison.html"
        Get-Content "$TestDrive/roc.svg" -Raw | Should -Match '(?s)New-SpectrumForest.*New-SpectrumDiscriminant'
    }
}
