BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    $good = New-SimulatedSpectrum -SampleCount 2 -PointCount 5000
    $short = New-Spectrum -Mz (1..9) -Intensity 2, 3, 9, 4, 3, 5, 12, 6, 2 -Name short
    $list = New-Spectrum -Mz 4000, 7000 -Intensity 3, 5 -Name list -Centroided

    # Runs pipeline text on the spectra, and sorts what comes out by its stream.
    function Invoke-Step([string] $Text, [MsTools.Spectrum[]] $Spectrum) {
        $ErrorActionPreference = 'Continue'
        $all = @(& ([scriptblock]::Create("`$args[0] | $Text")) $Spectrum 2>&1 3>&1)
        [pscustomobject]@{
            Spectra  = @($all | Where-Object { $_ -is [MsTools.Spectrum] })
            Errors   = @($all | Where-Object { $_ -is [Management.Automation.ErrorRecord] } | ForEach-Object ToString)
            Warnings = @($all | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object Message)
        }
    }
}

Describe 'A window step' {
    It 'names a peak list and the cure, and goes on: <_>' -ForEach @(
        'ConvertTo-SmoothedSpectrum', 'ConvertTo-SmoothedSpectrum MovingAverage', 'ConvertTo-SmoothedSpectrum MPeak'
        'Remove-SpectrumBaseline', 'Remove-SpectrumBaseline Loess', 'Find-SpectrumPeak SignalToNoise -HalfWindow 3'
    ) {
        $result = Invoke-Step $_ $list, $good[0]
        $result.Errors | Should -HaveCount 1
        $result.Errors | Should -BeLike 'list: *this is a peak list. Leave the step out*'
        $result.Spectra.Name | Should -Be $good[0].Name
    }

    It 'names a spectrum that is shorter than the given window, and fits its own window to it: <_>' -ForEach @(
        'ConvertTo-SmoothedSpectrum', 'ConvertTo-SmoothedSpectrum MovingAverage', 'ConvertTo-SmoothedSpectrum MPeak', 'Remove-SpectrumBaseline TopHat'
        'Remove-SpectrumBaseline Median', 'Find-SpectrumPeak', 'Find-SpectrumPeak SignalToNoise', 'Find-SpectrumPeak Shape'
    ) {
        $result = Invoke-Step "$_ -HalfWindow 5" $short, $good[0]
        $result.Errors | Should -BeLike 'short: *11 points*only 9. Give a smaller -HalfWindow*'
        $result.Spectra.Name | Should -Be $good[0].Name
        (Invoke-Step $_ $short).Spectra.PointCount | Should -Be 9
    }

    It 'refuses a parameter of another method' {
        { $short | Remove-SpectrumBaseline -Method TopHat -Iteration 3 } | Should -Throw '*-Iteration*'
    }
}

Describe 'Negative intensities' {
    It 'become zero under <Method>, and their points stay' -ForEach @(
        @{ Method = 'Sqrt'; Expected = 0, 0, 10 }
        @{ Method = 'Log10'; Expected = 0, 0, 2 }
    ) {
        (New-Spectrum -Mz 1, 2, 3 -Intensity -4, 0, 100 | ConvertTo-TransformedSpectrum $Method).Intensity | Should -Be $Expected
    }

    It 'are an error if nothing else is there' {
        $negative = New-Spectrum -Mz 1, 2 -Intensity -4, -1 -Name low
        (Invoke-Step ConvertTo-TransformedSpectrum $negative).Errors | Should -BeLike 'low: *raise -Offset.'
    }
}

Describe 'Ranges that do not overlap' {
    It 'have no common range, and the error names both spectra' {
        { $short, $good[0] | Limit-SpectrumRange -Common } | Should -Throw "*'short' ends at 9*'$($good[0].Name)' starts at*-RequireCoverage*"
    }

    It 'cost only the odd spectrum with -RequireCoverage, which names it' {
        $result = Invoke-Step 'Limit-SpectrumRange -Common -RequireCoverage' ($good + $short)
        $result.Spectra | Should -HaveCount 4
        $result.Warnings | Should -BeLike "'short' was removed: *does not cover*"
    }

    It 'are one error with fixed limits' {
        $result = Invoke-Step 'Limit-SpectrumRange 3000 9000' ($good + $short)
        $result.Spectra | Should -HaveCount 4
        $result.Errors | Should -BeLike 'short: *Widen -Minimum and -Maximum*'
    }

    It 'are not merged' {
        (Invoke-Step Merge-Spectrum $good[0], $short.WithSample($good[0].Sample)).Errors | Should -BeLike "*'short'*do not overlap*"
    }
}

