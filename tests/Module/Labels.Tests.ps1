BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $WarningPreference = 'SilentlyContinue'
    $spectra = New-SimulatedSpectrum RTO1, RTO2, EMD1 -SampleCount 6 -ReplicateCount 2 -PointCount 3000 -Resolution 200 -ClassPeakCount 4
    $table = $spectra | Remove-SpectrumBaseline | Find-SpectrumPeak | Group-PeakClass -Missing Zero

    function New-BrukerFolder([string] $Path, [int] $Level) {
        $folder = New-Item -ItemType Directory -Path $Path
        [IO.File]::WriteAllBytes("$folder/fid", [byte[]](1..20 | ForEach-Object { [BitConverter]::GetBytes($Level) }))
        Set-Content "$folder/acqu" '##$TD= 20', '##$DELAY= 20000', '##$DW= 2', '##$ML1= 5400000', '##$ML2= 400', '##$ML3= 0'
    }
}

Describe 'Set-SpectrumLabel' {
    It 'takes values and script blocks, and is no step of the recipe' {
        $labelled = $spectra | Set-SpectrumLabel -Class { $_.Class.Substring(0, 3) } -Sample one -Name { "x$($_.Name)" } -Metadata @{ Old = { $_.Class }; Dose = 0.5 }
        $labelled[0].Class, $labelled[0].Sample, $labelled[0].Name | Should -Be 'RTO', 'one', "x$($spectra[0].Name)"
        $labelled[0].Metadata.Old, $labelled[0].Metadata.Dose | Should -Be 'RTO1', '0.5'
        $labelled[0].Recipe.Steps | Should -HaveCount 0
        $spectra[0].Class | Should -Be 'RTO1'
    }

    It 'removes a label with $null, and warns where a script block gives none' {
        ($spectra[0] | Set-SpectrumLabel -Sample $null).Sample | Should -BeNullOrEmpty
        $null = $spectra | Set-SpectrumLabel -Class { $_.Metadata['genus'] } -WarningVariable warned
        "$warned" | Should -Match 'gave no label'
    }

    It 'labels a table and its rows, which keep their recipe' {
        $whole = $table | Set-SpectrumLabel -Class { $_.Class.Substring(0, 3) }
        $ofRows = $table.Rows | Set-SpectrumLabel -Class { $_.Class.Substring(0, 3) }
        foreach ($model in ($whole | New-SpectrumForest -Tree 20), ($ofRows | New-SpectrumForest -Tree 20)) {
            $model.Classes | Should -Be 'EMD', 'RTO'
            ($spectra[0] | Invoke-SpectrumClassifier $model).PredictedClass | Should -Be 'RTO'
        }
    }

    It 'takes labels from a sheet by whichever column names the spectra, and passes on the rest' {
        'isolate,genus', "$($spectra[0].Sample),Bacillus" | Set-Content "$TestDrive/genus.csv"
        $labelled = $spectra | Set-SpectrumLabel -SampleSheet "$TestDrive/genus.csv" -ClassColumn genus -WarningVariable warned
        $labelled[0..2].Class | Should -Be 'Bacillus', 'Bacillus', 'RTO1'
        "$warned" | Should -Match 'does not list'
    }

    It 'finds spectra that a sheet lists by path' {
        $spectra[0..1] | Export-Spectrum "$TestDrive/files/in" -Format Csv
        'path,class', "in/$($spectra[1].Name),new" | Set-Content "$TestDrive/paths.csv"
        (Import-Spectrum "$TestDrive/files" | Set-SpectrumLabel -SampleSheet "$TestDrive/paths.csv").Class | Should -Be 'RTO1', 'new'
    }
}

Describe 'Merge-Spectrum' {
    It 'merges by class, and by metadata' {
        ($spectra | Merge-Spectrum -By Class).Name | Should -Be 'RTO1', 'RTO2', 'EMD1'
        $genera = $spectra | Set-SpectrumLabel -Metadata @{ genus = { $_.Class.Substring(0, 3) } } | Merge-Spectrum -By genus -WarningVariable warned
        $genera.Name | Should -Be 'RTO', 'EMD'
        $genera[0].Metadata.ReplicateCount, $genera[0].Class, $genera[1].Class | Should -Be '24', $null, 'EMD1'
        "$warned" | Should -Match "'RTO' are of several classes"
    }

    It 'never joins the queries of a model by their class' {
        $model = $spectra | Remove-SpectrumBaseline | Merge-Spectrum -By Class | Find-SpectrumPeak | New-SpectrumLibrary
        ($spectra | Invoke-SpectrumClassifier $model).Name | Should -Be $spectra.Name
        ($spectra | Measure-SpectrumClassifier $model -Fold 2).Predictions | Should -HaveCount $spectra.Count
    }

    It 'leaves out an empty replicate' {
        $merged = (New-Spectrum 1, 2 100, 100 -Sample s), (New-Spectrum 1, 2 0, 0 -Sample s -Name blank) | Merge-Spectrum -WarningVariable warned
        $merged.Intensity | Should -Be 100, 100
        "$warned" | Should -Match "'blank' was left out"
    }

    It 'keeps folders of one name apart unless a pattern joins them, also after mzML' {
        1..3 | ForEach-Object { New-BrukerFolder "$TestDrive/runs/strain$_/Run 1/0_A1/1/1SLin" (10 * $_) }
        Import-Spectrum "$TestDrive/runs" | Export-Spectrum "$TestDrive/runs.mzML"
        foreach ($path in 'runs', 'runs.mzML') {
            Import-Spectrum "$TestDrive/$path" | Merge-Spectrum | ForEach-Object { $_.Intensity[0] } | Should -Be 10, 20, 30
        }
        (Import-Spectrum "$TestDrive/runs" -Pattern '(?<sample>Run 1)' | Merge-Spectrum).Intensity[0] | Should -Be 20
    }
}

