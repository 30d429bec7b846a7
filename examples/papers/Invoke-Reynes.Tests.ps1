BeforeAll {
    Import-Module MsTools
    $study = New-SimulatedSpectrum -Class Case, Control -SampleCount 20 -MarkerCount 2 -EffectSize 6 -PointCount 6000
    $study | Group-Object Class | ForEach-Object { $_.Group | Export-Spectrum "$TestDrive/training/$($_.Name)" }
    $result = & "$PSScriptRoot/Invoke-Reynes.ps1" "$TestDrive/training" "$TestDrive/committee.json" -Generation 50
}

Describe 'Invoke-Reynes' {
    It 'classifies samples that it was not trained on' {
        $result.Accuracy | Should -BeGreaterOrEqual 0.9
    }

    It 'chooses a planted marker' {
        $planted = $study[0].Metadata.Markers -split '[;,] *'
        $planted | Where-Object { $mz = [double]$_; $result.Mz | Where-Object { [Math]::Abs($_ / $mz - 1) -lt 0.002 } } | Should -Not -BeNullOrEmpty
    }

    It 'saves the rules that it shows' {
        (Import-SpectrumModel "$TestDrive/committee.json").Rules | Should -Be $result.Rules
    }
}
