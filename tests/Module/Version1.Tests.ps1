# What a release has saved must open in every later one, and give the same answers. Never write these fixtures again.
BeforeDiscovery {
    $models = (Get-ChildItem "$PSScriptRoot/../Fixtures/Version1/models").Name
}

BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $fixtures = "$PSScriptRoot/../Fixtures/Version1"
    $spectra = Import-Spectrum "$fixtures/spectra.mzML.gz"
    $answers = Get-Content "$fixtures/answers.json" -Raw | ConvertFrom-Json -AsHashtable
}

Describe 'Format version 1' {
    It 'has the model <_> predict as it did' -ForEach $models {
        $predictions = $spectra | Invoke-SpectrumClassifier -Model (Import-SpectrumModel "$fixtures/models/$_")
        $predictions.PredictedClass | Should -Be $answers.models[$_].classes
        Get-LargestDifference $predictions.Scores.Values $answers.models[$_].scores | Should -BeLessThan 1e-9
    }

    It 'has a model of every kind that its release had' {
        $kinds = 'DiscriminantModel', 'LinearModel', 'NearestNeighborModel', 'SpectrumForest', 'SpectrumLibrary',
            'StumpCommittee', 'TreeModel'
        $saved = Import-SpectrumModel "$fixtures/models/*" | ForEach-Object { $_.GetType().Name }
        $saved | Sort-Object -Unique | Should -Be $kinds
    }

    It 'has every recipe give the numbers that it gave' {
        $files = Get-ChildItem "$fixtures/recipes"
        $files.Name | Sort-Object | Should -Be ($answers.recipes.Keys | Sort-Object)
        foreach ($file in $files) {
            $expected = $answers.recipes[$file.Name]
            $result = @($spectra | Invoke-SpectrumRecipe (Import-SpectrumRecipe $file))[0]
            $result.Peaks.Count | Should -Be $expected.peaks -Because $file.Name
            Get-LargestDifference $result.Intensity[$expected.places] $expected.intensities | Should -BeLessThan 1e-9 -Because $file.Name
        }
    }

    It 'has a clustering that opens whole' {
        $clustering = Import-SpectrumClustering "$fixtures/clustering.json.gz"
        $clustering.Assignments.Cluster | Should -Be $answers.clustering.clusters
        $clustering.Silhouette | Should -Be $answers.clustering.silhouette
    }
}