Describe 'The rows of a table' {
    It 'go wherever the table goes, with its recipe' {
        $rows = $table.Rows | Where-Object Class -Like 'RTO*'
        $model = $rows | New-SpectrumForest -Tree 20
        $model.Classes | Should -Be 'RTO1', 'RTO2'
        "$($model.Recipe)" | Should -Be "$($table.Recipe)"
        $rows | Invoke-SpectrumClassifier $model | Should -HaveCount 24
        ($rows | Measure-SpectrumClassifier $model -Fold 2).Predictions | Should -HaveCount 24
        ($rows | Group-Spectrum -Count 2).Assignments | Should -HaveCount 24
        $rows | Find-SpectrumBiomarker -All | Should -Not -BeNullOrEmpty
        $rows | Find-PeakPattern -MinimumConfidence 1 | Should -Not -BeNullOrEmpty
        $rows | Export-SpectrumPlot "$TestDrive/rows.svg"
        $rows | Export-SpectrumRecipe "$TestDrive/rows.json"
        $rows | Export-FeatureTable "$TestDrive/rows.csv"
        (Import-FeatureTable "$TestDrive/rows.csv").Rows | Should -HaveCount 24
    }

    It 'of two different tables are refused' {
        $other = $spectra | Find-SpectrumPeak | Group-PeakClass
        { $table.Rows + $other.Rows | New-SpectrumForest } | Should -Throw '*different columns or recipes*'
    }
}

Describe 'Steps that follow the table' {
    It 'select by rank, mass and presence' {
        ($table | Select-Feature -Top 5).Columns | Should -HaveCount 5
        ($table | Select-Feature -Mz $table.Columns[3].Mz).Columns.Name | Should -Be $table.Columns[3].Name
        $common = $table | Select-Feature -MinimumPresence 0.9
        $common.Columns.Name | Should -Be ($table.Columns | Where-Object Presence -GE 0.9).Name
        { $table | Select-Feature -Mz 1 } | Should -Throw '*no column at m/z 1 *'
    }

    It 'are replayed by a saved model, on raw spectra and on the table' {
        $final = $table | ConvertTo-TransformedSpectrum | ConvertTo-NormalizedSpectrum | Select-Feature -Top 6
        $final | New-SpectrumDiscriminant | Export-SpectrumModel "$TestDrive/six.json"
        $expected = ($final | Invoke-SpectrumClassifier "$TestDrive/six.json").Score
        ($spectra | Invoke-SpectrumClassifier "$TestDrive/six.json").Score | Should -Be $expected
        ($table | Invoke-SpectrumClassifier "$TestDrive/six.json").Score | Should -Be $expected
    }

    It 'make a model warn that its own estimate is too good, and not its validation' {
        $model = $table | Select-Feature -Top 3 | New-SpectrumForest -WarningAction Ignore
        $model.Warnings -like '*own estimate*-Fold 5*' | Should -HaveCount 1
        ($table | Measure-SpectrumClassifier $model -Fold 3).Warnings -like '*own estimate*' | Should -BeNullOrEmpty
        ($table | Select-Feature -Top 3 -RankBy Variance | New-SpectrumForest).Warnings -like '*own estimate*' | Should -BeNullOrEmpty
    }

    It 'are fitted anew in each fold, whether the table has had them or not' {
        $chosen = $table | Select-Feature -Top 3
        $model = $chosen | New-SpectrumDiscriminant
        ($chosen | Measure-SpectrumClassifier $model -Fold 3).Predictions.Score | Should -Be ($table | Measure-SpectrumClassifier $model -Fold 3).Predictions.Score
    }
}