Describe 'Replicates of different classes' {
    It 'are one error that names them, and the other samples go on' {
        $result = Invoke-Step Merge-Spectrum $good[0].WithSample('mixed'), $good[1], $good[2].WithSample('mixed')
        $result.Errors | Should -BeLike "mixed: *'$($good[2].Name)'*Correct the labels*"
        $result.Spectra.Sample | Should -Be $good[1].Sample
    }
}

Describe 'Alignment' {
    It 'records its matches, and makes one error of a spectrum that it cannot align' {
        $result = Invoke-Step ConvertTo-AlignedSpectrum ($good + $short)
        $result.Errors | Should -BeLike 'short: It cannot be aligned*'
        $result.Spectra | Should -HaveCount 4
        $result.Spectra | ForEach-Object { $_.Alignment.MatchedPeaks.Count | Should -BeGreaterThan 20 }
    }

    It 'reports the shift that undoes a known stretch' {
        $moved = New-Spectrum -Mz $good[0].Mz.ForEach({ $_ * 1.002 }) -Intensity $good[0].Intensity
        Get-LargestDifference ($moved | ConvertTo-AlignedSpectrum -Reference $good[0]).Alignment.ShiftPpm -2000 | Should -BeLessThan 1
    }
}

Describe 'Quality' {
    BeforeAll {
        $set = $good + (New-Spectrum -Mz (1..9) -Intensity (@(0) * 9) -Name blank) + (New-Spectrum -Mz $good[0].Mz -Intensity $good[0].Intensity -Name copy)
    }

    It 'is reported for each spectrum' {
        $report = $set | Remove-SpectrumBaseline | Measure-SpectrumQuality
        $report.IsUsable | Should -Be $true, $true, $true, $true, $false, $false
        $report[4].IsEmpty, $report[5].DuplicateOf | Should -Be $true, $good[0].Name
    }

    It 'filters, and says what it removed and why' {
        $result = Invoke-Step 'Remove-SpectrumBaseline | Select-UsableSpectrum' $set
        $result.Spectra.Name | Should -Be $good.Name
        $result.Warnings -join ' ' | Should -BeLike "'blank' was removed: It is empty*'copy' was removed: It is a duplicate of*"
    }
}

Describe 'The defaults, on public data' -Skip:(-not $env:MSTOOLS_SHARED) {
    It "find the peaks of Morris's simulated spectrum with an F1 of at least 0.50" {
        $truth = (Import-Csv (Get-SharedPath data/morris-simulated/truth22.txt) -Delimiter ' ').Mass
        $spectrum = Import-Spectrum (Get-SharedPath data/morris-simulated/noisy22.txt) | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline | Find-SpectrumPeak

        # Each found peak may stand for one true peak.
        $free = [Collections.Generic.List[double]] $spectrum.Peaks.Mz
        $matched = @($truth | Where-Object {
                $mass = [double] $_
                $free.Where({ [Math]::Abs($_ - $mass) -le 0.003 * $mass }, 'First').ForEach({ $free.Remove($_) })
            })
        2 * $matched.Count / ($truth.Count + $spectrum.Peaks.Count) | Should -BeGreaterOrEqual 0.5
    }

    It 'let a forest identify at least 92% of twenty isolates from 1,857 points, in five folds by sample' {
        $isolates = Import-Spectrum (Get-SharedPath data/maldirppa) -SampleSheet (Get-SharedPath data/maldirppa/labels.csv)
        $forest = $isolates | ConvertTo-TransformedSpectrum | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum |
            Find-SpectrumPeak | Group-PeakClass | New-SpectrumForest -WarningAction Ignore

        ($isolates | Measure-SpectrumClassifier -Model $forest -Fold 5 -WarningAction Ignore).Accuracy | Should -BeGreaterOrEqual 0.92
    }
}

