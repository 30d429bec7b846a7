BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $WarningPreference = 'SilentlyContinue'
    $design = @{ Class = 'a', 'b', 'c'; ClassPeakCount = 4; PointCount = 3000; Resolution = 200 }
    $raw = New-SimulatedSpectrum @design -SampleCount 6 -ReplicateCount 2
    $fresh = New-SimulatedSpectrum @design -SampleCount 3 -FirstSample 50
    $model = $raw | New-SpectrumModel
}

Describe 'New-SpectrumModel' {
    It 'takes raw profiles to a model that says what it is made of and what it expects' {
        ($fresh | Invoke-SpectrumClassifier $model).PredictedClass | Should -Be $fresh.Class
        $model.Recipe.Steps.Name | Should -Be Transformation, SavitzkyGolay, SnipBaseline, Normalization, ValleyPeaks, PeakClasses
        $model | Out-String -Width 200 | Should -Match '(?s)ExpectedAccuracy +: 100.0% \(95% interval.*Linear, on the profile.*Random forest'
        ($model | Get-FeatureImportance -Top 1).Mz | Should -BeGreaterThan 0
    }

    It 'keeps the steps <Steps>, and adds <Added>' -ForEach @(
        @{ Steps = 'Remove-SpectrumBaseline -Method TopHat'; Added = 'Normalization', 'ValleyPeaks', 'PeakClasses' }
        @{ Steps = 'ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise'; Added = 'ValleyPeaks', 'PeakClasses' }
        @{ Steps = 'Remove-SpectrumBaseline | Find-SpectrumPeak'; Added = , 'PeakClasses' }
        @{ Steps = 'Limit-SpectrumRange -Minimum 3000'; Added = 'Transformation', 'SavitzkyGolay', 'SnipBaseline', 'Normalization', 'ValleyPeaks', 'PeakClasses' }
    ) {
        $processed = & ([scriptblock]::Create("`$raw | $Steps"))
        $own = $processed | New-SpectrumModel
        $own.Recipe.Steps.Name | Should -Be (@($processed[0].Recipe.Steps.Name) + $Added)
        ($fresh | Invoke-SpectrumClassifier $own).BestClass | Should -Be $fresh.Class
    }

    It 'takes peak lists, but not among profiles' {
        $lists = New-SimulatedSpectrum @design -SampleCount 5 -Centroided
        ($lists | Measure-SpectrumClassifier ($lists | New-SpectrumModel) -Fold 3).Accuracy | Should -Be 1
        { $lists + $raw | New-SpectrumModel } | Should -Throw '*mixes peak lists*'
    }

    It 'answers a table without the profile, and validates a model of a table without it' {
        $table = $fresh | Invoke-SpectrumRecipe $model.Recipe
        ($table | Invoke-SpectrumClassifier $model).BestClass | Should -Be $fresh.Class
        $ofTable = $raw | Invoke-SpectrumRecipe $model.Recipe | New-SpectrumModel
        $ofTable.Members.Name | Should -Not -Contain 'Linear, on the profile'
        ($raw | Measure-SpectrumClassifier $ofTable -Split 1).Predictions.Score |
            Should -Not -Be ($raw | Measure-SpectrumClassifier $model -Split 1).Predictions.Score
    }

    It 'leaves out an empty spectrum, and says so' {
        $empty = New-Spectrum -Mz $raw[0].Mz -Intensity ([double[]]::new(3000)) -Name missed -Class a
        ($raw + $empty | New-SpectrumModel).Warnings -join ' ' | Should -Match 'leaves out 1 of the 37.*missed'
    }

    It 'has a report with its members' {
        $model | Export-SpectrumReport "$TestDrive/model.html"
        Get-Content "$TestDrive/model.html" -Raw | Should -Match '(?s)Expected accuracy.*Gaussian, on the features'
    }
}

Describe 'New-SpectrumModel on a table of <Kind>' -ForEach @(
    @{ Kind = 'one column'; Values = { param($isCase, $noise) @{ x = 10 + 4 * $isCase + $noise } } }
    @{ Kind = 'rows that differ only in size'; Values = { param($isCase, $noise) $size = 2 + 3 * $isCase + $noise; @{ x = 5 * $size; y = 3 * $size; z = $size } } }
    @{ Kind = 'flags, whose equal rows are no copies'; Values = { param($isCase, $noise) @{ x = $isCase; y = 0 } } }
    @{ Kind = 'negative and constant columns'; Values = { param($isCase, $noise) @{ x = 4 * $isCase - 2 + $noise; y = -5 - $noise; z = 7 } } }
) {
    BeforeAll {
        $random = [Random]::new(1)
        0..29 | ForEach-Object {
            [pscustomobject]([ordered]@{ Name = "row$_"; Class = "c$($_ % 2)"; dose = $_ % 2 } + (& $Values ($_ % 2) $random.NextDouble()))
        } | Export-Csv "$TestDrive/table.csv"
        $table = Import-FeatureTable "$TestDrive/table.csv" -ClassColumn Class -MetadataColumn dose
    }

    It 'learns the classes, is saved, and is validated' {
        $table | New-SpectrumModel | Export-SpectrumModel "$TestDrive/classes.json" -Force
        $result = $table | Measure-SpectrumClassifier "$TestDrive/classes.json" -Fold 3
        $result.Accuracy, $result.SampleCount | Should -Be 1, 30
        $result.Warnings | Should -BeNullOrEmpty
    }

    It 'learns a number, is saved, and is validated' {
        $table | New-SpectrumModel -Outcome dose | Export-SpectrumModel "$TestDrive/number.json" -Force
        ($table | Measure-SpectrumClassifier "$TestDrive/number.json" -Fold 3).Rmse | Should -BeLessThan 0.15
    }
}

