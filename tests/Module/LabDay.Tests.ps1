BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $WarningPreference = 'SilentlyContinue'
    $random = [Random]::new(1)
    $axis = [double[]](0..5999).ForEach({ 3000 + $_ })

    # Counts on a falling baseline, with Gaussian peaks that are 7.06 Da wide at half their height.
    function New-Count([double[]] $Peak = @()) {
        $counts = [double[]]$axis.ForEach({ 300000 / $_ + 6 * ($random.NextDouble() + $random.NextDouble() + $random.NextDouble()) })
        foreach ($mz in $Peak) {
            ([int]$mz - 3015)..([int]$mz - 2985) | ForEach-Object { $counts[$_] += 900 * [Math]::Exp( - [Math]::Pow(($axis[$_] - $mz) / 3, 2) / 2) }
        }
        [double[]]$counts.ForEach({ [Math]::Round($_) })
    }

    function New-Spot([string] $Name, [double[]] $Peak = @(), [string] $Spot = 'A1', [string] $Date = '2024-05-06') {
        New-Spectrum -Mz $axis -Intensity (New-Count $Peak) -Name "$Name-$Spot" -Sample $Name |
            Set-SpectrumLabel -Metadata @{ Spot = $Spot; Run = 'R17'; Date = $Date }
    }

    $one, $two, $stranger = 1..3 | ForEach-Object { , [double[]](1..30).ForEach({ 3100 + 5800 * $random.NextDouble() }) }
    $library = (New-Spot r1 $one).WithClass('one'), (New-Spot r2 $two).WithClass('two') | New-SpectrumLibrary
    $plate = (New-Spot swapped $one B10), (New-Spot good $one A2), (New-Spot blank -Spot C3), (New-Spot good $one A10),
    (New-Spot swapped $two B2), (New-Spot novel $stranger A11)
    $answers = $plate | Invoke-SpectrumClassifier $library
}

Describe 'Test-SpectrumCalibration' {
    BeforeAll { $standard = 4000, 5000, 6000, 7000, 8000 }

    It 'gives the error, the resolution and the signal to noise of each mass, whatever came before' {
        $spectrum = New-Spot bts $standard.ForEach({ $_ * 1.0002 })
        $check = $spectrum | Test-SpectrumCalibration $standard -Tolerance 300ppm
        $check.Passed | Should -BeTrue
        Get-LargestDifference $check.Masses.ErrorPpm (@(200) * 5) | Should -BeLessThan 25
        Get-LargestDifference $check.Masses.Resolution $standard.ForEach({ $_ / 7.06 }) | Should -BeLessThan 60
        $check.Masses.SignalToNoise | Should -BeGreaterThan 50
        ($spectrum | ConvertTo-AlignedSpectrum -Standard $standard | Test-SpectrumCalibration $standard).WorstErrorPpm | Should -Be $check.WorstErrorPpm
    }

    It 'fails a mass that is missing or off, and says which' {
        $missing, $off = (New-Spot a $standard[0..3]), (New-Spot b 4000, 5000, 6015, 7000, 8000) | Test-SpectrumCalibration $standard
        $missing.Passed, $missing.Masses[4].FoundMz | Should -Be $false, $null
        $missing.Reason | Should -BeLike '*no peak for m/z 8000*'
        Get-LargestDifference $off.WorstErrorPpm 2500 | Should -BeLessThan 25
        $off.Masses.Passed | Should -Be $true, $true, $false, $true, $true
        $missing, $off | Export-SpectrumPlot "$TestDrive/chart.svg"
        Get-Content "$TestDrive/chart.svg" -Raw | Should -Match '(?s)Control chart.*Failed'
    }

    It 'tells the checks of one day apart on the chart' {
        '14:30', '08:05' | ForEach-Object { (New-Spot bts $standard).WithMetadata('AcquiredAt', "2024-05-06T${_}:00+11:00") } |
            Test-SpectrumCalibration $standard | Export-SpectrumPlot "$TestDrive/day.svg"
        Get-Content "$TestDrive/day.svg" -Raw | Should -Match '(?s)2024-05-06 08:05.*2024-05-06 14:30'
    }

    It 'has a twin in the summary of an alignment to standards' {
        $alignment = (New-Spot b 4000, 5000, 6015, 7000, 8000 | ConvertTo-AlignedSpectrum -Standard $standard).Alignment
        Get-LargestDifference $alignment.LargestShiftPpm -2500 | Should -BeLessThan 200
        $alignment.ResidualPpm | Should -BeGreaterThan 1500
    }
}

