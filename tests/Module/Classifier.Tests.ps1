BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    $design = @{ Class = 'a', 'b', 'c'; ClassPeakCount = 8; PointCount = 6000 }
    $training = New-SimulatedSpectrum @design -SampleCount 10
    $today = New-SimulatedSpectrum @design -SampleCount 4 -FirstSample 100
    $table = $training | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise | Find-SpectrumPeak | Group-PeakClass
    $models = @{
        committee = $table | New-StumpCommittee
        forest    = $training | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise | New-SpectrumForest -Tree 100
    }
    $model = $models.committee
}

Describe 'A trained <_>' -ForEach 'committee', 'forest' {
    BeforeAll {
        $trained = $models[$_]
        $predictions = $today | Invoke-SpectrumClassifier -Model $trained
    }

    It 'classifies raw spectra, in order' {
        $predictions.Name | Should -Be $today.Name
        $predictions.PredictedClass | Should -Be $today.Class
    }

    It 'runs only the rest of its recipe on spectra that have had the first steps' {
        $again = $today | ConvertTo-StandardizedSpectrum | Invoke-SpectrumClassifier -Model $trained -ThrottleLimit 1
        $again.Score | Should -Be $predictions.Score
    }

    It 'gives the same predictions in a new process, bit for bit' {
        $trained | Export-SpectrumModel "$TestDrive/model.json.gz" -Force
        # Noisy spectra, because their scores are not all 1.
        $classify = {
            New-SimulatedSpectrum a, b, c -ClassPeakCount 8 -PointCount 6000 -FirstSample 100 -Noise 8 | Invoke-SpectrumClassifier -Model $trained |
                ForEach-Object { "$($_.PredictedClass) $($_.Scores.Values | ForEach-Object { [BitConverter]::DoubleToInt64Bits($_) })" }
        }

        $there = Invoke-NewProcess "`$trained = Import-SpectrumModel '$TestDrive/model.json.gz'; $classify"

        $there | Should -BeExactly (& $classify)
        @($there | Select-Object -Unique).Count | Should -BeGreaterThan 3
    }

    It 'is not upset by a calibration that moves the ends' {
        $moved = New-Spectrum -Mz $today[0].Mz.ForEach({ $_ * 1.0005 }) -Intensity $today[0].Intensity
        ($moved | Invoke-SpectrumClassifier -Model $trained).PredictedClass | Should -Be 'a'
    }

    It 'leaves a spectrum that falls well short of its range unclassified' {
        $prediction = New-Spectrum -Mz $today[0].Mz[0..3000] -Intensity $today[0].Intensity[0..3000] | Invoke-SpectrumClassifier -Model $trained
        $prediction.PredictedClass | Should -BeNullOrEmpty
        $prediction.Reason | Should -BeLike '*falls short*2000 to 20000*'
    }

    It 'leaves a flat spectrum at <_> unclassified' -ForEach 0, 50 {
        $prediction = New-Spectrum -Mz $today[0].Mz -Intensity (@($_) * 6000) | Invoke-SpectrumClassifier -Model $trained
        $prediction.PredictedClass, $prediction.Score | Should -Be $null, 0
        $prediction.Reason | Should -BeLike '*no signal*'
    }
}

Describe 'Invoke-SpectrumClassifier' {
    It 'names the first step that differs from the recipe, and goes on' {
        $other = $today[0] | ConvertTo-StandardizedSpectrum -HalfWindow 100
        $predictions = $other, $today[1] | Invoke-SpectrumClassifier -Model $model -ErrorVariable faults -ErrorAction SilentlyContinue
        $predictions.Name | Should -Be $today[1].Name
        $faults | Should -HaveCount 1
        "$faults" | Should -BeLike "$($today[0].Name): Its step 1 is 'ConvertTo-StandardizedSpectrum -HalfWindow 100'*"
    }

    It 'takes the file of a saved model, and names one that is missing' {
        $file = $model | Export-SpectrumModel $TestDrive/by-path.json -PassThru
        ($today | Invoke-SpectrumClassifier TestDrive:/by-path.json).PredictedClass | Should -Be $today.Class
        ($file | Get-FeatureImportance).Name | Should -Be ($model | Get-FeatureImportance).Name
        ($today | Measure-SpectrumClassifier $file).Accuracy | Should -Be 1
        { $today | Invoke-SpectrumClassifier $TestDrive/absent.json } | Should -Throw '*absent.json*Export-SpectrumModel*'
        { $today | Invoke-SpectrumClassifier $TestDrive } | Should -Throw '*There is no file*'
    }

    It 'says that a model of peak lists cannot take a profile' {
        $ofLists = New-SimulatedSpectrum -Centroided | New-SpectrumForest -Tree 5
        ($today[0] | Invoke-SpectrumClassifier $ofLists).Reason | Should -BeLike '*Give a peak list*'
    }

    It 'leaves scores below -Threshold unclassified' {
        $noisy = New-SimulatedSpectrum @design -SampleCount 1 -Noise 8 | Select-Object -First 1
        $prediction = $noisy | Invoke-SpectrumClassifier -Model $models.forest -Threshold 0.99
        $prediction.PredictedClass | Should -BeNullOrEmpty
        $prediction.Reason | Should -BeLike '*below the threshold 0.99*'
    }

    It 'gives results that Export-Csv writes as text' {
        $prediction = $today[0] | Invoke-SpectrumClassifier -Model $model
        $written = ($prediction | ConvertTo-Csv | ConvertFrom-Csv).Scores -replace '; ', "`n" | ConvertFrom-StringData
        $written.Keys | Sort-Object | Should -Be 'a', 'b', 'c'
        Get-LargestDifference $written['a', 'b', 'c'] $prediction.Scores.Values | Should -BeLessThan 1e-5
    }

    It 'answers each spectrum of a slow source before the next arrives' {
        $events = [Collections.Generic.List[string]]::new()
        & { foreach ($spectrum in $today[0..2]) { $events.Add('in'); $spectrum } } | ConvertTo-StandardizedSpectrum |
            Invoke-SpectrumClassifier -Model $model | ForEach-Object { $events.Add('out') }
        "$events" | Should -Be 'in out in out in out'
    }

    It 'answers a whole batch before the next batch arrives' {
        $events = [Collections.Generic.List[string]]::new()
        & { 1, 2 | ForEach-Object { $events.Add('batch'); New-SimulatedSpectrum @design -SampleCount 1 } } | ConvertTo-StandardizedSpectrum |
            Invoke-SpectrumClassifier -Model $model | ForEach-Object { $events.Add('out') }
        "$events" | Should -Be 'batch out out out batch out out out'
    }
}

