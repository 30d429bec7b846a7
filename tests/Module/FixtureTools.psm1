# Holds saved files to the answers that are stored beside them in tests/Fixtures.
Set-StrictMode -Version Latest

Import-Module "$PSScriptRoot/TestTools.psm1"

function Get-FixtureAnswer([string] $Folder) {
    Get-Content -LiteralPath "$Folder/answers.json" -Raw | ConvertFrom-Json -AsHashtable
}

function Assert-Close([double[]] $Actual, [double[]] $Expected, [string] $Because) {
    Get-LargestDifference $Actual $Expected | Should -BeLessThan 1e-9 -Because $Because
}

function Assert-ModelAnswer([MsTools.Prediction[]] $Prediction, [hashtable] $Expected) {
    $Prediction.PredictedClass | Should -Be $Expected.classes
    Assert-Close @($Prediction | ForEach-Object { $_.Scores.Values }) $Expected.scores 'the scores must stay'
}

# Runs each recipe in a folder on some spectra, and looks at the first that comes out.
function Assert-RecipeAnswer([string] $Folder, [MsTools.Spectrum[]] $Spectrum, [hashtable] $Expected) {
    $files = Get-ChildItem -LiteralPath $Folder
    $files.Name | Sort-Object | Should -Be ($Expected.Keys | Sort-Object)
    foreach ($file in $files) {
        $answer = $Expected[$file.Name]
        $result = @($Spectrum | Invoke-SpectrumRecipe (Import-SpectrumRecipe $file))[0]
        $result.Peaks.Count | Should -Be $answer.peaks -Because $file.Name
        Assert-Close $result.Intensity[$answer.places] $answer.intensities $file.Name
        if ($answer.ContainsKey('peakMz')) {
            Assert-Close $result.Peaks.Mz $answer.peakMz $file.Name
        }
    }
}
