# These run the three scripts in the order in which Snakemake does. `build.ps1 TestCluster` runs the Snakefile on Slurm.
BeforeAll {
    Import-Module MsTools
    $design = @{ Class = 'a', 'b'; ClassPeakCount = 8; PointCount = 4000; ReplicateCount = 2 }
    $folder = "$TestDrive/today"
    $pattern = '(?<sample>[^/]+)-\d+\.csv$'
    New-SimulatedSpectrum @design -SampleCount 3 -FirstSample 100 | Export-Spectrum $folder -Format Csv

    # Returns the merged file. Some of 8 shards of 6 samples must be empty.
    function Invoke-AllShard([hashtable] $Method, [string] $Path = $folder) {
        $results = "$TestDrive/$(New-Guid)"
        0..7 | ForEach-Object { & "$PSScriptRoot/Invoke-Shard.ps1" -Path $Path @Method -Pattern $pattern -Shard $_ -ShardCount 8 -Destination "$results/$_" }
        & "$PSScriptRoot/Merge-Shard.ps1" -Destination "$results/merged" -Path (0..7 | ForEach-Object { "$results/$_" })
        (Get-ChildItem "$results/merged").FullName
    }

    function Get-FittedRecipe([string] $Recipe) {
        & "$PSScriptRoot/Complete-Recipe.ps1" -Path $folder -Recipe $Recipe -Pattern $pattern -Destination "$TestDrive/fitted.json"
        @{ Recipe = "$TestDrive/fitted.json" }
    }

    function Get-Row([string] $Path) { Import-Csv $Path | ConvertTo-Csv -UseQuotes AsNeeded }
}

Describe 'Shards, merged' {
    It 'predict as one process does, with the model <Train>' -ForEach @(
        @{ Train = { $input | Invoke-SpectrumRecipe Reynes | New-SpectrumForest -Tree 50 } }
        @{ Train = { $input | Invoke-SpectrumRecipe KD3 | New-SpectrumForest -Tree 50 } }
        @{ Train = { $input | New-SpectrumModel } }
    ) {
        $model = New-SimulatedSpectrum @design -SampleCount 5 | & $Train
        $model | Export-SpectrumModel "$TestDrive/model.json" -Force
        Import-Spectrum $folder -Pattern $pattern | Invoke-SpectrumClassifier -Model $model | Export-Csv "$TestDrive/one.csv"

        Get-Row (Invoke-AllShard @{ Model = "$TestDrive/model.json" }) | Should -BeExactly (Get-Row "$TestDrive/one.csv")
    }

    It 'give the feature table of one process' {
        Import-Spectrum $folder -Pattern $pattern | Invoke-SpectrumRecipe Reynes | Export-FeatureTable "$TestDrive/table.csv" -IncludeMetadata

        $merged = Invoke-AllShard (Get-FittedRecipe Reynes)
        Get-Row $merged | Should -BeExactly (Get-Row "$TestDrive/table.csv")
        (Import-FeatureTable $merged).Rows | Should -HaveCount 12
    }

    It 'give the spectra of one process' {
        $expected = Import-Spectrum $folder -Pattern $pattern | Invoke-SpectrumRecipe KD3

        $merged = Import-Spectrum (Invoke-AllShard (Get-FittedRecipe KD3))
        $merged.Name | Should -Be $expected.Name
        $merged.Intensity -join ' ' | Should -BeExactly ($expected.Intensity -join ' ')
    }

    It 'refuse a recipe that each would fit for itself' {
        'Reynes' | Export-SpectrumRecipe "$TestDrive/unfitted.json"
        { Invoke-AllShard @{ Recipe = "$TestDrive/unfitted.json" } } | Should -Throw '*Fit it first*'
    }

    It 'fail on a broken file, unless told to skip it' {
        Copy-Item $folder "$TestDrive/broken" -Recurse
        Set-Content "$TestDrive/broken/x-1.csv" "1000,1`n1001,n.d.`n1002,3"
        $method = Get-FittedRecipe Reynes

        { Invoke-AllShard $method "$TestDrive/broken" } | Should -Throw '*x-1.csv*'
        Import-Csv (Invoke-AllShard ($method + @{ SkipBroken = $true }) "$TestDrive/broken" 2>$null) | Should -HaveCount 12
    }
}
