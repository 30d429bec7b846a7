BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    $design = @{ Class = 'control', 'ill'; ClassPeakCount = 6; PeakCount = 20; PointCount = 1500; Maximum = 5000 }
    $spectra = New-SimulatedSpectrum @design -SampleCount 8 -ReplicateCount 2
    $others = New-SimulatedSpectrum @design -SampleCount 6 -FirstSample 100
    $q5 = $spectra | ConvertTo-NormalizedSpectrum | New-SpectrumDiscriminant
    $quiet = @{ WarningAction = 'SilentlyContinue' }

    # Gives each spectrum a metadata value that the script block makes of its place in the set.
    function Add-Condition([object[]] $Set, [string] $Name, [scriptblock] $Value) {
        0..($Set.Count - 1) | ForEach-Object { $Set[$_].WithMetadata($Name, (& $Value)) }
    }

    # A warning must reach the user at training, stay with the model, and stand in the result of a validation.
    function Assert-Warning([object[]] $Set, [string] $Like) {
        $model = $Set | New-SpectrumDiscriminant -WarningVariable atTraining @quiet
        $result = $Set | Measure-SpectrumClassifier $model -Fold 2 -WarningVariable atValidation @quiet
        foreach ($warnings in $atTraining.Message, $model.Warnings, $atValidation.Message, $result.Warnings) {
            @($warnings) -like $Like | Should -HaveCount 1
        }
    }

    function Assert-NoNaN($Result) {
        $Result, $Result.ByClass, $Result.ByThreshold, $Result.BySplit, $Result.Predictions |
            ForEach-Object { $_ | ConvertTo-Csv } | Should -Not -MatchExactly 'NaN|Infinity|∞'
    }
}

Describe 'Measure-SpectrumClassifier' {
    It 'lets a library choose its threshold anew in each split' {
        $relatives = New-SimulatedSpectrum -ClassCount 3 -SampleCount 6 -ClassPeakCount 15 -Centroided
        $knowing, $blind = $relatives, $relatives[0] | ForEach-Object { $_ | New-SpectrumLibrary }
        $knowing.Threshold | Should -BeGreaterThan $blind.Threshold

        $one, $other = $knowing, $blind | ForEach-Object { $relatives | Measure-SpectrumClassifier $_ -Fold 3 }

        $one.Threshold | Should -Be $other.Threshold
        $other.Threshold | Should -BeGreaterThan 0.8
    }

    It 'exports a thousand splits as cells that a spreadsheet can hold' {
        $row = $spectra | Measure-SpectrumClassifier $q5 -Split 1000 | ConvertTo-Csv | ConvertFrom-Csv
        $row.PSObject.Properties.Value | ForEach-Object { "$_".Length | Should -BeLessThan 32767 }
        $row.Predictions | Should -BeLike '*; and 7500 more'
    }

    It 'scores a trained model on new spectra without a warning' {
        $result = $others | Measure-SpectrumClassifier $q5 -Threshold 0
        $result.Accuracy, $result.Auc, $result.PositiveClass | Should -Be 1, 1, 'ill'
        $result.Predictions.Name | Should -Be $others.Name
        $result.Warnings | Should -HaveCount 0
    }

    It 'with <Name> makes <Splits> splits and <Predictions> predictions' -ForEach @(
        @{ Name = 'repeated folds'; Scheme = @{ Fold = 4; Repeat = 3 }; Splits = 12; Predictions = 96 }
        @{ Name = '-LeaveOneOut'; Scheme = @{ LeaveOneOut = $true }; Splits = 16; Predictions = 32 }
        @{ Name = 'random splits'; Scheme = @{ Split = 5; TrainFraction = 0.75 }; Splits = 5; Predictions = 40 }
    ) {
        $result = $spectra | Measure-SpectrumClassifier $q5 @Scheme
        $result.BySplit | Should -HaveCount $Splits
        $result.Predictions | Should -HaveCount $Predictions
        $result.Predictions | Group-Object Repeat, Split, Sample | ForEach-Object Count | Select-Object -Unique | Should -Be 2
        $result.Warnings | Should -HaveCount 0
    }

    It 'draws other splits only with another seed' {
        $orders = 1, 1, 2 | ForEach-Object { "$(($spectra | Measure-SpectrumClassifier $q5 -Fold 4 -Seed $_).Predictions.Name)" }
        $orders[1] | Should -Be $orders[0]
        $orders[2] | Should -Not -Be $orders[0]
    }

    It 'prints its figures and passes through Export-Csv as text' {
        $result = $spectra | Measure-SpectrumClassifier $q5 -Fold 4
        $result | Out-String | Should -Match '(?s)4 folds by sample.*Accuracy\s+: [\d.]+% \(SD.*control.*ill'
        $result, $result.ByClass, $result.SelectionFrequency | ForEach-Object { $_ | ConvertTo-Csv } | Should -Not -Match 'MsTools\.|System\.'
    }

    It 'refuses <Message>' -ForEach @(
        @{ Given = @{ Fold = 17 }; Message = '17 folds cannot be made of 16 samples*' }
        @{ Given = @{ Fold = 2; Split = 3 }; Message = '*Give one of them*' }
        @{ Given = @{ Repeat = 2 }; Message = '*needs -Fold*' }
        @{ Given = @{ ShuffleLabel = $true }; Message = '*Add -Fold*' }
        @{ Given = @{ TrainFraction = 75 }; Message = '*Give 0.75*' }
        @{ Given = @{ Fold = 2; GroupBy = 'ward' }; Message = "*needs 'ward' in the Metadata*" }
        @{ Given = @{ PositiveClass = 'sick' }; Message = "*Choose from 'control', 'ill'*" }
    ) {
        { $spectra | Measure-SpectrumClassifier $q5 @Given } | Should -Throw $Message
    }

    It 'refuses spectra that have had other steps than those of the model' {
        { $spectra | ConvertTo-TransformedSpectrum | Measure-SpectrumClassifier $q5 -Fold 2 } | Should -Throw '*step 1*ConvertTo-TransformedSpectrum*'
    }
}