Describe 'Group-PeakClass -Reference' {
    It 'puts raw spectra on the columns of a table' {
        $again = $training | Group-PeakClass -Reference $table
        $again.Columns.Name | Should -Be $table.Columns.Name
        $again.Rows[7].Values | Should -Be $table.Rows[7].Values
    }

    It 'takes the columns from a saved recipe' {
        $table | Export-SpectrumRecipe $TestDrive/columns.json
        ($today | Group-PeakClass -Reference $TestDrive/columns.json).Columns.Name | Should -Be $table.Columns.Name
    }

    It 'makes a table that the model takes, unlike one with classes of its own' {
        ($today | Group-PeakClass -Reference $model | Invoke-SpectrumClassifier -Model $model).PredictedClass | Should -Be $today.Class
        $own = $today | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise | Find-SpectrumPeak | Group-PeakClass
        { $own | Invoke-SpectrumClassifier -Model $model } | Should -Throw '*fitted on other spectra*-Reference*'
    }
}

Describe 'Training' {
    It 'prints a committee as rules' {
        $model | Out-String | Should -Match 'a or b.*:\s+if m/z [\d.]+ > [\d.]+ then [ab] else [ab]'
    }

    It 'with <_> says how to label spectra that have one class or none' -ForEach 'New-StumpCommittee', 'New-SpectrumForest' {
        $learner = $_
        { $training | Where-Object Class -EQ a | & $learner } | Should -Throw "*one class 'a'*-ClassFromFolder*"
        { $training | ForEach-Object WithClass '' | & $learner } | Should -Throw '*have no class*-ClassFromFolder*'
    }

    It 'refuses spectra that were processed differently' {
        { @($training[0] | ConvertTo-StandardizedSpectrum) + $training | New-SpectrumForest } | Should -Throw '*step 1*one pipeline*'
    }

    It 'on pure noise with four random labels gives an out-of-bag error near 75%' {
        $random = [Random]::new(1)
        $mz = [double[]](1..3000)
        $noise = 1..240 | ForEach-Object {
            $intensity = [double[]]::new(3000)
            for ($i = 0; $i -lt 3000; $i++) { $intensity[$i] = $random.NextDouble() }
            New-Spectrum $mz $intensity -Class "group$($_ % 4)"
        }
        # The standard error of a share of 240 is 2.8 points.
        [Math]::Abs(($noise | New-SpectrumForest).OutOfBagError - 0.75) | Should -BeLessThan 0.08
    }
}

Describe 'Model files' {
    It 'are replaced only with -Force, and leave nothing else behind' {
        $folder = New-Item "$TestDrive/kept" -ItemType Directory
        $model | Export-SpectrumModel "$folder/m[1].json"
        { $models.forest | Export-SpectrumModel "$folder/m[1].json" } | Should -Throw '*-Force*'
        Get-ChildItem $folder -Force | Import-SpectrumModel | Should -BeOfType MsTools.StumpCommittee
    }

    It 'are refused by name when <Fault>' -ForEach @(
        @{ Fault = 'cut short'; Edit = { $_.Substring(0, 5000) }; Reason = 'damaged' }
        @{ Fault = 'newer'; Edit = { $_ -replace '^(.*?"version":)\d+', '${1}99' }; Reason = 'newer MsTools' }
    ) {
        $model | Export-SpectrumModel "$TestDrive/whole.json" -Force
        Get-Content "$TestDrive/whole.json" -Raw | ForEach-Object $Edit | Set-Content "$TestDrive/bad.json"
        { Import-SpectrumModel "$TestDrive/bad.json" -ErrorAction Stop } | Should -Throw "*bad.json*$Reason*"
    }
}
