BeforeAll {
    Import-Module MsTools
    $good = New-SimulatedSpectrum -SampleCount 4 -PointCount 8000

    function Invoke-Gate {
        $failed = @(& "$PSScriptRoot/Test-Batch.ps1" $batch @args 6>$null 3>$null)
        [pscustomobject]@{ ExitCode = $LASTEXITCODE; Failed = @($failed | ForEach-Object Name | Sort-Object) }
    }
}

Describe 'Test-Batch' {
    BeforeEach { $batch = (New-Item -ItemType Directory "$TestDrive/$(New-Guid)").FullName }

    It 'passes a good batch of <_>' -ForEach 'profiles', 'peak lists' {
        New-SimulatedSpectrum -SampleCount 4 -PointCount 8000 -Centroided:($_ -ne 'profiles') | Export-Spectrum $batch -Format Csv
        $result = Invoke-Gate
        $result.Failed | Should -BeNullOrEmpty
        $result.ExitCode | Should -Be 0
    }

    It 'names each bad spectrum, and fails the batch if there are too many' {
        $good | Export-Spectrum $batch -Format Csv
        Copy-Item "$batch/$($good[0].Name).csv" "$batch/copy.csv"
        $good[0].WithIntensity([double[]]::new(8000)) | Export-Spectrum "$batch/empty.csv"
        Set-Content "$batch/broken.csv" "1000,1`n1001,n.d.`n1002,3"

        $result = Invoke-Gate
        $result.Failed | Should -HaveCount 3
        $result.Failed | Should -Contain 'broken.csv'
        $result.ExitCode | Should -Be 2
        (Invoke-Gate -MaximumFailed 0.3).ExitCode | Should -Be 0
    }

    It 'fails a batch that is all noise' {
        New-SimulatedSpectrum -SampleCount 2 -PeakCount 0 -MarkerCount 0 -PointCount 8000 | Export-Spectrum $batch -Format Csv
        $result = Invoke-Gate
        $result.Failed | Should -HaveCount 4
        $result.ExitCode | Should -Be 2
    }

    It 'fails a folder without spectra' {
        (Invoke-Gate).ExitCode | Should -Be 2
    }
}
