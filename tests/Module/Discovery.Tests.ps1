BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    $spectra = New-SimulatedSpectrum a, b, c -SampleCount 6 -PeakCount 10 -ClassPeakCount 10 -PointCount 6000 |
        ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline | Find-SpectrumPeak
    $same = 'a', 'a', 'a', 'b', 'b', 'b' | ForEach-Object { $spectra[0].WithClass($_).WithSample('') }
    $flat = 1..3 | ForEach-Object { New-Spectrum -Mz (1..100) -Intensity (@($_) * 100) -Name "flat$_" } | Find-SpectrumPeak

    function Import-Shared([string] $Set) {
        Import-Spectrum (Get-SharedPath data/$Set) -SampleSheet (Get-SharedPath data/$Set/labels.csv)
    }

    function Get-Warning([scriptblock] $Command) {
        (& $Command 3>&1).Where({ $_ -is [System.Management.Automation.WarningRecord] }) -join ' '
    }
}

Describe "KD3's experiment, with seeds 1 to 20" {
    BeforeAll {
        function Invoke-Study([int] $MarkerCount) {
            foreach ($seed in 1..20) {
                $study = New-SimulatedSpectrum Case, Control -SampleCount 50 -MarkerCount $MarkerCount -EffectSize 2 -Seed $seed
                $found = @($study | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum | Find-SpectrumBiomarker -All -WarningAction Ignore)
                $planted = [double[]]@($study[0].Metadata.Markers -split '; ' -ne '')
                $hits = @($planted | ForEach-Object { $mz = $_; $found | Where-Object { [Math]::Abs($_.Mz / $mz - 1) -lt 0.001 } | Select-Object -First 1 })
                [pscustomobject]@{ Hits = $hits.Count; Others = $found.Where({ $_.IsChosen -and $_ -notin $hits }).Count }
            }
        }
    }

    It 'has both markers among the candidates in at least 19, and chooses nothing else in at least 17' {
        $runs = Invoke-Study -MarkerCount 2
        $runs.Where({ $_.Hits -eq 2 }).Count | Should -BeGreaterOrEqual 19
        $runs.Where({ $_.Others -eq 0 }).Count | Should -BeGreaterOrEqual 17
    }

    It 'yields a marker in at most 3 when none is planted' {
        (Invoke-Study -MarkerCount 0).Where({ $_.Others -gt 0 }).Count | Should -BeLessOrEqual 3
    }
}

Describe 'Find-SpectrumBiomarker' {
    It 'puts m/z 10,883 or 6,712 first for the outbreak strain of E. coli' -Skip:(-not $env:MSTOOLS_SHARED) {
        $first = (Import-Shared ecoli-stec-peaks | Find-SpectrumBiomarker)[0]
        [Math]::Round($first.Mz) | Should -BeIn 10883, 6712
        $first.Class | Should -Be 'orec'
    }

    It 'finds markers of each class in a table, best first, and more with -All' {
        $table = $spectra | Group-PeakClass
        $chosen = $table | Find-SpectrumBiomarker
        $chosen.Class | Sort-Object -Unique | Should -Be 'a', 'b', 'c'
        $chosen.PValue | Should -Be ($chosen.PValue | Sort-Object)
        ($table | Find-SpectrumBiomarker -All).Count | Should -BeGreaterThan $chosen.Count
        ($chosen[0] | ConvertTo-Csv | ConvertFrom-Csv).ClassMeans | Should -BeLike 'a=*; b=*; c=*'
    }

    It 'refuses one class, and identical spectra' {
        { $spectra[0..5] | Find-SpectrumBiomarker } | Should -Throw "*one class 'a'*"
        { $same | Find-SpectrumBiomarker } | Should -Throw '*identical spectra count as one*'
    }

    It 'says why it found nothing' {
        Get-Warning { New-SimulatedSpectrum -MarkerCount 0 -Centroided | Find-SpectrumBiomarker -Alpha 1e-9 } | Should -BeLike 'No marker*smallest P-value*'
    }
}