Describe 'New-SpectrumModel -Outcome' {
    BeforeAll {
        $first, $second = $raw.Where({ $_.Class -eq 'a' }), $raw.Where({ $_.Class -eq 'b' })
        $mixtures = 0..11 | ForEach-Object {
            $share, $one, $other = ([Math]::Floor($_ / 2) / 5), $first[$_].Intensity, $second[$_].Intensity
            $sum = [double[]](0..2999).ForEach({ $share * $one[$_] + (1 - $share) * $other[$_] })
            New-Spectrum -Mz $raw[0].Mz -Intensity $sum -Name "mix$_" -Sample "s$share" | Set-SpectrumLabel -Metadata @{ share = $share }
        }
        $regression = $mixtures | New-SpectrumModel -Outcome share
    }

    It 'predicts the number, the same once it is saved, and as a mean for each sample' {
        $regression | Export-SpectrumModel "$TestDrive/share.json"
        $answers = $mixtures | Invoke-SpectrumClassifier "$TestDrive/share.json"
        $answers.PredictedValue | Should -Be ($mixtures | Invoke-SpectrumClassifier $regression).PredictedValue
        Get-LargestDifference $answers.PredictedValue $answers.Value | Should -BeLessThan 0.15
        $merged = $answers | Merge-SpectrumPrediction
        $merged | Should -HaveCount 6
        $merged[1].PredictedValue | Should -Be (($answers[2].PredictedValue + $answers[3].PredictedValue) / 2)
    }

    It 'shows a swapped spot in the mean of a sample' {
        $answers = $mixtures[0, 1, 11] | Set-SpectrumLabel -Sample one | Invoke-SpectrumClassifier $regression
        $merged = $answers | Merge-SpectrumPrediction | Merge-SpectrumPrediction
        $merged.SpectrumCount, $merged.Agreement, $merged.IsConflicting | Should -Be 3, (2 / 3), $true
        $merged.Reason | Should -Match 'mix11'
        ($answers[0, 1] | Merge-SpectrumPrediction).IsConflicting | Should -Be $false
    }

    It 'warns if it does no better than naming the mean' {
        $unrelated = $raw | Set-SpectrumLabel -Metadata @{ turn = { $_.Name[-1] } } | New-SpectrumModel -Outcome turn
        "$($unrelated.Warnings)" | Should -Match 'next to nothing'
        "$($regression.Warnings)" | Should -Not -Match 'next to nothing'
    }

    It 'is validated by its errors, with a figure and a report' {
        $result = $mixtures | Measure-SpectrumClassifier $regression -LeaveOneOut
        $result.Rmse | Should -BeLessThan ($result.GuessingRmse / 2)
        $result.SampleCount | Should -Be 6
        $result | Out-String | Should -Match 'by always naming the mean'
        $result | Export-SpectrumPlot "$TestDrive/share.svg"
        Get-Content "$TestDrive/share.svg" -Raw | Should -Match 'Known share'
        @($result, $regression) + $result.Predictions | Export-SpectrumReport "$TestDrive/share.html"
        Get-Content "$TestDrive/share.html" -Raw | Should -Match '(?s)Mean absolute error.*learners for share.*12 of 12 spectra got a value'
    }

    It 'names the spectrum whose outcome is no number, and the names to choose from' {
        $odd = $mixtures[3] | Set-SpectrumLabel -Metadata @{ share = '>1' }
        { $mixtures + $odd | New-SpectrumModel -Outcome share } | Should -Throw "*mix3*'>1'*"
        { $mixtures | New-SpectrumModel -Outcome dose } | Should -Throw "*no 'dose'*choose from 'share'*"
    }
}

Describe 'New-SpectrumModel on the public sets' -Skip:(-not $env:MSTOOLS_SHARED) {
    BeforeAll {
        function Import-Set([string] $Name) { Import-Spectrum (Get-SharedPath "data/$Name") -SampleSheet (Get-SharedPath "data/$Name/labels.csv") }
    }

    It 'has at least <Least> on <Set>, with true probabilities' -ForEach @{ Set = 'maldirppa'; Least = 0.945 }, @{ Set = 'micromass'; Least = 0.885 } {
        $spectra = Import-Set $Set | Where-Object Name -NE 170408F07
        $result = $spectra | Measure-SpectrumClassifier ($spectra | New-SpectrumModel) -Fold 5 -Repeat 3 -Threshold 0
        $result.Accuracy | Should -BeGreaterOrEqual $Least
        [Math]::Abs(($result.Predictions | Measure-Object Score -Average).Average - $result.Accuracy) | Should -BeLessThan 0.05
    }

    It "finds the share of cow's milk within 0.05" {
        $milk = Import-Set milk
        ($milk | Measure-SpectrumClassifier ($milk | New-SpectrumModel -Outcome cow_fraction) -LeaveOneOut).Rmse | Should -BeLessThan 0.05
    }
}
