BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $quiet = @{ WarningAction = 'SilentlyContinue' }

    function Import-Set([string] $Name) {
        Import-Spectrum (Get-SharedPath "data/$Name") -SampleSheet (Get-SharedPath "data/$Name/labels.csv") @quiet
    }
}

Describe 'Q5 on the ovarian set' -Skip:(-not $env:MSTOOLS_SHARED) {
    BeforeAll {
        $ovarian = Import-Spectrum (Get-SharedPath data/ovarian-8-7-02) -ClassFromFolder | Sort-Object Path
        $q5 = $ovarian[(0..126).ForEach({ 2 * $_ })] | New-SpectrumDiscriminant @quiet
    }

    It 'trained on every second spectrum gives the probabilities of an independent implementation' {
        $expected = Import-Csv (Get-SharedPath expected/q5-every-second-spectrum.csv)
        $predictions = $ovarian[(0..125).ForEach({ 2 * $_ + 1 })] | Invoke-SpectrumClassifier -Model $q5
        $predictions.Name | Should -Be $expected.name
        $predictions.BestClass | Should -Be $expected.class
        Get-LargestDifference $predictions.Score $expected.probability | Should -BeLessThan 1e-6
    }

    # For the thresholds 0.5, 0.63 and 0.75: percent correct, classified, positive predictive value, sensitivity and specificity.
    It "gives Lilien's Table 2 within 0.3 points when <Share> of the spectra train" -ForEach @(
        @{ Share = 0.50; Published = 99.99, 100, 100, 99.99, 100, 100, 99.93, 100, 100, 100, 100, 99.49, 100, 100, 100 }
        @{ Share = 0.75; Published = 100, 100, 100, 100, 100, 100, 99.98, 100, 100, 100, 100, 99.67, 100, 100, 100 }
        @{ Share = 0.85; Published = 100, 100, 100, 100, 100, 100, 99.98, 100, 100, 100, 100, 99.71, 100, 100, 100 }
        @{ Share = 0.95; Published = 100, 100, 100, 100, 100, 100, 99.99, 100, 100, 100, 100, 99.67, 100, 100, 100 }
    ) {
        $result = $ovarian | Measure-SpectrumClassifier -Model $q5 -Split 1000 -TrainFraction $Share @quiet
        $ours = $result.ByThreshold | Where-Object Threshold -In 0.5, 0.63, 0.75 |
            ForEach-Object { $_.AccuracyWhenClassified, $_.Classified, $_.PositivePredictiveValue, $_.Sensitivity, $_.Specificity }
        Get-LargestDifference $ours.ForEach({ 100 * $_ }) $Published | Should -BeLessOrEqual 0.3
    }

    It 'warns that it rests on the matrix region' {
        "$($q5.Warnings)" | Should -BeLike '*matrix region*'
    }
}

Describe 'Twenty isolates, each measured on one day' -Skip:(-not $env:MSTOOLS_SHARED) {
    It 'are at least 93% identified by Q5, with a warning about the date' {
        $isolates = Import-Set maldirppa
        $q5 = $isolates | ConvertTo-TransformedSpectrum | ConvertTo-NormalizedSpectrum -ErrorAction SilentlyContinue @quiet | New-SpectrumDiscriminant @quiet
        $result = $isolates | Measure-SpectrumClassifier -Model $q5 -Fold 5 -Threshold 0 @quiet
        $result.Accuracy | Should -BeGreaterOrEqual 0.93
        "$($result.Warnings)" | Should -BeLike '*confounded with date*'
    }
}

Describe 'The MRSA table' -Skip:(-not $env:MSTOOLS_SHARED) {
    It 'gives the forest a test AUC of at least 0.84' {
        $training, $test = 'train', 'test' | ForEach-Object { Import-FeatureTable (Get-SharedPath "data/mrsa-binned/$_.csv") -ClassColumn Label }
        ($test | Measure-SpectrumClassifier -Model ($training | New-SpectrumForest @quiet) @quiet).Auc | Should -BeGreaterOrEqual 0.84
    }
}

Describe 'The four species with shuffled labels' -Skip:(-not $env:MSTOOLS_SHARED) {
    BeforeAll {
        $peaks = Import-Set species | ConvertTo-TransformedSpectrum | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline |
            ConvertTo-NormalizedSpectrum | Find-SpectrumPeak -Method SignalToNoise -SignalToNoise 6
    }

    It 'leave <Learner> at most 33% right over 20 shuffles' -ForEach @(
        @{ Learner = 'Q5'; Train = { $peaks | Group-PeakClass | New-SpectrumDiscriminant @quiet } }
        @{ Learner = 'the forest'; Train = { $peaks | Group-PeakClass | New-SpectrumForest -Tree 100 @quiet } }
        @{ Learner = 'the committee'; Train = { $peaks | Group-PeakClass | New-StumpCommittee -Generation 20 @quiet } }
        @{ Learner = 'the library'; Train = { $peaks | New-SpectrumLibrary @quiet } }
        @{ Learner = 'logistic regression'; Train = { $peaks | Group-PeakClass | New-SpectrumClassifier Logistic @quiet } }
        @{ Learner = 'the SVM'; Train = { $peaks | Group-PeakClass | New-SpectrumClassifier Svm @quiet } }
        @{ Learner = 'nearest neighbours'; Train = { $peaks | Group-PeakClass | New-SpectrumClassifier NearestNeighbor @quiet } }
        @{ Learner = 'the tree'; Train = { $peaks | Group-PeakClass | New-SpectrumClassifier Tree @quiet } }
    ) {
        $result = $peaks | Measure-SpectrumClassifier -Model (& $Train) -Fold 2 -Repeat 20 -ShuffleLabel -Threshold 0 @quiet
        $result.Accuracy | Should -BeLessOrEqual 0.33
        $result.Classified | Should -BeGreaterThan 0.5
    }
}
