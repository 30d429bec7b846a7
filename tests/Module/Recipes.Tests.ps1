BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    $design = @{ ClassPeakCount = 8; PointCount = 6000; ReplicateCount = 2 }
    $spectra = New-SimulatedSpectrum @design -SampleCount 3
    $today = New-SimulatedSpectrum @design -SampleCount 1 -FirstSample 100

    function Get-Total($Spectrum) {
        $Spectrum | ForEach-Object { [Linq.Enumerable]::Sum($_.Intensity.ToArray()) }
    }
}

Describe 'A printed recipe' {
    It 'repeats <_>' -ForEach @(
        'Limit-SpectrumRange -Minimum 3000 -Maximum 9000.5 -RequireCoverage'
        'Limit-SpectrumRange -Common'
        'ConvertTo-TransformedSpectrum -Method Log2 -Offset -1.5'
        'ConvertTo-SmoothedSpectrum -HalfWindow 4 -Order 2'
        'ConvertTo-SmoothedSpectrum -Method MovingAverage -Weighted'
        'ConvertTo-SmoothedSpectrum -Method MPeak'
        'Remove-SpectrumBaseline -Iteration 30 -Increasing'
        'Remove-SpectrumBaseline -Method TopHat -HalfWindow 50'
        'Remove-SpectrumBaseline -Method Loess -Segment 50 -Quantile 0.1 -Bandwidth 0.01'
        'Remove-SpectrumBaseline -Method PiecewiseLinear -Segment 5'
        'ConvertTo-NormalizedSpectrum -Method Median -Minimum 3000'
        'ConvertTo-NormalizedSpectrum -Method Auc -Cutoff 2500'
        'ConvertTo-NormalizedSpectrum -Method Auc -Target 1E-05'
        'ConvertTo-NormalizedSpectrum -Method Pqn'
        'ConvertTo-NormalizedSpectrum -Method SetMinMax'
        'ConvertTo-BinnedSpectrum -Width 2 -Aggregate Maximum -Empty Interpolate'
        'ConvertTo-BinnedSpectrum -Empty Zero'
        'ConvertTo-QuantizedSpectrum -Step @(10, 200) -Boundary @(1000)'
        'ConvertTo-QuantizedSpectrum -Level 16'
        "Find-SpectrumPeak -SignalToNoise 8 -Tolerance '0.2%'"
        'Find-SpectrumPeak -Method SignalToNoise -NoiseMethod Local'
        'Find-SpectrumPeak -Method Shape -AreaRatio 0.05'
        'Select-UsableSpectrum -Cutoff 2500 -KeepDuplicate'
        "ConvertTo-AlignedSpectrum -Tolerance '2000ppm' -Method Lowess"
        'Merge-Spectrum -Method Median'
    ) {
        $result = & ([scriptblock]::Create("`$args[0] | $_")) $today
        "$($result[0].Recipe)" | Should -BeExactly $_
    }
}