Describe 'ConvertTo-SpectrumSegment' {
    It 'reports the compression, which grows with -Sigma' {
        $usual, $coarse = 1, 3 | ForEach-Object { $spectra[0] | ConvertTo-SpectrumSegment -Sigma $_ }
        $usual.Compression | Should -BeGreaterThan 0.9
        $coarse.Compression | Should -BeGreaterThan $usual.Compression
        ($usual.Segments | Measure-Object PointCount -Sum).Sum | Should -Be 6000
    }

    It 'reports a peak list, and goes on with the rest' {
        $peakList = New-Spectrum -Mz 1, 2 -Intensity 1, 2 -Name list -Centroided
        ($peakList, $spectra[0] | ConvertTo-SpectrumSegment -ErrorAction SilentlyContinue -ErrorVariable faults).Name | Should -Be $spectra[0].Name
        "$faults" | Should -BeLike 'list:*profile*'
    }
}

Describe 'Compare-Spectrum' {
    It 'gives the same <_> distance for a pair as in the matrix, and 0 for identical spectra' -ForEach 'Cosine', 'Correlation', 'Euclidean', 'SharedPeaks', 'Dtw' {
        $matrix = $spectra[0, 1, 6, 0] | Compare-Spectrum -Distance $_
        Get-LargestDifference ((Compare-Spectrum $spectra[0] $spectra[6] -Distance $_).Distance / $matrix[0, 2]) 1 | Should -BeLessThan 1e-12
        $matrix[0, 1] | Should -BeLessThan $matrix[$spectra[1].Name, $spectra[6].Name]
        $matrix[0, 3] | Should -Be 0
    }

    It 'warps segmented spectra unless told otherwise, and lists the pairs' {
        ($spectra[0..2] | ConvertTo-SpectrumSegment | Compare-Spectrum -Pairwise).Measure | Should -Be 'Dtw', 'Dtw', 'Dtw'
    }

    It 'has an answer for spectra without peaks' {
        (Compare-Spectrum $spectra[0].WithPeaks([MsTools.Peak[]]@()) $spectra[0] -Distance SharedPeaks -WarningAction Ignore).Distance | Should -Be 1
        { New-SimulatedSpectrum -PointCount 100 | Compare-Spectrum -Distance SharedPeaks } | Should -Throw '*Find-SpectrumPeak*'
    }

    It 'compares each piped spectrum with one reference' {
        $comparisons = $spectra[1, 6] | Compare-Spectrum $spectra[0]
        $comparisons.Name | Should -Be $spectra[1, 6].Name
        $comparisons.ReferenceName | Should -Be $spectra[0, 0].Name
        { $spectra | Compare-Spectrum $spectra[0, 1] } | Should -Throw '-Reference is not one spectrum*'
    }

    It 'refuses a single spectrum' {
        { $spectra[0] | Compare-Spectrum } | Should -Throw '*needs two*'
    }
}