Describe 'Bad input to a validation' {
    It 'counts a class of one spectrum as wrong, and says why' {
        $result = $spectra + $others[0].WithClass('rare') | Measure-SpectrumClassifier $q5 -Fold 4 @quiet
        ($result.ByClass | Where-Object Class -EQ rare).Sensitivity | Should -Be 0
        "$($result.Warnings)" | Should -BeLike "*never trained on: 'rare'*"
        Assert-NoNaN $result
    }

    It 'splits the replicates of a class of one sample, and says that this measures repeatability' {
        $result = $spectra + $others[0..3].WithClass('rare').WithSample('only') | Measure-SpectrumClassifier $q5 -Fold 4 @quiet
        ($result.Predictions | Where-Object Class -EQ rare).Split | Should -Be 1, 2, 3, 4
        "$($result.Warnings)" | Should -BeLike "*only one sample of 'rare'*repeatability*"
    }

    It 'refuses two classes of which one has a single spectrum' {
        { $spectra[0..15] + $spectra[-1] | Measure-SpectrumClassifier $q5 -Fold 4 @quiet } | Should -Throw "*holds out all of 'ill'*at least two samples*"
    }

    It 'gives defined figures where duplicates make the matrix singular' {
        $result = $spectra + $spectra | Measure-SpectrumClassifier $q5 -Fold 4 -Threshold 0 @quiet
        $result.Accuracy | Should -Be 1
        Assert-NoNaN $result
    }

    It 'counts a class that the model never saw as wrong' {
        $result = $others + $others[0].WithClass('new') | Measure-SpectrumClassifier $q5 -Threshold 0 @quiet
        $result.Accuracy | Should -Be (12 / 13)
        "$($result.Warnings)" | Should -BeLike "*never saw the class 'new'*"
        Assert-NoNaN $result
    }

    It 'has no AUC for test spectra of one class' {
        $result = $others | Where-Object Class -EQ ill | Measure-SpectrumClassifier $q5
        $result.Auc | Should -BeNullOrEmpty
        Assert-NoNaN $result
    }

    It 'counts an empty spectrum as unclassified, and names it' {
        $empty = New-Spectrum $spectra[0].Mz (@(0) * 1500) -Name blank -Class ill
        $result = $spectra + $empty | Measure-SpectrumClassifier $q5 -Fold 4 -Threshold 0 @quiet
        $result.Classified | Should -Be (32 / 33)
        "$($result.Warnings)" | Should -BeLike '*could not be scored: 1 of the 33*blank*'
        Assert-NoNaN $result
    }
}