Describe 'Invoke-SpectrumRecipe' {
    BeforeAll {
        $scaled = $spectra | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum -Method Auc
        $scaled | Export-SpectrumRecipe "$TestDrive/steps.json"
    }

    It 'replays the fitted values of a saved recipe' {
        $replayed = $today | Invoke-SpectrumRecipe (Import-SpectrumRecipe "$TestDrive/steps.json")
        Get-LargestDifference (Get-Total $replayed[0]) (Get-Total $scaled[0]) | Should -BeLessThan 1e-6
    }

    It 'fits anew with -Refit' {
        $refitted = $today | Invoke-SpectrumRecipe "$TestDrive/steps.json" -Refit
        Get-Total $refitted | Should -Be (Get-Total ($today | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum -Method Auc))
        Get-LargestDifference (Get-Total $refitted[0]) (Get-Total $scaled[0]) | Should -BeGreaterThan 1
    }

    It 'gives the same from the built-in <_> as from the pipeline that it prints' -ForEach 'Satten', 'KD3', 'MaldiQuant', 'Driams' {
        $byName = $spectra | Invoke-SpectrumRecipe $_
        $byText = & ([scriptblock]::Create("`$args[0] | $((Get-SpectrumRecipe $_).Recipe)")) $spectra

        $byName | Should -HaveCount ($_ -eq 'KD3' ? 6 : 12)
        Get-Total $byName | Should -Be (Get-Total $byText)
    }

    It 'makes a feature table by Reynes, and puts new spectra on its columns' {
        $table = $spectra | Invoke-SpectrumRecipe Reynes
        $table.Rows | Should -HaveCount 12
        ($today | Invoke-SpectrumRecipe $table).Columns.Mz | Should -Be $table.Columns.Mz
    }

    It 'makes the 6,000 bins of Driams' {
        $binned = $today[0] | Invoke-SpectrumRecipe Driams
        $binned.PointCount, $binned.Mz[0], $binned.Mz[5999] | Should -Be 6000, 2001.5, 19998.5
    }

    It 'aligns to the standards in KD3, and its model then predicts once for each sample' {
        $standards = [double[]]($spectra[0].Metadata.Markers -split '; ')
        $model = $spectra | Invoke-SpectrumRecipe KD3 -Standard $standards | New-SpectrumDiscriminant -WarningAction Ignore

        "$($model.Recipe)" | Should -BeLike '*ConvertTo-AlignedSpectrum -Standard*'
        ($today | Invoke-SpectrumClassifier -Model $model -Threshold 0).PredictedClass | Should -Be 'A', 'B'
    }

    It 'takes the recipe that a set of spectra share' {
        $scaled = $spectra | ConvertTo-NormalizedSpectrum -Method Auc
        Get-Total ($spectra | Invoke-SpectrumRecipe $scaled) | Should -Be (Get-Total $scaled)
        { $today | Invoke-SpectrumRecipe ($scaled + $spectra) } | Should -Throw '*one pipeline*'
    }

    It 'warns of spectra that have had its steps' {
        $null = $scaled[0] | Invoke-SpectrumRecipe $scaled[0] -WarningVariable said -WarningAction SilentlyContinue
        $said | Should -BeLike '*already*Give raw spectra.'
    }

    It 'lists the built-in recipes when the name is unknown' {
        { $today | Invoke-SpectrumRecipe Nothing } | Should -Throw '*Satten, Reynes, KD3, MaldiQuant, Driams*'
    }
}

Describe 'A recipe file' {
    It 'holds one recipe' {
        { $today[0], ($today[1] | Remove-SpectrumBaseline) | Export-SpectrumRecipe "$TestDrive/two.json" } | Should -Throw '*one recipe*'
        "$TestDrive/two.json" | Should -Not -Exist
    }

    It 'stores the version of each rule, and is refused if one is newer than ours' {
        $today[0] | Remove-SpectrumBaseline | Export-SpectrumRecipe "$TestDrive/newer.json"
        $saved = Get-Content "$TestDrive/newer.json" -Raw | ConvertFrom-Json
        $saved.recipe[0].version | Should -Be 2

        $saved.recipe[0].version = 99
        $saved | ConvertTo-Json -Depth 9 | Set-Content "$TestDrive/newer.json"
        { Import-SpectrumRecipe "$TestDrive/newer.json" -ErrorAction Stop } | Should -Throw "*Version 99 of the step 'SnipBaseline'*newer MsTools*"
    }

    It 'cannot hold <Name> with values that its cmdlet refuses' -ForEach @(
        @{ Name = 'RangeLimit'; Values = @{}; Message = '*No range is given*' }
        @{ Name = 'ValleyPeaks'; Values = @{ halfWindow = 2; tolerance = '0.1%' }; Message = '*set the same thing*' }
    ) {
        @{ format = 'MsTools recipe'; version = 1; recipe = @(@{ name = $Name; version = 1; parameters = $Values }) } |
            ConvertTo-Json -Depth 4 | Set-Content $TestDrive/refused.json
        { Import-SpectrumRecipe $TestDrive/refused.json -ErrorAction Stop } | Should -Throw $Message
    }

    It 'is refused when edited to <Edit>' -ForEach @(
        @{ Edit = '"iteration": -4'; Message = '*-Iteration is -4*' }
        @{ Edit = '"iteration": "many"'; Message = '*edited.json*' }
        @{ Edit = '"iterations": 20'; Message = '*iterations*' }
    ) {
        Get-SpectrumRecipe Driams | Export-SpectrumRecipe "$TestDrive/edited.json" -Force
        (Get-Content "$TestDrive/edited.json" -Raw) -replace '"iteration": ?20', $Edit | Set-Content "$TestDrive/edited.json"
        { Import-SpectrumRecipe "$TestDrive/edited.json" -ErrorAction Stop } | Should -Throw $Message
    }
}

