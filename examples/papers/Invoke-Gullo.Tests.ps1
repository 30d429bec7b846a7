BeforeAll {
    Import-Module MsTools
    New-SimulatedSpectrum -ClassCount 3 -SampleCount 4 -PeakCount 10 -ClassPeakCount 20 -PointCount 8000 |
        Group-Object Class | ForEach-Object { $_.Group | Export-Spectrum "$TestDrive/training/$($_.Name)" }
    $result = & "$PSScriptRoot/Invoke-Gullo.ps1" "$TestDrive/training" "$TestDrive/clusters.html" -Count 3
}

Describe 'Invoke-Gullo' {
    It 'needs far fewer segments than points' {
        $result.Compression | Should -BeGreaterThan 0.8
    }

    It 'finds the three species without their labels' {
        $result.FMeasure | Should -BeGreaterThan 0.99
    }

    It 'writes a report that names the spectra' {
        "$TestDrive/clusters.html" | Should -FileContentMatch $result.Assignments[0].Name
    }
}