Describe 'Steps that reuse their memory' {
    BeforeAll {
        $many = New-SimulatedSpectrum -SampleCount 20 -PointCount 2000
        $roots = $many | ForEach-Object { $_ | ConvertTo-TransformedSpectrum }
        $flat = $roots | ForEach-Object { $_ | ConvertTo-SmoothedSpectrum } | ForEach-Object { $_ | Remove-SpectrumBaseline }

        function Get-Changed($Actual, $Expected) {
            $Actual.Count | Should -Be 40
            0..39 | Where-Object { -not $Actual[$_].Intensity.Equals($Expected[$_].Intensity) }
        }
    }

    It 'give the numbers of the steps one by one, and leave their input alone' {
        $before = $many | ForEach-Object { $_.WithIntensity($_.Intensity.ToArray()) }
        Get-Changed ($many | ConvertTo-TransformedSpectrum | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline) $flat | Should -BeNullOrEmpty
        Get-Changed $many $before | Should -BeNullOrEmpty
    }

    It 'never change a spectrum that a script has seen' {
        $null = $many | ConvertTo-TransformedSpectrum -OutVariable shown | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline
        $null = $many | ConvertTo-TransformedSpectrum | Tee-Object -Variable teed | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline
        $passed = $many | ConvertTo-TransformedSpectrum | Find-SpectrumPeak -OutVariable searched | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline
        $named = $many | ForEach-Object { $_ } | ConvertTo-TransformedSpectrum -PipelineVariable root | ConvertTo-SmoothedSpectrum |
            Remove-SpectrumBaseline | ForEach-Object { $root }

        $shown, $teed, $searched, $named | ForEach-Object { Get-Changed $_ $roots } | Should -BeNullOrEmpty
        Get-Changed $passed $flat | Should -BeNullOrEmpty
    }

    It 'each report their own faults, and keep the order' {
        $list = New-Spectrum -Mz 3000, 4000 -Intensity 4, 9 -Centroided -Name list
        $passed = $many[0..19] + $list + $many[20..39] | ConvertTo-TransformedSpectrum -ErrorVariable first |
            ConvertTo-SmoothedSpectrum -ErrorVariable second -ErrorAction SilentlyContinue | Remove-SpectrumBaseline -ErrorVariable third

        $first.Count, $second.Count, $third.Count | Should -Be 0, 1, 0
        $second[0].TargetObject.Intensity | Should -Be 2, 3
        Get-Changed $passed $flat | Should -BeNullOrEmpty
    }

    It 'do the same behind an import, whose files hold one spectrum, several, or a fault' {
        $folder = New-Item -ItemType Directory $TestDrive/plate
        0..39 | Where-Object { $_ -notin 26, 27 } | ForEach-Object {
            $many[$_ -eq 25 ? 25..27 : $_] | Export-Spectrum ('{0}/{1:D2}.mzML' -f $folder, $_)
        }
        Set-Content "$folder/10b.csv" '2000,1', '2001,x'
        $list | Export-Spectrum "$folder/30b.mzML"

        $all = Import-Spectrum $folder -ErrorVariable first -ErrorAction SilentlyContinue | ConvertTo-TransformedSpectrum |
            ConvertTo-SmoothedSpectrum -ErrorAction Continue 2>&1 | ForEach-Object { $_ }

        $first.Count | Should -Be 1
        $all[31].TargetObject.Name | Should -Be list
        Get-Changed ($all[0..30 + 32..40] | Remove-SpectrumBaseline) $flat | Should -BeNullOrEmpty
    }

    It 'give the same where a later one has a limit of its own' {
        $passed = $many | ConvertTo-TransformedSpectrum | ConvertTo-SmoothedSpectrum -ThrottleLimit 1 | Remove-SpectrumBaseline
        Get-Changed $passed $flat | Should -BeNullOrEmpty
    }
}
