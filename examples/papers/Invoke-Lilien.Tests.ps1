BeforeAll {
    Import-Module MsTools
    New-SimulatedSpectrum -Class Case, Control -SampleCount 20 -ClassPeakCount 10 -PointCount 4000 |
        Group-Object Class | ForEach-Object { $_.Group | Export-Spectrum "$TestDrive/training/$($_.Name)" }
    $result = & "$PSScriptRoot/Invoke-Lilien.ps1" "$TestDrive/training" "$TestDrive/q5.html" -Split 50
}

Describe 'Invoke-Lilien' {
    It 'classifies most spectra, and those rightly' {
        $result.Classified | Should -BeGreaterThan 0.8
        $result.AccuracyWhenClassified | Should -BeGreaterThan 0.95
    }

    It 'falls to chance with shuffled labels' {
        [Math]::Abs($result.ShuffledAccuracy - 0.5) | Should -BeLessThan 0.1
    }

    It 'writes a report on the classes' {
        "$TestDrive/q5.html" | Should -FileContentMatchExactly '\bControl\b'
    }
}
