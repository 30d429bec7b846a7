BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    $design = @{ Class = 'Staphylococcus aureus', 'Staphylococcus epidermidis'; SampleCount = 6; PeakCount = 5; ClassPeakCount = 20 }
    $spectra = New-SimulatedSpectrum @design -Centroided
    $library = $spectra | New-SpectrumLibrary
    $neighbors = $spectra | New-SpectrumClassifier NearestNeighbor
}

Describe 'The default views, 80 columns wide' {
    It 'show the whole predicted species of <_>' -ForEach 'library', 'neighbors' {
        $shown = $spectra[-1] | Invoke-SpectrumClassifier -Model (Get-Variable $_ -ValueOnly) | Out-String -Width 80
        $shown | Should -Match 'PredictedClass.* Reason'
        $shown | Should -Match '-006 .* Staphylococcus epidermidis '
    }

    It 'keep the end of a long name, which tells the species of a genus apart' {
        $results = ($spectra | Group-Spectrum -Count 2).Assignments, ($spectra | Find-SpectrumBiomarker -All),
            ($spectra | Find-PeakPattern -MinimumConfidence 1), ($spectra | Compare-Spectrum -Pairwise)
        foreach ($result in $results) {
            $result | Out-String -Width 80 | Should -Match '(?s)aureus.*rmidis|rmidis.*aureus'
        }
    }

    It 'show the counts of a row of the confusion matrix as text' {
        ($spectra | Measure-SpectrumClassifier $neighbors -Fold 2).ConfusionMatrix.Rows | Out-String -Width 80 | Should -Match 'aureus=6'
    }
}

Describe 'A column of a default view' {
    It 'is a property of that name' {
        $views = ([xml](Get-Content "$((Get-Module MsTools).ModuleBase)/MsTools.Format.ps1xml" -Raw)).SelectNodes('//View')
        $missing = foreach ($view in $views) {
            $type = [type]$view.ViewSelectedBy.TypeName
            $added = for ($each = $type; $each; $each = $each.BaseType) { Get-TypeData $each.FullName | ForEach-Object { $_.Members.Keys } }
            $view.SelectNodes('.//Label') | ForEach-Object InnerText | Where-Object { $_ -and $_ -notin @($type.GetProperties().Name; $added) } | ForEach-Object { "$type.$_" }
        }
        $views.Count | Should -BeGreaterThan 30
        $missing | Should -BeNullOrEmpty
    }

    It 'can be selected, sorted and exported' {
        $lists = 10, 9, 100 | ForEach-Object { New-Spectrum (1..$_) (1..$_) -Centroided }
        foreach ($column in 'Points', 'Peaks', 'MassRange') {
            ($lists | Sort-Object $column).PointCount | Should -Be 9, 10, 100
        }
        ($lists | Select-Object Points, Steps | ConvertTo-Csv)[1] | Should -Be '"10","0"'
    }
}
