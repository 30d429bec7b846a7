# The kernels that use the processor's vectors, against the same sums in plain PowerShell. The lengths are odd, so that
# each kernel also meets a tail that fills no vector. These tests matter most where vectors have another width, as on Arm.
BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $random = [Random]::new(5)
    $mz = [double[]](0..202 | ForEach-Object { 2000 + 1.5 * $_ })
    $spectra = 0..8 | ForEach-Object {
        New-Spectrum -Mz $mz -Intensity ($mz | ForEach-Object { $random.Next(1, 9000) / 8 }) -Name "s$_" -Class "c$($_ % 3)"
    }
    $values = [double[]]$spectra[0].Intensity
}

Describe 'Vector kernels' {
    It 'reads two columns of text' {
        0..202 | ForEach-Object { "$($mz[$_]),$($values[$_])" } | Set-Content "$TestDrive/two.csv"
        $read = Import-Spectrum "$TestDrive/two.csv"
        Get-LargestDifference $read.Mz $mz | Should -Be 0
        Get-LargestDifference $read.Intensity $values | Should -Be 0
    }

    It 'takes square roots' {
        $roots = $values | ForEach-Object { [Math]::Sqrt($_) }
        Get-LargestDifference ($spectra[0] | ConvertTo-TransformedSpectrum -Method Sqrt).Intensity $roots | Should -Be 0
    }

    It 'averages in a moving window' {
        $means = 3..199 | ForEach-Object { [Linq.Enumerable]::Average([double[]]$values[($_ - 3)..($_ + 3)]) }
        $smooth = $spectra[0] | ConvertTo-SmoothedSpectrum -Method MovingAverage -HalfWindow 3
        Get-LargestDifference $smooth.Intensity[3..199] $means | Should -BeLessThan 1e-9
    }

    It 'clips peaks to find a baseline' {
        $floor = $values.Clone()
        foreach ($reach in 9..1) {
            $before = $floor.Clone()
            foreach ($at in $reach..(202 - $reach)) {
                $floor[$at] = [Math]::Min($before[$at], ($before[$at - $reach] + $before[$at + $reach]) / 2)
            }
        }
        $expected = 0..202 | ForEach-Object { $values[$_] - $floor[$_] }
        Get-LargestDifference ($spectra[0] | Remove-SpectrumBaseline -Method Snip -Iteration 9).Intensity $expected | Should -Be 0
    }

    It 'finds principal components that keep all distances' {
        $rows = ($spectra | Get-PrincipalComponent -Count 8).Scores
        $distance = { param([double[]] $a, [double[]] $b) (0..($a.Count - 1) | ForEach-Object { [Math]::Pow($a[$_] - $b[$_], 2) } | Measure-Object -Sum).Sum }
        $scores = $rows[0, 5] | ForEach-Object { , [double[]]$_.Values }
        (& $distance $scores[0] $scores[1]) / (& $distance $values $spectra[5].Intensity) - 1 | ForEach-Object { [Math]::Abs($_) } | Should -BeLessThan 1e-9
    }

    It 'trains <_> to know its training spectra' -ForEach 'New-SpectrumDiscriminant', 'New-SpectrumForest', 'New-SpectrumModel' {
        $set = New-SimulatedSpectrum -Class a, b, c -SampleCount 7 -ClassPeakCount 8 -PointCount 1501
        $model = $set | & $_ -WarningAction Ignore
        ($set | Invoke-SpectrumClassifier -Model $model -Threshold 0).PredictedClass | Should -Be $set.Class
    }
}