Describe 'A feature table in a file' {
    It 'comes back from xlsx with its numbers, and its labels as text' {
        $labels = '=1+1', '007', '1.10', 'MARCH1', ' padded ', '#5', '_x0041_', "bell`a", '-'
        $odd = $table.Rows[0..8] | Set-SpectrumLabel -Class { $labels[$table.Rows.Name.IndexOf($_.Name)] }
        $odd | Export-FeatureTable "$TestDrive/t.xlsx" -IncludeMetadata
        $back = Import-FeatureTable "$TestDrive/t.xlsx"
        $back.Rows.Class | Should -BeExactly $labels
        $back.Rows[8].Values | Should -Be $table.Rows[8].Values
        $back.Columns.Name | Should -Be $table.Columns.Name
    }

    It 'is turned in xlsx if it is too wide for Excel' {
        $wide = New-SimulatedSpectrum -SampleCount 2 -PointCount 17000 | Select-Feature -Top 17000 -RankBy Mean
        $wide | Export-FeatureTable "$TestDrive/wide.xlsx"
        $back = Import-FeatureTable "$TestDrive/wide.xlsx"
        $back.Rows.Class | Should -Be $wide.Rows.Class
        Get-LargestDifference $back.Rows[3].Values $wide.Rows[3].Values | Should -Be 0
    }

    It 'matches a model by mass, whatever its decimal mark' {
        'Name,Class,2030.5,3044.25', 'a,R,1.5,9', 'b,R,2.5,8', 'c,S,8.5,1', 'd,S,9.5,2' | Set-Content "$TestDrive/point.csv"
        (Get-Content "$TestDrive/point.csv").Replace(',', ';').Replace('.', ',') | Set-Content "$TestDrive/comma.csv"
        $model = Import-FeatureTable "$TestDrive/point.csv" | New-SpectrumForest
        (Import-FeatureTable "$TestDrive/comma.csv" | Invoke-SpectrumClassifier $model).PredictedClass | Should -Be 'R', 'R', 'S', 'S'
    }

    It 'is learnt with a warning if its classes look like missing values' {
        'Class,f', 'R,1', 'S,2', '-,3', 'NA,4' | Set-Content "$TestDrive/missing.csv"
        "$((Import-FeatureTable "$TestDrive/missing.csv" | New-SpectrumForest).Warnings)" | Should -Match "missing values.*'-', 'NA'"
    }

    It 'is read with -Encoding <_>' -ForEach 'ansi', ([Text.Encoding]::Latin1), 1252 {
        [IO.File]::WriteAllText("$TestDrive/latin.csv", "Class,f`nMüller,1", [Text.Encoding]::Latin1)
        (Import-FeatureTable "$TestDrive/latin.csv" -Encoding $_ -WarningAction Stop).Rows[0].Class | Should -BeExactly 'Müller'
    }

    It 'is read with each name that PowerShell has for an encoding: <_>' -ForEach 'oem', 'utf8BOM', 'utf8NoBOM', 'unicode', 'bigendianunicode', 'utf32', 'bigendianutf32', 'ascii' {
        'Class,f', 'R,1' | Set-Content "$TestDrive/named.csv" -Encoding $_
        (Import-FeatureTable "$TestDrive/named.csv" -Encoding $_).Rows[0].Class | Should -Be 'R'
    }
}

Describe 'Get-SpectrumPeak' {
    It 'gives a flat row for each peak' {
        $found = $spectra[0] | Remove-SpectrumBaseline | Find-SpectrumPeak
        $rows = $found | Get-SpectrumPeak | ConvertTo-Csv | ConvertFrom-Csv
        $rows | Should -HaveCount $found.Peaks.Count
        $rows[0].Name, $rows[0].Class, $rows[0].Sample | Should -Be $found.Name, $found.Class, $found.Sample
        ($found | Get-SpectrumPeak | Sort-Object Intensity -Bottom 1).Resolution | Should -BeGreaterThan 150
    }
}

Describe 'Our mzML, after another program' {
    BeforeAll {
        $spectra[0..1] | Remove-SpectrumBaseline | Find-SpectrumPeak | Export-Spectrum "$TestDrive/ours.mzML"
        $text = Get-Content "$TestDrive/ours.mzML" -Raw
    }

    It 'has moved the reference to the recipe, is read whole' {
        Set-Content "$TestDrive/moved.mzML" $text.Replace(' dataProcessingRef="recipe1"', '')
        (Import-Spectrum "$TestDrive/moved.mzML" -WarningAction Stop).Steps | Should -Be 2, 2
    }

    It 'has <Change>, keeps its points and labels and warns' -ForEach @(
        @{ Change = 'dropped the recipe'; Old = 'MsTools recipe'; New = 'other' }
        @{ Change = 'changed the points'; Old = '&quot;count&quot;:3000'; New = '&quot;count&quot;:4000' }
    ) {
        Set-Content "$TestDrive/changed.mzML" $text.Replace($Old, $New)
        $read = Import-Spectrum "$TestDrive/changed.mzML" -WarningVariable warned
        $read[0].Class, $read[0].PointCount, $read[0].Peaks.Count | Should -Be 'RTO1', 3000, 0
        "$warned" | Should -Match 'saved peaks and recipe were dropped'
    }
}