Describe 'A warning' {
    It 'names a class that is confounded with <_>' -ForEach 'date', 'run_date', 'PlateId', 'Instrument' {
        Assert-Warning (Add-Condition $spectra $_ { $_ -lt 14 ? 'first' : 'second' }) "*confounded with $_ *-GroupBy*"
    }

    It 'takes a time stamp as its day' {
        Assert-Warning (Add-Condition $spectra Date { "2024-03-0$($_ -lt 16 ? 1 : 2)T10:$(10 + $_):00" }) '*confounded with Date*'
    }

    It 'stays away where each day has both classes, or each sample a day of its own' {
        foreach ($day in { $_ % 4 -lt 2 }, { $_ -shr 1 }) {
            (Add-Condition $spectra date $day | New-SpectrumDiscriminant).Warnings | Should -HaveCount 0
        }
    }

    It 'names duplicate spectra whose classes differ' {
        Assert-Warning ($spectra + $spectra[0].WithClass('ill')) "*duplicate spectra: 1 of the 33*$($spectra[0].Name)*classes differ*"
    }

    It 'names a class with too few samples, however many replicates they have' {
        Assert-Warning $spectra[0..23] "*too few samples of 'ill': as few as 4*"
    }

    It 'names a model that rests on the matrix region' {
        Assert-Warning (New-SimulatedSpectrum a, b -ClassPeakCount 6 -PointCount 1500 -Minimum 300 -Maximum 1100) '*rests on the matrix region*Limit-SpectrumRange*'
    }

    It 'names a set-wide step that was fitted before the split, unless the spectra are raw' {
        $table = $spectra | Find-SpectrumPeak | Group-PeakClass
        $model = $table | New-SpectrumClassifier Tree
        "$(($table | Measure-SpectrumClassifier $model -Fold 2 @quiet).Warnings)" | Should -BeLike '*fitted before the split*Group-PeakClass*'
        ($spectra | Measure-SpectrumClassifier $model -Fold 2).Warnings | Should -HaveCount 0
    }

    It 'names the tested spectra that the model was trained on, even once it was saved' {
        $q5 | Export-SpectrumModel "$TestDrive/q5.json"
        $result = $others + $spectra[0..2] | Measure-SpectrumClassifier (Import-SpectrumModel "$TestDrive/q5.json") @quiet
        "$($result.Warnings)" | Should -BeLike '*trained on 3 of these 15 spectra*'
    }

    It 'names the tested spectra whose replicates the model was trained on' {
        $first, $second = $spectra.Where({ $spectra.IndexOf($_) % 2 }, 'Split')
        "$(($second | Measure-SpectrumClassifier ($first | New-SpectrumDiscriminant) @quiet).Warnings)" | Should -BeLike '*replicates of 16 of these 16*'
    }

    It 'knows the training spectra of a model that merges them' {
        $model = $spectra | Merge-Spectrum | New-SpectrumDiscriminant
        "$(($spectra | Measure-SpectrumClassifier $model @quiet).Warnings)" | Should -BeLike '*trained on 32 of these 32*'
    }
}

Describe 'New-SpectrumClassifier' {
    It 'trains, saves, loads and applies <_>' -ForEach 'Logistic', 'Svm', 'NearestNeighbor', 'Tree' {
        $model = $spectra | Find-SpectrumPeak | Group-PeakClass | New-SpectrumClassifier -Algorithm $_
        $model | Export-SpectrumModel "$TestDrive/$_.json"
        $loaded = Import-SpectrumModel "$TestDrive/$_.json"
        ($others | Invoke-SpectrumClassifier -Model $loaded).PredictedClass | Should -Be $others.Class
        $loaded | Out-String | Should -BeLike "*New-SpectrumClassifier -Algorithm $_*"
    }

    It 'refuses a parameter of another algorithm' {
        { $spectra | New-SpectrumClassifier Tree -Neighbor 3 } | Should -Throw '-Neighbor does not go with -Algorithm Tree*'
    }
}

Describe 'Get-FeatureImportance' {
    It 'lists masses with falling scores' {
        $features = Get-FeatureImportance -Model $q5 -Top 5
        $features.Score | Should -Be ($q5.Significance | Sort-Object -Descending -Top 5)
        $features.Mz | Should -BeIn $spectra[0].Mz
    }

    It 'says so if a model has none' {
        { $spectra | New-SpectrumClassifier NearestNeighbor | Get-FeatureImportance -ErrorAction Stop } | Should -Throw '*has no importance*'
    }
}
