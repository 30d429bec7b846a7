BeforeAll {
    Import-Module MsTools
    $study = New-SimulatedSpectrum -Class Case, Control -SampleCount 12 -ReplicateCount 2 -MarkerCount 1 -EffectSize 5 -PointCount 8000
    $study | Group-Object Class | ForEach-Object { $_.Group | Export-Spectrum "$TestDrive/training/$($_.Name)" }
    $markers = @(& "$PSScriptRoot/Invoke-Netzer.ps1" "$TestDrive/training")
}

Describe 'Invoke-Netzer' {
    It 'finds the one planted marker, and nothing else' {
        $markers | Should -HaveCount 1
        [Math]::Abs($markers[0].Mz / $study[0].Metadata.Markers - 1) | Should -BeLessThan 0.002
    }

    It 'says in which class it is higher' {
        $markers[0].IsHigher | Should -Be ($markers[0].Class -eq 'Case')
    }
}
