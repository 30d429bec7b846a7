# What a release has saved must open in every later one, and give the same answers. Never write these fixtures again.
BeforeDiscovery {
    $models = (Get-ChildItem "$PSScriptRoot/../Fixtures/Version2/models").Name
    $tables = (Get-ChildItem "$PSScriptRoot/../Fixtures/Version2/table-recipes").Name
}

BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    Import-Module "$PSScriptRoot/FixtureTools.psm1"
    $WarningPreference = 'SilentlyContinue'
    $fixtures = "$PSScriptRoot/../Fixtures/Version2"
    $spectra = Import-Spectrum "$fixtures/spectra.mzML.gz"
    $answers = Get-FixtureAnswer $fixtures

    # After the ordinary profiles come a stranger, two mixtures, a spot of noise and a peak list.
    $queries = $spectra + (Import-Spectrum "$fixtures/odd-spectra.mzML.gz")
}

Describe 'Format version 2' {
    It 'has the model <_> predict as it did' -ForEach $models {
        $model, $expected = (Import-SpectrumModel "$fixtures/models/$_"), $answers.models[$_]
        $asked = $_ -like 'table-*' ? (Import-FeatureTable "$fixtures/table.csv" -ClassColumn Class) : $queries
        $predictions = $asked | Invoke-SpectrumClassifier -Model $model

        Assert-ModelAnswer $predictions $expected
        $predictions.IsUnusual | Should -Be $expected.unusual
        if ($expected.ContainsKey('values')) {
            Assert-Close ($predictions.PredictedValue -ne $null) $expected['values'] 'the values must stay'
        }
        if ($expected.ContainsKey('verdicts')) {
            $predictions | ForEach-Object { "$($_.Verdict) $($_.Group) $($_.Components | ForEach-Object Class)".Trim() } | Should -Be $expected.verdicts
        }
    }

    It 'has a library that knows its spectra, and can be cut down' {
        $library = Import-SpectrumModel "$fixtures/models/library.json.gz"
        $library.Entries[0].Sources[0] | ForEach-Object { $_.Name, $_.Sample, $_.Date } | Should -Be 'a-001', 'a-001', '2024-05-06'
        "$(($library.Entries | Where-Object Class -NE b | New-SpectrumLibrary).ClassSizes)" | Should -Be 'a=5; c=5'
    }

    It 'has every recipe give the numbers that it gave' {
        Assert-RecipeAnswer "$fixtures/recipes" $spectra $answers.recipes
    }

    It 'has every recipe give the numbers that it gave for profiles without their zeros' {
        Assert-RecipeAnswer "$fixtures/recipes" (Import-Spectrum "$fixtures/without-zeros.mzML.gz") $answers.withoutZeros
    }

    It 'has the recipe <_> make the table that it made' -ForEach $tables {
        $table = $spectra | Invoke-SpectrumRecipe (Import-SpectrumRecipe "$fixtures/table-recipes/$_")
        $table.Columns.Name | Should -Be $answers.tables[$_].columns
        Assert-Close $table.Rows[0].Values $answers.tables[$_].firstRow $_
    }
}
