BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $WarningPreference = 'SilentlyContinue'
    $spectra = New-SimulatedSpectrum -Class 'Bäcker, sp.', '=1+1' -SampleCount 6 -ClassPeakCount 8 -PointCount 2000 -Resolution 200 | Set-SpectrumLabel -Metadata @{ Spot = 'A1' }
    $table = $spectra | Remove-SpectrumBaseline | Find-SpectrumPeak | Group-PeakClass
    $model = $table | New-SpectrumForest -Tree 20
    $answers = $spectra | Invoke-SpectrumClassifier $model
    $validation = $spectra | Measure-SpectrumClassifier $model -Fold 3

    function Invoke-InGerman([scriptblock] $Work) {
        $before, [cultureinfo]::CurrentCulture = [cultureinfo]::CurrentCulture, 'de-DE'
        try { & $Work } finally { [cultureinfo]::CurrentCulture = $before }
    }

    function Get-SheetName([string] $Path) {
        $zip = [IO.Compression.ZipFile]::OpenRead($Path)
        try { ([xml][IO.StreamReader]::new($zip.GetEntry('xl/workbook.xml').Open()).ReadToEnd()).workbook.sheets.sheet.name } finally { $zip.Dispose() }
    }
}

Describe 'Export-SpectrumResult' {
    It 'writes exact numbers, labels that stay text, and a column for each name in the Metadata' {
        $spectra[0, 6] | Set-SpectrumLabel -Metadata @{ Score = 'high' } | Invoke-SpectrumClassifier $model | Export-SpectrumResult "$TestDrive/a.csv"
        $rows = Import-Csv "$TestDrive/a.csv"
        $rows.PredictedClass | Should -Be 'Bäcker, sp.', "'=1+1"
        [double[]]$rows.Score | Should -Be $answers[0, 6].Score
        $rows[0].Spot, $rows[0].'Metadata.Score' | Should -Be A1, high
    }

    It 'has the columns that the manual lists for <Part>, and fills those that every result has' -ForEach @(
        @{ Part = 'Predictions'; Result = { $answers }; Filled = 'Name', 'Score', 'Margin', 'RunnerUp', 'NeedsRepeat' }
        @{ Part = 'Validation'; Result = { $validation }; Filled = 'Accuracy', 'AccuracyLower', 'Auc', 'Model' }
        @{ Part = 'ByClass'; Result = { $validation }; Filled = '*' }
        @{ Part = 'ConfusionMatrix'; Result = { $validation.ConfusionMatrix }; Filled = '*' }
        @{ Part = 'ByThreshold'; Result = { $validation }; Filled = '*' }
        @{ Part = 'BySplit'; Result = { $validation }; Filled = 'Split', 'Accuracy' }
        @{ Part = 'Features'; Result = { $validation }; Filled = '*' }
        @{ Part = 'Models'; Result = { $spectra | Compare-SpectrumClassifier $model, ($table | New-SpectrumClassifier) -Fold 3 }; Filled = '*' }
        @{ Part = 'Markers'; Result = { $table | Find-SpectrumBiomarker }; Filled = 'Mz', 'PValue', 'Mean.*' }
        @{ Part = 'Quality'; Result = { $spectra | Measure-SpectrumQuality }; Filled = 'IsUsable', 'SignalToNoise', 'DriftPpm' }
        @{ Part = 'Calibration'; Result = { $spectra[0] | Test-SpectrumCalibration $table.Columns[3].Mz -Tolerance 1% }; Filled = '*Mz', '*Passed' }
        @{ Part = 'Assignments'; Result = { $table | Group-Spectrum }; Filled = 'Cluster', 'X', 'Spot' }
        @{ Part = 'Importance'; Result = { $model | Get-FeatureImportance }; Filled = '*' }
        @{ Part = 'Distances'; Result = { $table | Compare-Spectrum }; Filled = '*' }
        @{ Part = 'Peaks'; Result = { $spectra[0] | Get-SpectrumPeak }; Filled = '*' }
    ) {
        & $Result | Export-SpectrumResult "$TestDrive/$Part.csv" -Part $Part
        $cells = (Import-Csv "$TestDrive/$Part.csv")[0].PSObject.Properties
        $fixed = $cells.Name -notmatch '\.' | Where-Object { $_ -notin $spectra[0].Metadata.Keys }
        Get-Content "$PSScriptRoot/../../docs/methods/results.md" | Where-Object { $_.StartsWith("| ``$Part`` |") } | Should -BeLike "*| $($fixed -join ', ')*"
        $Filled | ForEach-Object { $cells | Where-Object Name -Like $_ } | Where-Object Value -EQ '' | Should -BeNullOrEmpty
    }

    It 'gives a workbook a sheet for each part, and a text file the first' {
        $validation | Export-SpectrumResult "$TestDrive/v.xlsx"
        Get-SheetName "$TestDrive/v.xlsx" | Should -Be Validation, ByClass, ConfusionMatrix, ByThreshold, BySplit, Features, Predictions
        $validation | Export-SpectrumResult "$TestDrive/v.tsv"
        (Import-Csv "$TestDrive/v.tsv" -Delimiter "`t").Accuracy | Should -Be "$($validation.Accuracy)"
    }

    It 'refuses what is no result, two kinds in one text file, and a part that is not there' {
        { $spectra | Export-SpectrumResult "$TestDrive/no.csv" } | Should -Throw '*Export-Spectrum,*'
        { $validation, $answers[0] | Export-SpectrumResult "$TestDrive/no.csv" } | Should -Throw '*-Part*'
        { $validation | Export-SpectrumResult "$TestDrive/no.csv" -Part Roc } | Should -Throw "*Choose from 'Validation'*"
        "$TestDrive/no.csv" | Should -Not -Exist
    }
}

