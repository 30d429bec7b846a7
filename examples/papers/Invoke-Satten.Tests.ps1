BeforeAll {
    Import-Module MsTools
    $design = @{ ClassCount = 3; ClassPeakCount = 6; PointCount = 6000 }
    New-SimulatedSpectrum @design | Group-Object Class | ForEach-Object { $_.Group | Export-Spectrum "$TestDrive/training/$($_.Name)" }
    $result = & "$PSScriptRoot/Invoke-Satten.ps1" "$TestDrive/training" "$TestDrive/forest.json"
}

Describe 'Invoke-Satten' {
    It 'tells three species apart' {
        $result.OutOfBagError | Should -BeLessThan 0.1
        $result.ImportantMz | Should -HaveCount 5
    }

    It 'saves a model that classifies new raw spectra' {
        $new = New-SimulatedSpectrum @design -FirstSample 100 -SampleCount 3
        ($new | Invoke-SpectrumClassifier -Model (Import-SpectrumModel "$TestDrive/forest.json")).PredictedClass | Should -Be $new.Class
    }
}
