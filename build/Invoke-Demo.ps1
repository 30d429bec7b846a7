<#
.SYNOPSIS
The Demo task, in a process that has loaded the built module.
#>
param(
    [string] $Path,
    [Parameter(Mandatory)] [string] $Destination
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ErrorView = 'ConciseView'
$ProgressPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '..' 'out' 'MsTools')

function Write-Heading([string] $Text) { Write-Host "`n$Text`n$('-' * $Text.Length)" }

function Write-SimulatedStudy([string] $Folder) {
    $design = @{ Class = 'E. coli', 'K. pneumoniae', 'S. aureus'; ClassPeakCount = 4; MarkerCount = 6; PointCount = 10000 }
    $sets = @{
        training = New-SimulatedSpectrum @design -SampleCount 20
        today    = New-SimulatedSpectrum @design -SampleCount 10 -FirstSample 21
    }
    foreach ($set in $sets.Keys) {
        foreach ($class in $sets[$set] | Group-Object Class) {
            $class.Group | Export-Spectrum (Join-Path $Folder $set $class.Name '/') -Format Csv -Force
        }
    }
}

# One bad spectrum must not end the demo, so its error is shown and the rest go on.
function Read-ClassFolder([string] $Folder) { Import-Spectrum -LiteralPath $Folder -ClassFromFolder -ErrorAction Continue }

# Returns the spectra to hold out and those to train on. One validation split draws them, since it keeps the
# replicates of a sample, and identical spectra, on one side.
function Split-Sample([MsTools.Spectrum[]] $Spectra) {
    $model = $Spectra | New-SpectrumModel -WarningAction Ignore
    $drawn = ($Spectra | Measure-SpectrumClassifier -Model $model -Split 1 -TrainFraction 0.67 -WarningAction Ignore).Predictions
    $heldOut = [Collections.Generic.HashSet[string]]::new([string[]]@($drawn | ForEach-Object { "$($_.Path)|$($_.Name)" }))
    $Spectra.Where({ $heldOut.Contains("$($_.Path)|$($_.Name)") }, 'Split')
}

if ($Path) {
    Write-Heading "Spectra in $Path"
    $spectra = @(Read-ClassFolder $Path)
    $classes = @($spectra | Group-Object Class)
    if ($classes.Count -lt 2) {
        throw "'$Path' has spectra of $($classes.Count) class folders, and training needs two. Give a folder that has one subfolder of spectra for each class."
    }
    $unseen, $training = Split-Sample $spectra
    Write-Host "Of $($spectra.Count) spectra, $($training.Count) train the model and $($unseen.Count) are held out."
    Write-Host 'Whole samples are held out. Where a class has only one, spots or single spectra are, which tests only repeatability.'
}
else {
    Write-Heading 'Simulated spectra'
    $folder = Join-Path $Destination 'simulated'
    Write-SimulatedStudy $folder
    $training, $unseen = (Read-ClassFolder "$folder/training"), (Read-ClassFolder "$folder/today")
    Write-Host "Wrote $($training.Count + $unseen.Count) spectra to $folder."
    Write-Host 'They are simulated, and only named after bacteria. For your own: build.ps1 Demo -Path <folder>'
}

Write-Heading 'Training'
Write-Host "`$model = `$training | New-SpectrumModel`n"
$model = $training | New-SpectrumModel -WarningAction Ignore
Write-Host $model.ToText()

Write-Heading 'Classifying raw spectra that the model has not seen'
Write-Host '$unseen | Invoke-SpectrumClassifier -Model $model'
$predictions = @($unseen | Invoke-SpectrumClassifier -Model $model -ErrorAction Continue)
$predictions | Group-Object Class | ForEach-Object { $_.Group[0] } | Out-String -Width 120 | Write-Host -NoNewline

Write-Heading 'Confusion matrix'
$result = $unseen | Measure-SpectrumClassifier -Model $model -WarningAction Ignore
Write-Host $result.ToText()

Write-Heading 'Files'
$model | Export-SpectrumModel (Join-Path $Destination 'model.json') -Force -PassThru | Write-Host
$result, $model | Export-SpectrumReport (Join-Path $Destination 'report.html') -Force -PassThru | Write-Host