Describe 'Group-Spectrum' {
    It 'picks three clusters by <_>' -ForEach 'Ward', 'Average', 'Complete', 'KMeans', 'KMedoids' {
        $clustering = $spectra | Group-Spectrum -Method $_
        $clustering.Assignments.Name | Should -Be $spectra.Name
        $clustering.ClusterCount, $clustering.AdjustedRandIndex, $clustering.FMeasure, $clustering.Entropy | Should -Be 3, 1, 1, 0
    }

    It 'saves and loads a clustering with its segment prototypes' {
        $clustering = $spectra | Group-Spectrum -Distance Dtw
        $clustering | Export-SpectrumClustering "$TestDrive/clusters.json.gz"
        $loaded = Import-SpectrumClustering "$TestDrive/clusters.json.gz"

        $loaded.Assignments | ConvertTo-Csv | Should -BeExactly ($clustering.Assignments | ConvertTo-Csv)
        $loaded.Prototypes[0].Segments.Count | Should -BeGreaterThan 20
        $loaded.Prototypes[0].Segments.Angle | Should -Be $clustering.Prototypes[0].Segments.Angle
        $loaded.ToNewick(), $loaded.Silhouette, "$($loaded.Recipe)" | Should -BeExactly $clustering.ToNewick(), $clustering.Silhouette, "$($clustering.Recipe)"
    }

    It 'writes a tree as Newick, with odd names quoted, and refuses to load that' {
        "it's", 'a_b (1)' | ForEach-Object { New-Spectrum -Mz 1, 2 -Intensity 1, $_.Length -Name $_ } | Group-Spectrum -Count 2 -Distance Euclidean |
            Export-SpectrumClustering "$TestDrive/tree.nwk"
        Get-Content "$TestDrive/tree.nwk" | Should -BeExactly "('it''s':1.5,'a_b (1)':1.5);"
        { Import-SpectrumClustering "$TestDrive/tree.nwk" -ErrorAction Stop } | Should -Throw '*not JSON*'
        { $spectra | Group-Spectrum -Method KMeans -Count 2 | Export-SpectrumClustering "$TestDrive/none.nwk" -ErrorAction Stop } | Should -Throw '*has no tree*'
    }

    It 'gives no agreement for one class' {
        ($spectra[0..5] | Group-Spectrum -Count 2).AdjustedRandIndex | Should -BeNullOrEmpty
    }

    It 'makes one cluster of identical spectra, and no more' {
        Get-Warning { $same | Group-Spectrum } | Should -BeLike '*all identical*one cluster*'
        { $same | Group-Spectrum -Count 2 } | Should -Throw '*all identical*'
    }

    It 'puts spectra without peaks in a cluster of their own, unless there are no others' {
        $blank = $spectra[6, 12] | ForEach-Object { $_.WithPeaks([MsTools.Peak[]]@()) }
        ($spectra[0, 1] + $blank | Group-Spectrum -Distance SharedPeaks -WarningAction Ignore).Assignments.Cluster | Should -Be 1, 1, 2, 2
        { $flat | Group-Spectrum -Distance SharedPeaks -WarningAction Ignore } | Should -Throw 'No spectrum has a peak*'
    }

    It 'refuses more clusters than spectra' {
        { $spectra | Group-Spectrum -Count 19 } | Should -Throw '18 spectra cannot make 19 clusters*'
    }

    It 'refuses a set too large for a matrix, and names the way that works' {
        $many = New-SimulatedSpectrum -SampleCount 10001 -PointCount 8 -PeakCount 0
        { Group-Spectrum $many } | Should -Throw '*20002 spectra*-Method KMeans*'
        { Compare-Spectrum $many } | Should -Throw '*20002 spectra*-Reference*'
        (Group-Spectrum $many -Method KMeans -Count 2).Assignments.Count | Should -Be 20002
    }
}

Describe 'Four clusters of the four species' -Skip:(-not $env:MSTOOLS_SHARED) {
    BeforeAll {
        $species = Import-Shared species | ConvertTo-TransformedSpectrum | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum
    }

    It 'have an adjusted Rand index of 1 by cosine' {
        ($species | Group-Spectrum -Count 4).AdjustedRandIndex | Should -Be 1
    }

    It 'have one of at least 0.9 by DSA and warping' {
        ($species | Group-Spectrum -Count 4 -Distance Dtw).AdjustedRandIndex | Should -BeGreaterOrEqual 0.9
    }
}

Describe 'Find-PeakPattern' {
    It 'finds a pattern for each class' {
        $patterns = $spectra | Find-PeakPattern -MinimumConfidence 1 -MinimumSupport 0.3
        $patterns.BestClass | Sort-Object | Should -Be 'a', 'b', 'c'
        $patterns | ForEach-Object { $_.Lift[$_.BestClass] } | Should -Be 3, 3, 3
    }

    It 'says when its bound was hit' {
        $spectra | Find-PeakPattern -MaximumCount 2 -WarningAction SilentlyContinue -WarningVariable warnings | Should -HaveCount 2
        "$warnings" | Should -BeLike 'The bound of 2 patterns was hit*'
    }

    It 'finds the one pattern of identical spectra' {
        ($same | Find-PeakPattern).Support | Should -Be 1
    }

    It 'refuses spectra without peaks, a table that hides which are missing, and confidence in one class' {
        { New-SimulatedSpectrum -PointCount 100 | Find-PeakPattern } | Should -Throw '*Put Find-SpectrumPeak before*'
        { $flat | Find-PeakPattern } | Should -Throw '*peak*'
        { $spectra | Group-PeakClass | Find-PeakPattern } | Should -Throw '*-Missing Zero*'
        { $spectra[0..5] | Find-PeakPattern -MinimumConfidence 0.9 } | Should -Throw '*at least two classes*'
    }
}
