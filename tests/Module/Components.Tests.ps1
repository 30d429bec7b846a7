BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $WarningPreference = 'SilentlyContinue'
    $number = 0
    $spectra = New-SimulatedSpectrum -Class a, b -SampleCount 8 -ClassPeakCount 6 -PointCount 2000 -Resolution 200 | Remove-SpectrumBaseline |
        ForEach-Object { $number++; $_.WithMetadata('Day', $number % 2 ? 'Monday' : 'Friday').WithMetadata('Dose', "$number") }
    $table = $spectra | Find-SpectrumPeak | Group-PeakClass

    function Get-FigureText([object[]] $Item, [hashtable] $Parameter = @{}) {
        $file = $Item | Export-SpectrumPlot "$TestDrive/$(New-Guid).svg" @Parameter -PassThru
        ([xml](Get-Content $file -Raw)).GetElementsByTagName('text').InnerText
    }
}

Describe 'Get-PrincipalComponent' {
    It 'finds the axes of an ellipse, with <Padding> further columns' -ForEach @{ Padding = 0 }, @{ Padding = 9 } {
        # Four points: 10 either way along (0.6, 0.8), and 5 either way across.
        $rows = '7,9', '-5,-7', '5,-2', '-3,4' | ForEach-Object { "x,$_" + ',1' * $Padding }
        Set-Content "$TestDrive/ellipse.csv" (@("Class,$((1..(2 + $Padding)).ForEach({ "f$_" }) -join ',')") + $rows)
        $result = Import-FeatureTable "$TestDrive/ellipse.csv" | Get-PrincipalComponent

        Get-LargestDifference $result.ExplainedVariance 0.8, 0.2 | Should -BeLessThan 1e-12
        Get-LargestDifference $result.Loadings[0, 1].PC1 0.6, 0.8 | Should -BeLessThan 1e-12
        Get-LargestDifference ($result.Scores.PC1 + $result.Scores.PC2) 10, -10, 0, 0, 0, 0, 5, -5 | Should -BeLessThan 1e-12
    }

    It 'parts the classes of spectra, with loadings by m/z, and with -Scale gives each feature the same say' {
        $result = $spectra | Get-PrincipalComponent -Count 3
        $result.Scores | Group-Object { $_.Class, [Math]::Sign($_.PC1) -join ' ' } | Should -HaveCount 2
        $result.Loadings.Mz | Should -BeIn $spectra[0].Mz
        $scaled = $table | Get-PrincipalComponent -Scale -Count 100
        $squares = ($scaled.Scores.Values | ForEach-Object { $_ * $_ } | Measure-Object -Sum).Sum
        Get-LargestDifference ($squares / 15) $table.Columns.Count | Should -BeLessThan 1e-9
    }
}

Describe '-ColorBy' {
    It 'colours <Name> by a name in the Metadata' -ForEach @(
        @{ Name = 'scores'; Item = { $table | Get-PrincipalComponent }; Kind = 'PrincipalComponent' }
        @{ Name = 'curves'; Item = { $spectra[0, 1] }; Kind = 'Overlay' }
        @{ Name = 'a tree'; Item = { $table | Group-Spectrum }; Kind = 'Dendrogram' }
        @{ Name = 'a heat map'; Item = { $table }; Kind = 'HeatMap' }
    ) {
        Get-FigureText (& $Item) @{ Kind = $Kind; ColorBy = 'day' } | Where-Object { $_ -in 'a', 'b', 'Monday', 'Friday' } | Sort-Object | Should -Be Friday, Monday
    }

    It 'does not call the means of other groups class means' {
        Get-FigureText $spectra @{ Kind = 'ClassMean'; ColorBy = 'Day' } | Should -Contain 'Means by Day'
    }

    It 'pools many numbers in ranges, and refuses a name that no spectrum has' {
        Get-FigureText ($table | Get-PrincipalComponent) @{ ColorBy = 'Dose' } | Should -Contain '10 to 12'
        { Get-FigureText $spectra @{ ColorBy = 'Site' } } | Should -Throw "*no*'Site'*'Day'*"
    }
}

Describe 'A heat map' {
    It 'puts like rows together, whatever their order' {
        $names = (Get-FigureText ($table.Rows | Sort-Object { $_.Name[-1] }) @{ Kind = 'HeatMap' }) -match '^[ab]-\d+$'
        -join $names.ForEach({ $_[0] }) | Should -Match '^(a{8}b{8}|b{8}a{8})$'
    }

    It 'names the classes beside rows that are too many to name' {
        $many = New-SimulatedSpectrum -Class a, b -SampleCount 40 -ClassPeakCount 20 -EffectSize 6 -Centroided
        $texts = Get-FigureText $many @{ Kind = 'HeatMap' }
        $texts -match '^[ab]-\d+$' | Should -BeNullOrEmpty
        @($texts -eq 'a').Count | Should -BeGreaterThan 1
    }
}

Describe 'A report' {
    It 'on <_> gives the class sizes' -ForEach 'Write-Output', 'Get-PrincipalComponent', 'Group-Spectrum', 'Measure-SpectrumQuality' {
        $spectra | & $_ | Export-SpectrumReport "$TestDrive/$_.html"
        Get-Content "$TestDrive/$_.html" -Raw | Should -Match '(?s)<h3>Classes</h3>.{0,300}<td>a</td><td[^>]*>8<'
    }

    It 'on predictions or a clustering has the warnings and the recipe of the result' {
        $model = $spectra[0, 1, 8, 9] | New-SpectrumDiscriminant
        $spectra | Invoke-SpectrumClassifier $model | Export-SpectrumReport "$TestDrive/answers.html"
        Get-Content "$TestDrive/answers.html" -Raw | Should -Match '(?s)At training: There are too few samples.*Training spectra.*New-SpectrumDiscriminant'

        $table | Group-Spectrum -MaximumCount 2 | Export-SpectrumClustering "$TestDrive/two.json"
        Import-SpectrumClustering "$TestDrive/two.json" | Export-SpectrumReport "$TestDrive/two.html"
        Get-Content "$TestDrive/two.html" -Raw | Should -Match '(?s)Raise -MaximumCount.*Group-PeakClass'
    }
}
