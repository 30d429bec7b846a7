BeforeAll {
    & "$PSScriptRoot/Register-LabStep.ps1"

    $design = @{ ClassPeakCount = 8; PointCount = 8000 }
    $today = New-SimulatedSpectrum @design -SampleCount 2 -FirstSample 100
    $model = New-SimulatedSpectrum @design -SampleCount 8 | Invoke-SpectrumStep SpikeRemoval -Parameter @{ Factor = 4 } |
        Remove-SpectrumBaseline | Find-SpectrumPeak | Invoke-SpectrumStep MinimumPeakCount | Group-PeakClass | New-SpectrumForest -Tree 50
}

Describe 'The plug-in steps' {
    It 'remove a spike and keep a peak' {
        $spectrum = New-Spectrum -Mz (1..9) -Intensity 10, 900, 12, 10, 60, 100, 60, 10, 10
        ($spectrum | Invoke-SpectrumStep SpikeRemoval).Intensity | Should -Be 10, 11, 12, 10, 60, 100, 60, 10, 10
    }

    It 'are part of the recipe, with their parameters' {
        $model.Recipe.Steps[0].Command | Should -Be "Invoke-SpectrumStep -Name 'SpikeRemoval' -Parameter @{'Factor' = 4}"
    }

    It 'run when the model classifies raw spectra' {
        $blank = New-SimulatedSpectrum -PointCount 8000 -PeakCount 0 -MarkerCount 0 -Class blank -SampleCount 1

        ($today | Invoke-SpectrumClassifier -Model $model).PredictedClass | Should -Be $today.Class
        ($blank | Invoke-SpectrumClassifier -Model $model -WarningAction Ignore).Reason | Should -BeLike '*peaks, and 10 are needed.'
    }

    It 'are saved with the model' {
        $model | Export-SpectrumModel "$TestDrive/model.json"
        $loaded = Import-SpectrumModel "$TestDrive/model.json"

        "$($loaded.Recipe)" | Should -Be "$($model.Recipe)"
        ($today | Invoke-SpectrumClassifier -Model $loaded).Score | Should -Be ($today | Invoke-SpectrumClassifier -Model $model).Score
    }
}