Describe 'Export-SpectrumResult -Append' {
    BeforeEach { $log = "$TestDrive/$(New-Guid).csv" }

    It 'has each row on the disk before the next arrives, and adds a column for a new name' {
        $later = $spectra[1].WithMetadata('Ward', 'North; 3') | Invoke-SpectrumClassifier $model
        { $answers[0], $later, $answers[2] | ForEach-Object { $_; if ($_ -eq $answers[2]) { throw 'stop' } } | Export-SpectrumResult $log -Append } | Should -Throw stop
        $rows = Import-Csv $log
        $rows.Name | Should -Be $answers[0..2].Name
        $rows.Ward | Should -Be '', 'North; 3', ''
    }

    It 'survives a file that was torn after any number of bytes' {
        $answers[0, 1] | Export-SpectrumResult $log -Append
        $whole = [IO.File]::ReadAllBytes($log)
        foreach ($length in (0..($whole.Length - 1)).Where({ $_ % 7 -eq 0 })) {
            [IO.File]::WriteAllBytes($log, [byte[]]@($whole | Select-Object -First $length))
            $answers[1] | Export-SpectrumResult $log -Append
            $last = @(Import-Csv $log)[-1]
            $last.Name, $last.PredictedClass, $last.Spot | Should -Be $answers[1].Name, 'Bäcker, sp.', A1 -Because "it was torn at $length"
        }
    }

    It 'writes beside a file that another program holds, and says so' {
        $answers[0] | Export-SpectrumResult $log -Append
        $held = [IO.File]::Open($log, 'Open', 'ReadWrite', 'None')
        try { $beside = $answers[1, 2] | Export-SpectrumResult $log -Append -PassThru -WarningVariable warnings } finally { $held.Dispose() }
        (Import-Csv $log, $beside).Name | Should -Be $answers[0..2].Name
        $warnings | Should -BeLike '*another program*(2).csv*'
    }

    It 'leaves a file of another kind alone' {
        Set-Content $log 'a,b', '1,2'
        { $answers[0] | Export-SpectrumResult $log -Append } | Should -Throw '*does not start with the columns*'
        Get-Content $log | Should -Be 'a,b', '1,2'
    }
}

Describe '-UseCulture' {
    It 'gives results a byte-order mark, semicolons and decimal commas' {
        Invoke-InGerman { 1, 2 | ForEach-Object { $validation | Export-SpectrumResult "$TestDrive/de.csv" -UseCulture -Append } }
        [IO.File]::ReadAllBytes("$TestDrive/de.csv")[0..2] | Should -Be 0xEF, 0xBB, 0xBF
        (Import-Csv "$TestDrive/de.csv" -Delimiter ';').GuessingAccuracy | Should -Be '0,5', '0,5'
    }

    It 'writes spectra and tables that come back the same' {
        Invoke-InGerman {
            $spectra[0] | Export-Spectrum "$TestDrive/one.csv" -UseCulture
            $spectra[5, 6] | Export-Spectrum "$TestDrive/two.csv" -UseCulture
            $table | Export-FeatureTable "$TestDrive/table.csv" -UseCulture
        }
        Get-Content "$TestDrive/one.csv" -Tail 1 | Should -Match '^[\d,]+;[\d,]+$'
        $read = @(Import-Spectrum "$TestDrive/one.csv") + (Import-Spectrum "$TestDrive/two.csv")
        $read.Class | Should -Be $spectra[0, 5, 6].Class
        $read.Mz -join ' ' | Should -BeExactly ($spectra[0, 5, 6].Mz -join ' ')
        $back = Import-FeatureTable "$TestDrive/table.csv"
        $back.Columns.Name | Should -Be $table.Columns.Name
        $back.Rows[3].Values | Should -Be $table.Rows[3].Values
    }

    It 'has -Delimiter and -Encoding beside it, none of which goes with a workbook' {
        $table | Export-FeatureTable "$TestDrive/bar.csv" -Delimiter '|' -Encoding utf8BOM
        [Text.Encoding]::UTF8.GetString([IO.File]::ReadAllBytes("$TestDrive/bar.csv")) | Should -MatchExactly '^\uFEFFName\|Class'
        { $answers | Export-SpectrumResult "$TestDrive/x.xlsx" -UseCulture } | Should -Throw '*-UseCulture*'
    }
}
