BeforeAll {
    Import-Module MsTools
    $library = "$TestDrive/library.json"

    # The library knows three of these four species.
    $design = @{ ClassCount = 4; PeakCount = 5; ClassPeakCount = 30; PointCount = 8000 }
    New-SimulatedSpectrum @design -SampleCount 5 | Where-Object Class -NE Class4 |
        Group-Object Class | ForEach-Object { $_.Group | Export-Spectrum "$TestDrive/references/$($_.Name)" }
    & "$PSScriptRoot/New-Library.ps1" "$TestDrive/references" $library

    $today = New-SimulatedSpectrum @design -SampleCount 1 -FirstSample 100
    # The first two arrive as files, and the others in an archive.
    $deliveries = { $today[0..1] | Export-Spectrum "$TestDrive/instrument" -Format Csv },
    { $today[2..3] | Export-Spectrum "$TestDrive/run" -Format Csv -PassThru | Compress-Archive -DestinationPath "$TestDrive/instrument/run.zip" }
    foreach ($delivery in $deliveries) {
        & $delivery
        $null = & "$PSScriptRoot/Start-Identification.ps1" "$TestDrive/instrument" $library "$TestDrive/results" -Watch @{ IdleSeconds = 0; SettleSeconds = 0 }
    }
    $days = @(Get-ChildItem "$TestDrive/results/*.csv")
    $results = $days | Import-Csv
}

Describe 'Routine identification' {
    It 'answers each file once, over two starts' {
        $results.Name | Should -Be $today.Name
    }

    It 'names the species that it knows, and not the stranger' {
        $results.PredictedClass | Should -Be 'Class1', 'Class2', 'Class3', ''
        $results[3].Reason | Should -Not -BeNullOrEmpty
    }

    It 'reports on the day' {
        & "$PSScriptRoot/Export-DailyReport.ps1" $days[-1] $library
        "$TestDrive/results/$($days[-1].BaseName).html" | Should -FileContentMatch $today[3].Name
        "$TestDrive/results/$($days[-1].BaseName)-quality.html" | Should -FileContentMatch '4 of 4 spectra are usable'
        "$TestDrive/results/$($days[-1].BaseName).xlsx" | Should -Exist
    }

    It 'stops the day when the newest standard is off' {
        $check = @{ Path = "$TestDrive/standards"; Destination = "$TestDrive/results"; Standard = 5000, 6000 }
        New-Spectrum -Mz 5000.5, 6000.5 -Intensity 1, 1 -Centroided -Name day1 | Export-Spectrum $check.Path
        (& "$PSScriptRoot/Test-Standard.ps1" @check).Passed | Should -BeTrue
        New-Spectrum -Mz 5003, 6003 -Intensity 1, 1 -Centroided -Name day2 | Export-Spectrum $check.Path
        { & "$PSScriptRoot/Test-Standard.ps1" @check } | Should -Throw '*day2*600 ppm*'
        "$TestDrive/results/calibration.html" | Should -FileContentMatch '1 of 2 checks passed'
    }
}
