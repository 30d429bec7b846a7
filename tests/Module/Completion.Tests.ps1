BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $global:completedSpectra = New-SimulatedSpectrum -Class 'E. coli', "O'Hara strain" -SampleCount 3 -PointCount 500
    $global:completedModel = New-SimulatedSpectrum -Class Case, Control -SampleCount 3 -PointCount 500 | New-SpectrumForest -Tree 1 -WarningAction Ignore

    function Get-Completion([string] $Line) { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText }
}

AfterAll { Remove-Variable completedSpectra, completedModel -Scope Global }

Describe 'Tab completion' {
    It 'offers <Expected> after <Line>' -ForEach @(
        @{ Line = 'Remove-SpectrumBaseline -Method To'; Expected = 'TopHat' }
        @{ Line = 'Invoke-SpectrumRecipe Mal'; Expected = 'MaldiQuant' }
        @{ Line = 'Measure-SpectrumClassifier -Model $completedModel -PositiveClass '; Expected = "'Case'", "'Control'" }
        @{ Line = '$completedSpectra | Measure-SpectrumClassifier -PositiveClass '; Expected = "'E. coli'", "'O''Hara strain'" }
        @{ Line = '$completedSpectra | Measure-SpectrumClassifier -GroupBy Mar'; Expected = "'Markers'" }
        @{ Line = "Import-Spectrum . -Class 'E. c"; Expected = "'E. coli'" }
    ) {
        Get-Completion $Line | Should -Be $Expected
    }
}
