BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    $design = @{ Class = 'Staphylococcus aureus', 'Staphylococcus epidermidis'; SampleCount = 6; PeakCount = 5; ClassPeakCount = 20 }
    $spectra = New-SimulatedSpectrum @design -Centroided
    $library = $spectra | New-SpectrumLibrary
    $neighbors = $spectra | New-SpectrumClassifier NearestNeighbor
}

Describe 'The default views, 80 columns wide' {
    It 'show the whole predicted species of <_>' -ForEach 'library', 'neighbors' {
        $shown = $spectra[-1] | Invoke-SpectrumClassifier -Model (Get-Variable $_ -ValueOnly) | Out-String -Width 80
        $shown | Should -Match 'PredictedClass.* Reason'
        $shown | Should -Match '-006 .* Staphylococcus epidermidis '
    }

    It 'keep the end of a long name, which tells the species of a genus apart' {
        $results = ($spectra | Group-Spectrum -Count 2).Assignments, ($spectra | Find-SpectrumBiomarker -All),
            ($spectra | Find-PeakPattern -MinimumConfidence 1), ($spectra | Compare-Spectrum -Pairwise)
        foreach ($result in $results) {
            $result | Out-String -Width 80 | Should -Match '(?s)aureus.*rmidis|rmidis.*aureus'
        }
    }

    It 'show the counts of a row of the confusion matrix as text' {
        ($spectra | Measure-SpectrumClassifier $neighbors -Fold 2).ConfusionMatrix.Rows | Out-String -Width 80 | Should -Match 'aureus=6'
    }
}