Describe 'A bad spot' {
    It 'is the same after <_>' -ForEach 'Write-Output', 'Remove-SpectrumBaseline | Find-SpectrumPeak -Method SignalToNoise -SignalToNoise 1',
    'ConvertTo-TransformedSpectrum | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline', 'ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise' {
        $processed = & ([scriptblock]::Create("`$plate | $_"))
        ($processed | Measure-SpectrumQuality).IsUsable | Should -Be $true, $true, $false, $true, $true, $true
        $processed | Select-UsableSpectrum | Should -HaveCount 5
    }

    It 'can be noise that is tied to its neighbours, and so has many small peaks' {
        $random = [Random]::new(1)
        $white = (0..20003).ForEach({ 5 * [Math]::Sqrt(-2 * [Math]::Log($random.NextDouble())) * [Math]::Cos(2 * [Math]::PI * $random.NextDouble()) })
        $blank = New-Spectrum -Mz (2000..21999) -Intensity (0..19999).ForEach({ 400 + $white[$_] + $white[$_ + 1] + $white[$_ + 2] + $white[$_ + 3] })
        ($blank | Remove-SpectrumBaseline | Find-SpectrumPeak).Peaks.Count | Should -BeGreaterThan 3
        ($blank | Measure-SpectrumQuality).Reason | Should -BeLike '*no signal*'
    }

    It 'can be a peak list with hardly a peak, unless its whole set is like that' {
        $full, $short = $one, $one[0, 1] | ForEach-Object { New-Spectrum -Mz ($_ | Sort-Object) -Intensity (1..$_.Count) -Centroided }
        ($full, $short | Measure-SpectrumQuality).IsUsable | Should -Be $true, $false
        ($short | Measure-SpectrumQuality).IsUsable | Should -BeTrue
    }

    It 'is another answer than a good spectrum that the library lacks' {
        $answers[2, 5].Verdict | Should -Be Unknown, Unknown
        $answers[2, 5].NeedsRepeat | Should -Be $true, $false
        $answers[2].Reason | Should -BeLike '*Shoot the spot again*'
        $answers[5].Reason | Should -BeLike '*the library lacks it*'
    }

    It 'gets no class from a classifier either' {
        $model = 1..4 | ForEach-Object { (New-Spot "a$_" $one).WithClass('one'); (New-Spot "b$_" $two).WithClass('two') } | New-SpectrumLibrary
        $blank = $plate[2] | Invoke-SpectrumClassifier $model -Threshold 0
        $blank.PredictedClass, $blank.NeedsRepeat | Should -Be $null, $true
    }

    It 'can be a fid that turns to zeros, which the import, the watch, the test and a model all notice' {
        $folder = New-Item -ItemType Directory "$TestDrive/run/s1/0_A1/1/1SLin"
        Set-Content "$folder/acqu" '##$TD= 6000', '##$DELAY= 30000', '##$DW= 2', '##$ML1= 5400000', '##$ML2= 0', '##$ML3= 0', '##$BYTORDA= 0', '##END='
        $bytes = [byte[]]::new(24000)
        [Buffer]::BlockCopy([int[]](New-Count $one), 0, $bytes, 0, 24000)
        [IO.File]::WriteAllBytes("$folder/fid", $bytes)
        $whole = Import-Spectrum $folder -WarningVariable quiet
        [Array]::Clear($bytes, 16384, 24000 - 16384)
        [IO.File]::WriteAllBytes("$folder/fid", $bytes)

        $cut = Import-Spectrum $folder -WarningVariable warnings
        $quiet | Should -BeNullOrEmpty
        "$warnings" | Should -BeLike '*turns to zeros*'
        ($whole, $cut | Measure-SpectrumQuality).IsUsable | Should -Be $true, $false
        ($whole, $cut | Invoke-SpectrumClassifier ($whole.WithClass('one') | New-SpectrumLibrary)).PredictedClass | Should -Be 'one', $null
        { Watch-SpectrumFolder "$TestDrive/run" -IdleSeconds 0 -SettleSeconds 0 -GraceSeconds 0 -ErrorAction Stop } | Should -Throw '*will be read if it is completed*'
    }
}