Describe 'A plug-in' {
    BeforeAll {
        # A class can name the interfaces only once the module is loaded, so it is parsed here and not with this file.
        . ([scriptblock]::Create(@'
            class Gain : MsTools.ISpectrumStep {
                [double] $Factor = 2
                [MsTools.Spectrum] Apply([MsTools.Spectrum] $spectrum) {
                    if ($spectrum.Name -eq 'bad') { throw 'No such gain.' }
                    return $spectrum.WithIntensity([double[]] $spectrum.Intensity.ForEach({ $_ * $this.Factor }))
                }
            }
            class GainToTop : MsTools.ISetStep {
                [MsTools.IStep] Fit([Collections.Generic.IReadOnlyList[MsTools.Spectrum]] $spectra, [MsTools.WorkContext] $work) {
                    return [Gain]@{ Factor = 1 / ($spectra.Intensity | Measure-Object -Maximum).Maximum }
                }
            }
            class Untyped : MsTools.ISpectrumStep {
                $Anything
                [MsTools.Spectrum] Apply([MsTools.Spectrum] $spectrum) { return $spectrum }
            }
            [Gain], [GainToTop] | Register-SpectrumStep
            $gain, $untyped = [Gain]::new(), [Untyped]
'@))
        $low, $high, $bad = 'low', 'high', 'bad' | ForEach-Object { New-Spectrum -Mz 1, 2 -Intensity 1, ($_ -eq 'high' ? 8 : 2) -Name $_ }
    }

    It 'is copied into the recipe' {
        $result = $low | Invoke-SpectrumStep $gain
        $gain.Factor = 100
        ($high | Invoke-SpectrumRecipe $result).Intensity | Should -Be 2, 16
    }

    It 'can be fitted on the set, saved and replayed' {
        $low, $high | Invoke-SpectrumStep GainToTop | Export-SpectrumRecipe "$TestDrive/fitted.json"
        ($low | Invoke-SpectrumRecipe "$TestDrive/fitted.json").Intensity | Should -Be 0.125, 0.25
        ($low | Invoke-SpectrumRecipe "$TestDrive/fitted.json" -Refit).Intensity | Should -Be 0.5, 1
    }

    It 'fails on one spectrum with one error, and the rest go on' {
        ($bad, $low | Invoke-SpectrumStep Gain -ErrorAction Continue 2>&1).ForEach({ "$_" }) |
            Should -Be "bad: The step 'Gain' failed: No such gain.", 'low'
    }

    It 'is named where it has not been registered' {
        $low | Invoke-SpectrumStep Gain | Export-SpectrumRecipe "$TestDrive/gain.json"
        Invoke-NewProcess "try { Import-SpectrumRecipe '$TestDrive/gain.json' } catch { `$_.Exception.Message }" |
            Should -BeLike "*'Gain'*Register-SpectrumStep*"
    }

    It 'is refused with <Case>' -ForEach @(
        @{ Case = 'a property that cannot be saved'; Run = { Register-SpectrumStep -Type $untyped }; Message = "*'Anything'*cannot be saved*" }
        @{ Case = 'no interface'; Run = { Register-SpectrumStep -Type ([version]) }; Message = '*implements MsTools.ISpectrumStep*' }
        @{ Case = 'the name of a built-in step'; Run = { Register-SpectrumStep Binning $gain.GetType() }; Message = '*built-in*' }
        @{ Case = 'an unknown parameter'; Run = { $low | Invoke-SpectrumStep Gain @{ Size = 1 } }; Message = "*no parameter 'Size'*Factor*" }
    ) {
        $ErrorActionPreference = 'Stop'
        $Run | Should -Throw $Message
    }
}
