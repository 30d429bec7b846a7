BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    $spectra = New-SimulatedSpectrum -SampleCount 5 -PointCount 3000 -ClassPeakCount 8
    $processed = $spectra | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise | Find-SpectrumPeak
    $table = $processed | Group-PeakClass
    Push-Location $TestDrive
}

AfterAll { Pop-Location }

Describe 'Export-Spectrum' {
    It 'keeps numbers and labels in <Path>' -ForEach @(
        @{ Path = 'all.mzML'; More = @{} }, @{ Path = 'all.csv'; More = @{} }, @{ Path = 'all.tsv.gz'; More = @{} }, @{ Path = 'folder'; More = @{ Format = 'Csv' } }
    ) {
        $spectra | Export-Spectrum $Path @More
        $read = Import-Spectrum $Path

        $read | ForEach-Object { "$($_.Name) $($_.Class) $($_.Sample)" } | Should -Be ($spectra | ForEach-Object { "$($_.Name) $($_.Class) $($_.Sample)" })
        Get-LargestDifference $read[-1].Mz.ToArray() $spectra[-1].Mz.ToArray() | Should -Be 0
        Get-LargestDifference $read[-1].Intensity.ToArray() $spectra[-1].Intensity.ToArray() | Should -Be 0
    }

    It 'keeps the recipe in mzML, so that a model does not process a spectrum twice' {
        $model = $table | New-SpectrumForest -Tree 50
        $processed | Export-Spectrum ./processed.mzML
        $read = Import-Spectrum ./processed.mzML

        "$($read[0].Recipe)" | Should -Be "$($processed[0].Recipe)"
        $read[0].Peaks.Area | Should -Be $processed[0].Peaks.Area
        ($read | Invoke-SpectrumClassifier -Model $model).Score | Should -Be ($spectra | Invoke-SpectrumClassifier -Model $model).Score
    }

    It 'gives each spectrum a file of its own inside the folder, whatever its name' {
        $names = '../up', 'same', 'same', '=1+1'
        $files = $names | ForEach-Object { New-Spectrum 1, 2 3, 4 -Name $_ } | Export-Spectrum ./odd -Format Csv -PassThru

        $files.Directory.Name | Should -Be (@('odd') * 4)
        ($files | Import-Spectrum).Name | Should -Be $names
    }

    It 'warns when processed spectra come back from <Path> as raw' -ForEach @{ Path = 'smooth.csv'; Take = 1 }, @{ Path = 'smooth.tsv'; Take = 2 } {
        $spectra | Select-Object -First $Take | ConvertTo-SmoothedSpectrum | Export-Spectrum $Path
        { Import-Spectrum $Path -WarningAction Stop 3>$null } | Should -Throw '*a model would process them again*'
        $spectra | Select-Object -First $Take | Find-SpectrumPeak | Export-Spectrum $Path -Force
        Import-Spectrum $Path -WarningAction Stop | Should -HaveCount $Take
    }

    It 'writes CSV that Import-Csv reads' {
        New-Spectrum 1.5, 2 3, 4 -Class a | Export-Spectrum ./one.csv
        (Import-Csv ./one.csv).Mz | Should -Be '1.5', '2'
    }

    It 'replaces a file only with -Force, and writes nothing with -WhatIf' {
        $spectra[0] | Export-Spectrum ./kept.csv
        { $spectra[1] | Export-Spectrum ./kept.csv } | Should -Throw '*-Force*'
        $spectra[1] | Export-Spectrum ./kept.csv -Force -WhatIf
        (Import-Spectrum ./kept.csv).Name | Should -Be $spectra[0].Name
        $spectra[1] | Export-Spectrum ./kept.csv -Force
        (Import-Spectrum ./kept.csv).Name | Should -Be $spectra[1].Name
    }

    It 'names the formats when the extension is none of them' {
        { $spectra | Export-Spectrum ./a.mzXML } | Should -Throw '*.mzml, .csv, .tsv*'
    }
}

Describe 'A feature table' {
    It 'comes back from <_> and trains the same model' -ForEach 'table.csv', 'table.arff', 'table.tsv.gz' {
        $table | Export-FeatureTable $_
        $read = Import-FeatureTable $_

        $read.Columns.Name | Should -Be $table.Columns.Name
        $read.Rows.Name + $read.Rows.Class | Should -Be ($table.Rows.Name + $table.Rows.Class)
        Get-LargestDifference $read.Rows[0].Values.ToArray() $table.Rows[0].Values.ToArray() | Should -Be 0
        ($read | New-SpectrumForest -Tree 20).OutOfBagError | Should -Be ($table | New-SpectrumForest -Tree 20).OutOfBagError
    }

    It 'names the columns when -ClassColumn is not among them' {
        Set-Content ./peaks.csv 'id,2030,Result', 'a,1,R'
        { Import-FeatureTable ./peaks.csv -ClassColumn Outcome -ErrorAction Stop } | Should -Throw "*no column 'Outcome'*'Result'*"
    }
}