Describe 'The report of a run' {
    It 'leads with its name, the map and the spots to repeat, and then lists the isolates in plate order' {
        $answers | Export-SpectrumReport "$TestDrive/run.html"
        Get-Content "$TestDrive/run.html" -Raw | Should -Match (
            '(?s)<h1>Run R17</h1>.*Shoot 1 spot again.*<figure>.*Spots to repeat.*<td>C3</td>.*no signal.*<h3>Isolates.*' +
            '<td>A2 A10</td><td>good</td><td>Identified.*<td>A11</td><td>novel</td><td>Not in the library.*' +
            '<td>B2 B10</td>.*Conflict: B2 is two; B10 is one.*<td>C3</td><td>blank</td><td>Shoot again.*<h2>Figures')
    }

    It 'is named after its plate where the files name no run' {
        New-Spectrum -Mz $axis -Intensity (New-Count $one) | Set-SpectrumLabel -Metadata @{ Spot = 'A1'; Plate = 'P7' } |
            Invoke-SpectrumClassifier $library | Export-SpectrumReport "$TestDrive/plate.html"
        "$TestDrive/plate.html" | Should -FileContentMatch '<h1>Results of P7</h1>'
    }

    It 'does not call an isolate unusual for a spot that needs repeating' {
        $model = 1..6 | ForEach-Object { (New-Spot "a$_" $one).WithClass('one'), (New-Spot "b$_" $two).WithClass('two') } | New-SpectrumLibrary
        $weak = New-Spectrum -Mz ($one[0, 1] | Sort-Object) -Intensity 1, 2 -Centroided -Sample pair
        $spots = (New-Spot pair $one A1), $weak | Invoke-SpectrumClassifier $model
        $spots.IsUnusual | Should -Be $false, $true
        ($spots | Merge-SpectrumPrediction).IsUnusual | Should -BeFalse
    }

    It 'takes neither a name nor a doubt from a spot with too few peaks' {
        $weak = New-Spectrum -Mz ($one[0, 1] | Sort-Object) -Intensity 1, 2 -Centroided
        $few = ($weak | Set-SpectrumLabel -Sample lone -Metadata @{ Spot = 'A1' }), ($weak | Set-SpectrumLabel -Sample pair -Metadata @{ Spot = 'A2' }),
        (New-Spot pair $one A3) | Invoke-SpectrumClassifier $library
        $few.NeedsRepeat | Should -Be $true, $true, $false
        $few | Export-SpectrumReport "$TestDrive/few.html"
        Get-Content "$TestDrive/few.html" -Raw | Should -Match '<td>lone</td><td>Shoot again</td><td></td>.*\n<tr><td>A2 A3</td>'
    }

    It 'draws a plate with the spot <Spot> up to row <Row>' -ForEach @{ Spot = 'F8'; Row = 'F' }, @{ Spot = 'A9'; Row = 'H' }, @{ Spot = 'I1'; Row = 'P' } {
        $plate[0].WithMetadata('Spot', $Spot) | Measure-SpectrumQuality | Export-SpectrumPlot "$TestDrive/$Spot.svg" -Kind Plate
        ([regex]::Matches((Get-Content "$TestDrive/$Spot.svg" -Raw), '>([A-Z])<').ForEach({ $_.Groups[1].Value }) | Sort-Object)[-1] | Should -Be $Row
    }

    It 'draws a panel for each plate' {
        $plate[0].WithMetadata('Plate', 'first'), $plate[1].WithMetadata('Plate', 'second') | Invoke-SpectrumClassifier $library |
            Export-SpectrumPlot "$TestDrive/two.svg" -Kind Plate
        Get-Content "$TestDrive/two.svg" -Raw | Should -Match '(?s)R17, first.*R17, second'
    }
}

Describe 'The quality of a set' {
    It 'shows replicates that disagree, and a day on which the masses drifted' {
        $set = $plate + (New-Spot good $one.ForEach({ $_ * 1.001 }) D1 2024-05-07)
        $quality = $set | Measure-SpectrumQuality
        $quality[0, 4].ReplicateAgreement | Should -BeLessThan 0.2
        $quality[1, 3, 6].ReplicateAgreement | Should -BeGreaterThan 0.8
        Get-LargestDifference $quality[0, 1, 6].DriftPpm 0, 0, 1000 | Should -BeLessThan 80
        $quality | Export-SpectrumReport "$TestDrive/quality.html"
        Get-Content "$TestDrive/quality.html" -Raw | Should -Match '(?s)6 of 7 spectra.*no signal.*Unlike their replicates.*By date and plate.*2024-05-07'
    }
}

Describe 'Group-Spectrum' {
    BeforeAll {
        $set = 1..3 | ForEach-Object { (New-Spot a $one "A$_"), (New-Spot same $one "B$_"), (New-Spot other ($one[0..24] + $two[0..4]) "C$_"), (New-Spot b $two "D$_") } |
            Remove-SpectrumBaseline | Sort-Object Name
    }

    It '-Dereplicate joins the samples that differ no more than replicates do' {
        ($set | Group-Spectrum -Dereplicate).Assignments.Cluster | Should -Be 1, 1, 1, 2, 2, 2, 3, 3, 3, 1, 1, 1
        { $set | Set-SpectrumLabel -Sample { $_.Name } | Group-Spectrum -Dereplicate } | Should -Throw '*no Sample has two spectra*'
    }

    It '-Dereplicate warns when a cluster holds several classes' {
        $tree = $set | Set-SpectrumLabel -Class { $_.Sample } | Group-Spectrum -Dereplicate
        "$($tree.Warnings)" | Should -BeLike "*share 1 of the clusters, such as 'a', 'same'*"
    }

    It '-Bootstrap supports the true branches and not those of noise, and keeps that in every form' {
        $tree = $set | Group-Spectrum -Bootstrap 50 -Count 3
        $tree.Merges[-2].Support | Should -BeGreaterThan 0.95
        ($tree.Merges[0..4].Support | Measure-Object -Minimum).Minimum | Should -BeLessThan 0.7
        $tree.ToNewick() | Should -Match '\)100:'
        $tree | Export-SpectrumClustering "$TestDrive/tree.json"
        (Import-SpectrumClustering "$TestDrive/tree.json").Merges.Support | Should -Be $tree.Merges.Support
        $tree | Export-SpectrumPlot "$TestDrive/tree.svg"
        Get-Content "$TestDrive/tree.svg" -Raw | Should -Match '>100<'
    }
}
