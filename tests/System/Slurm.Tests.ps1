# `build.ps1 TestCluster` runs these.
BeforeAll {
    Import-Module "$PSScriptRoot/../Module/TestTools.psm1"
    Import-Module (Get-ProjectPath 'build/Slurm.psm1')
    $env:PSModulePath = (Get-ProjectPath 'out'), $env:PSModulePath -join ':'
    $example = Get-ProjectPath 'examples/cluster'
    $pattern = '(?<sample>[^/]+)-\d{1,2}\.csv$'
    Push-Location $TestDrive

    $design = @{ ClassPeakCount = 8; PointCount = 8000; ReplicateCount = 2 }
    New-SimulatedSpectrum @design -SampleCount 10 -FirstSample 100 | Export-Spectrum './new spectra' -Format Csv
    New-SimulatedSpectrum @design | Invoke-SpectrumRecipe KD3 | New-SpectrumForest | Export-SpectrumModel ./model.json
    'Reynes' | Export-SpectrumRecipe ./recipe.json

    # Stands in for pwsh. It notes each start, and has Slurm kill the whole job in the first attempt at shard 1.
    Set-Content ./pwsh.sh @"
echo "`$SLURM_JOB_ID `$*" >> starts.txt
case "`$*" in *'-Model '*'-Shard 1 '*)
  if mkdir killed; then (sleep 0.3; scancel --full --signal=KILL "`$SLURM_JOB_ID") & stall=600; fi
esac
$((Get-PwshCommand).ForEach({ "'$_'" })) "`$@" && sleep `${stall:-0}
"@

    # Returns the jobs that it started, with how Slurm says that each ended.
    function Invoke-Workflow([string[]] $Setting) {
        Set-Content ./starts.txt @()
        $lines = timeout 1200 snakemake --snakefile "$example/Snakefile" --jobs 3 `
            --cluster 'sbatch --parsable --cpus-per-task={threads}' --cluster-status "'$example/slurm-status.sh'" --cluster-cancel scancel `
            --config 'spectra=new spectra' "pattern=$pattern" shards=3 'pwsh=sh pwsh.sh' @Setting 2>&1 | ForEach-Object ToString
        $LASTEXITCODE | Should -Be 0 -Because (@($lines) + @(Get-Content ./*/logs/*) | Out-String)

        Get-Content ./starts.txt | Select-String '^(\d+) .*/([\w-]+)\.ps1(?:.* -Shard( \d+))?' | ForEach-Object {
            $id, $script, $shard = $_.Matches[0].Groups[1..3].Value
            [pscustomobject]@{ Name = "$script$shard"; State = squeue --noheader --states=all --format=%T --jobs=$id }
        }
    }

    function Get-Row([string] $Path) { Import-Csv $Path | ConvertTo-Csv -UseQuotes AsNeeded }

    $jobs = @{}
    Use-Slurm "$TestDrive/slurm" {
        $jobs.Model = Invoke-Workflow 'model=model.json', 'results=model'
        Remove-Item ./model/shards/2-of-3 -Recurse -Force
        Move-Item ./model/merged ./first
        $jobs.Resumed = Invoke-Workflow 'model=model.json', 'results=model'
        $jobs.Recipe = Invoke-Workflow 'recipe=recipe.json', 'results=recipe'
    }
    $spectra = Import-Spectrum './new spectra' -Pattern $pattern
}

AfterAll { Pop-Location }

Describe 'The Snakemake workflow on Slurm' {
    It 'predicts as one process does' {
        $spectra | Invoke-SpectrumClassifier -Model (Import-SpectrumModel ./model.json) | Export-Csv ./one.csv
        Get-Row ./first/predictions.csv | Should -BeExactly (Get-Row ./one.csv)
        Import-Csv ./first/predictions.csv | Should -HaveCount 20
    }

    It 'redoes a killed shard without the others' {
        $jobs.Model.Name | Sort-Object | Should -Be 'Invoke-Shard 0', 'Invoke-Shard 1', 'Invoke-Shard 1', 'Invoke-Shard 2', 'Merge-Shard'
        ($jobs.Model | Where-Object State -NE COMPLETED).Name | Should -Be 'Invoke-Shard 1'
    }

    It 'resumes with what is missing' {
        $jobs.Resumed.Name | Should -Be 'Invoke-Shard 2', 'Merge-Shard'
        Get-Content ./model/merged/predictions.csv | Should -BeExactly (Get-Content ./first/predictions.csv)
    }

    It 'fits a recipe once, before the shards, and gives the table of one process' {
        $jobs.Recipe.Name -replace ' \d' | Should -Be 'Complete-Recipe', 'Invoke-Shard', 'Invoke-Shard', 'Invoke-Shard', 'Merge-Shard'
        $spectra | Invoke-SpectrumRecipe ./recipe.json | Export-FeatureTable ./table.csv -IncludeMetadata
        Get-Row ./recipe/merged/features.csv | Should -BeExactly (Get-Row ./table.csv)
    }
}
