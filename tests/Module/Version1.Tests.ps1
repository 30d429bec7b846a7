# What a release has saved must open in every later one, and give the same answers. Never write these fixtures again.
BeforeDiscovery {
    $models = (Get-ChildItem "$PSScriptRoot/../Fixtures/Version1/models").Name
}

BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    Import-Module "$PSScriptRoot/FixtureTools.psm1"
    $fixtures = "$PSScriptRoot/../Fixtures/Version1"
    $spectra = Import-Spectrum "$fixtures/spectra.mzML.gz"
    $answers = Get-FixtureAnswer $fixtures
}

Describe 'Format version 1' {
    It 'has the model <_> predict as it did' -ForEach $models {
        $predictions = $spectra | Invoke-SpectrumClassifier -Model (Import-SpectrumModel "$fixtures/models/$_")
        Assert-ModelAnswer $predictions $answers.models[$_]
    }

    It 'has a model of every kind that its release had' {
        $kinds = 'DiscriminantModel', 'LinearModel', 'NearestNeighborModel', 'SpectrumForest', 'SpectrumLibrary',
            'StumpCommittee', 'TreeModel'
        $saved = Import-SpectrumModel "$fixtures/models/*" | ForEach-Object { $_.GetType().Name }
        $saved | Sort-Object -Unique | Should -Be $kinds
    }

    It 'has every recipe give the numbers that it gave' {
        Assert-RecipeAnswer "$fixtures/recipes" $spectra $answers.recipes
    }

    It 'has a clustering that opens whole' {
        $clustering = Import-SpectrumClustering "$fixtures/clustering.json.gz"
        $clustering.Assignments.Cluster | Should -Be $answers.clustering.clusters
        $clustering.Silhouette | Should -Be $answers.clustering.silhouette
    }
}
