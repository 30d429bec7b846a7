<#
.SYNOPSIS
Lists the jobs that are timed beside a peer. Each has our Work, how its result becomes an Answer, and how that is compared.
#>
param(
    [Parameter(Mandatory)] [string] $Data,
    [Parameter(Mandatory)] [string] $Scratch
)

Set-StrictMode -Version Latest

$chain = @'
ConvertTo-TransformedSpectrum -Method Sqrt | ConvertTo-SmoothedSpectrum -Method SavitzkyGolay -HalfWindow 10 |
    Remove-SpectrumBaseline -Method Snip -Iteration 100 | ConvertTo-NormalizedSpectrum -Method Tic |
    Find-SpectrumPeak -Method SignalToNoise -HalfWindow 20 -SignalToNoise 2
'@
$ovarian = "Import-Spectrum -LiteralPath $(Format-Literal "$Data/ovarian-8-7-02") -ClassFromFolder"
$species = "Import-Spectrum -LiteralPath $(Format-Literal "$Data/species")"
$peaks = @{ Answer = '$result.Peaks.Mz | Sort-Object'; Tolerance = 1e-6 }
$forest = @{ Work = '$given | New-SpectrumForest -Tree 500'; Answer = '$result.OutOfBagError'; Tolerance = 0.02 }

function New-Peer([string] $Name, [string] $Script, [string] $Job) { @{ Name = $Name; Script = $Script; Job = $Job } }

$peaks + @{
    Name = 'Read and preprocess 253 text files'; Must = 20; Aim = 30; Work = "$ovarian | $chain"
    Peers = (New-Peer 'MALDIquant, fread' peers.R text), (New-Peer 'the same, mc.cores' peers.R text_parallel)
}
$peaks + @{
    Name = 'The same, first in a new process'; Must = 7; Aim = 10; Work = "$ovarian | $chain"; IsFirst = $true
    Peers = (New-Peer 'MALDIquant, fread' peers.R text), (New-Peer 'the same, mc.cores' peers.R text_parallel)
}
$peaks + @{
    Name = 'Read and preprocess 96 Bruker spectra'; Must = 20; Aim = 30; Work = "$species | $chain"
    Peers = (New-Peer 'MALDIquant' peers.R bruker), (New-Peer 'the same, mc.cores' peers.R bruker_parallel)
}
@{
    Name = 'Standardize 253 spectra'; Must = 1000; Aim = 2000
    Given = $ovarian; Work = '$given | ConvertTo-StandardizedSpectrum'; Answer = '$result[0].Intensity'; Tolerance = 1e-9
    Peers = , (New-Peer 'literal NumPy' peers.py standardize)
}
$forest + @{
    Name = 'Forest, raw ovarian set'; Must = 6; Aim = 10; Given = $ovarian
    Peers = (New-Peer ranger peers.R forest_ovarian), (New-Peer scikit-learn peers.py forest_ovarian)
}
$forest + @{
    Name = 'Forest, best of its first three in a new process'; Must = 6; Aim = 10; Given = $ovarian; BestOfFirst = 3
    Peers = , (New-Peer ranger peers.R forest_ovarian)
}
$forest + @{
    Name = 'Forest, mrsa-binned'; Must = 3; Aim = 10
    Given = "Import-FeatureTable -LiteralPath $(Format-Literal "$Data/mrsa-binned/train.csv") -ClassColumn Label"
    Peers = (New-Peer ranger peers.R forest_mrsa), (New-Peer scikit-learn peers.py forest_mrsa)
}
@{
    Name = 'A model of maldirppa, from its files'; Must = 5; Aim = 10
    Work = "Import-Spectrum -LiteralPath $(Format-Literal "$Data/maldirppa") -SampleSheet $(Format-Literal "$Data/maldirppa/labels.csv") | New-SpectrumModel"
    Answer = '$result.Members[-1].Accuracy'; Tolerance = 0.1
    Peers = , (New-Peer 'MALDIquant, ranger' peers.R model)
}
@{
    Name = 'Q5, 1,000 half splits'; Must = 280; Aim = 500
    Given = "`$spectra = $ovarian; @{ Spectra = `$spectra; Model = `$spectra | New-SpectrumDiscriminant }"
    Work = '$given.Spectra | Measure-SpectrumClassifier -Model $given.Model -Split 1000 -TrainFraction 0.5 -Threshold 0'
    Answer = '$result.Accuracy'; Tolerance = 0.01
    Peers = , (New-Peer 'scikit-learn PCA, LDA' peers.py q5)
}
@{
    Name = 'Committee, 1,000 generations of 200'; Must = 30; Aim = 100
    Given = "`$table = $ovarian | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum | Find-SpectrumPeak | Group-PeakClass
        `$table | Export-FeatureTable $(Format-Literal "$Scratch/peaks.csv"); `$table"
    Work = '$given | New-StumpCommittee -Generation 1000 -Population 200'; Answer = '$result.TrainingAccuracy'; Tolerance = 0.03
    Peers = , (New-Peer 'plain NumPy' peers.py committee)
}
