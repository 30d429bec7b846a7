BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $WarningPreference = 'SilentlyContinue'
    $random = [Random]::new(1)
    function New-Protein([int] $Count) { 1..$Count | ForEach-Object { @{ Mz = 3000 + 12000 * $random.NextDouble(); Height = 1 + 9 * $random.NextDouble() } } }

    # Genus X has two sisters that share most of their peaks. The others are unrelated.
    $ofGenus = New-Protein 40
    $proteins = @{ 'X a' = $ofGenus + (New-Protein 12); 'X b' = $ofGenus + (New-Protein 12); 'Y c' = New-Protein 50; 'Z d' = New-Protein 50; 'W e' = New-Protein 50 }
    function New-Strain([string] $Class, [object[]] $Protein = $proteins[$Class]) {
        $kept = $Protein.Where({ $random.NextDouble() -lt 0.9 })
        $mz, $heights = $kept.ForEach({ $_.Mz + $random.NextDouble() }), $kept.ForEach({ $_.Height * (0.7 + 0.6 * $random.NextDouble()) })
        $name = "$Class $($random.Next())"
        New-Spectrum -Mz $mz -Intensity $heights -Centroided -Name $name -Class $Class -Sample $name |
            Set-SpectrumLabel -Metadata @{ genus = "$($Class[0])"; Date = '2024-05-06' }
    }

    $training = 'X a', 'X b', 'Y c', 'Z d' | ForEach-Object { $class = $_; 1..6 | ForEach-Object { New-Strain $class } }
    $library = $training | New-SpectrumLibrary -Taxon genus
    $queries = 'X a', 'X b', 'Y c', 'Z d', 'W e' | ForEach-Object { New-Strain $_ }
    $between = New-Strain 'X ?' ($proteins['X a'] + $proteins['X b'][40..51])
    $mixed = New-Strain 'mixed' ($proteins['Y c'] + $proteins['Z d'])
    function Get-Answer($Library) { $queries + $between + $mixed | Invoke-SpectrumClassifier $Library | ForEach-Object { "$($_.Verdict) $($_.Scores)" } }
}

Describe 'The verdict of a library' {
    It 'is Identified for its own classes, sisters too, and Unknown for a stranger' {
        $answers = $queries | Invoke-SpectrumClassifier $library
        $answers.Verdict | Should -Be Identified, Identified, Identified, Identified, Unknown
        $answers.PredictedClass | Should -Be 'X a', 'X b', 'Y c', 'Z d', $null
        $answers.Group | Should -Be X, X, Y, Z, $null
        $answers.IsUnusual | Should -Be $false, $false, $false, $false, $true
        $library.Warnings | Should -BeNullOrEmpty
    }

    It 'is Group between two sisters, or Ambiguous without -Taxon, and names one only at -Threshold 0' {
        $grouped, $plain = $library, ($training | New-SpectrumLibrary) | ForEach-Object { $between | Invoke-SpectrumClassifier $_ }
        $grouped.Verdict, $grouped.Group, $grouped.PredictedClass | Should -Be Group, X, $null
        $plain.Verdict, $plain.Group, $plain.PredictedClass | Should -Be Ambiguous, $null, $null
        $plain.Reason | Should -Match "may be 'X .' or 'X .'.*another test"
        ($between | Invoke-SpectrumClassifier $library -Threshold 0).PredictedClass | Should -BeLike 'X *'
    }

    It 'is Mixture for two classes at once' {
        $answer = $mixed | Invoke-SpectrumClassifier $library
        $answer.Verdict, $answer.PredictedClass | Should -Be Mixture, $null
        $answer.Components.Class | Sort-Object | Should -Be 'Y c', 'Z d'
        $answer.Reason | Should -BeLike '*Streak it out*'
    }

    It 'names the right one of two sisters in a mixture with <_>' -ForEach 'X a', 'X b' {
        $answer = New-Strain 'mixed' ($proteins[$_] + $proteins['Z d']) | Invoke-SpectrumClassifier $library
        $answer.Components.Class | Sort-Object | Should -Be $_, 'Z d'
    }

    It 'is never Identified for a mixture of two sisters, even where one prevails' {
        $weaker = $proteins['X b'][40..51].ForEach({ @{ Mz = $_.Mz; Height = 0.3 * $_.Height } })
        $answers = 1..5 | ForEach-Object { New-Strain 'both' ($proteins['X a'] + $weaker) } | Invoke-SpectrumClassifier $library
        $answers.Verdict | Should -Be (@('Group') * 5)
        $answers[0].Reason | Should -BeLike '*or a mixture*'
    }

    It 'conflicts within a sample where a spot got only the group of another genus' {
        $merged = $queries[2], $queries[2], $between | Set-SpectrumLabel -Sample one -Class $null | Invoke-SpectrumClassifier $library | Merge-SpectrumPrediction
        $merged.PredictedClass, $merged.IsConflicting | Should -Be 'Y c', $true
        $merged.Reason | Should -BeLike "*'$($between.Name)' as 'X'*"
    }

    It 'can be validated with shuffled or wrong labels, which take their groups along' {
        ($training | Measure-SpectrumClassifier $library -Fold 3 -ShuffleLabel).Accuracy | Should -BeLessThan 0.6
        ($training | Measure-SpectrumClassifier $library -Fold 3 -LabelNoise 0.05).Accuracy | Should -BeGreaterThan 0.6
    }

    It 'is kept and counted apart by a validation' {
        $swapped = $queries[2].WithClass('Z d')
        $result = $queries + $between + $mixed.WithClass('Y c') + $swapped | Measure-SpectrumClassifier $library
        "$($result.Verdicts)" | Should -Be '4 right, 1 wrong, 1 group only, 1 unanswered, 1 strangers turned away'
        $result.Accuracy | Should -Be 0.5
        $result.Predictions[5].Verdict, $result.Predictions[6].Components.Count | Should -Be Group, 2
        ($result.ByThreshold | Where-Object Threshold -EQ 0.3).Classified | Should -Be (5 / 8)
    }

    It 'refuses a -Taxon that no spectrum has, and a class in two groups' {
        { $training | New-SpectrumLibrary -Taxon family } | Should -Throw "*no 'family'*"
        { $training | New-SpectrumLibrary | New-SpectrumLibrary -Taxon genus } | Should -Throw "*no 'genus'*"
        { $training + $queries[0].WithMetadata('genus', 'Q') | New-SpectrumLibrary -Taxon genus } | Should -Throw "*'X a'*'X'*'Q'*"
    }
}

Describe 'Keeping a library' {
    BeforeAll {
        $first, $second = $training.Where({ $_.Class -ne 'Z d' }, 'Split') | ForEach-Object { $_ | New-SpectrumLibrary -Taxon genus }
        $first | Export-SpectrumModel "$TestDrive/first.json"
    }

    It 'lists the spectra of each entry, also once it is saved' {
        $sources = (Import-SpectrumModel "$TestDrive/first.json").Entries[0].Sources
        $sources.Name | Should -Be $training[0..5].Name
        $sources[0].Sample, $sources[0].Date | Should -Be $training[0].Sample, '2024-05-06'
    }

    It 'gives the same answers whether it was built at once, extended, joined or cut down' {
        Get-Answer ($training | Where-Object Class -EQ 'Z d' | New-SpectrumLibrary -Library "$TestDrive/first.json") | Should -Be (Get-Answer $library)
        Get-Answer ($second | New-SpectrumLibrary -Library $first) | Should -Be (Get-Answer $library)
        Get-Answer ($first, $second | New-SpectrumLibrary) | Should -Be (Get-Answer $library)
        Get-Answer ($library.Entries | Where-Object Class -NE 'Z d' | New-SpectrumLibrary) | Should -Be (Get-Answer $first)
    }

    It 'takes no spectrum twice' {
        $again = $first | New-SpectrumLibrary -Library $library
        "$($again.ClassSizes)" | Should -Be "$($library.ClassSizes)"
        "$($again.Warnings)" | Should -BeLike '18 of the spectra*already*'
    }

    It 'takes the entries of a consensus library' {
        $joined = ($training[0..11] | New-SpectrumLibrary -Method Consensus).Entries | New-SpectrumLibrary -Library $second
        "$($joined.ClassSizes)" | Should -Be 'X a=6; X b=6; Z d=6'
        ($queries[0, 1, 3] | Invoke-SpectrumClassifier $joined).PredictedClass | Should -Be 'X a', 'X b', 'Z d'
    }

    It 'gives its entries to the cmdlets that take spectra' {
        $library.Entries | Export-Spectrum "$TestDrive/entries.mzML"
        (Import-Spectrum "$TestDrive/entries.mzML")[0].Mz | Should -Be $library.Entries[0].Peaks.Mz
        $library.Entries | Compare-Spectrum -Distance SharedPeaks | Out-String | Should -Match '0 +0\.[12]\d* +0\.[89]\d* +0\.[89]\d* +X a'
        $clusters = ($library.Entries | Group-Spectrum -Count 3).Assignments.Cluster
        $clusters[0] | Should -Be $clusters[1]
}

    It 'warns of a mistyped class, and of a spectrum under the wrong class' {
        "$((New-Strain 'Y cc' $proteins['Y c'] | New-SpectrumLibrary -Library $library).Warnings)" | Should -BeLike "*cannot be told apart: 'Y cc' and 'Y c'*"
        "$((New-Strain 'X a' $proteins['X b'] | New-SpectrumLibrary -Library $library).Warnings)" | Should -BeLike "*of 'X a' matches 'X b'*"
        (New-Strain 'W e' | New-SpectrumLibrary -Library $library).Warnings | Should -BeNullOrEmpty
    }
}

Describe 'Profiles and peak lists' {
    BeforeAll {
        $design = @{ Class = 'a', 'b', 'c'; PeakCount = 10; ClassPeakCount = 30; PointCount = 8000; SampleCount = 2 }
        $profiles, $lists = (New-SimulatedSpectrum @design), (New-SimulatedSpectrum @design -FirstSample 3 -Centroided)
    }

    It 'can each be asked of a library of the other' {
        ($lists | Invoke-SpectrumClassifier ($profiles | New-SpectrumLibrary)).PredictedClass | Should -Be $lists.Class
        $ofLists = $lists | New-SpectrumLibrary
        ($profiles | Invoke-SpectrumClassifier $ofLists).PredictedClass | Should -Be $profiles.Class
        ($profiles | Remove-SpectrumBaseline | Find-SpectrumPeak | Invoke-SpectrumClassifier $ofLists).PredictedClass | Should -Be $profiles.Class
    }

    It 'can be validated together, with a library of either' {
        $both = $profiles + $lists
        foreach ($of in $profiles, $lists) {
            ($both | Measure-SpectrumClassifier ($of | New-SpectrumLibrary) -Fold 2).Accuracy | Should -Be 1
        }
    }

    It 'can stand in one library' {
        $both = $profiles[4..5] | New-SpectrumLibrary -Library ($lists[0..3] | New-SpectrumLibrary)
        (New-SimulatedSpectrum @design -FirstSample 9 | Invoke-SpectrumClassifier $both).PredictedClass | Should -Be $profiles.Class
    }
}

Describe 'A library on the public sets' -Skip:(-not $env:MSTOOLS_SHARED) {
    It 'names close species or their genus, and seldom a wrong one' {
        $spectra = Import-Spectrum (Get-SharedPath data/micromass) -SampleSheet (Get-SharedPath data/micromass/labels.csv)
        $micromass = $spectra | New-SpectrumLibrary -Taxon genus
        $result = $spectra | Measure-SpectrumClassifier $micromass -Fold 5
        $result.Accuracy | Should -BeGreaterOrEqual 0.72
        $result.Verdicts.Wrong / 571 | Should -BeLessOrEqual 0.05
        $result.Predictions.Where({ $_.Group -eq $_.Metadata.genus }).Count / 571 | Should -BeGreaterOrEqual 0.92
        $result.Predictions.Where({ $_.Verdict -eq 'Mixture' }).Count / 571 | Should -BeLessOrEqual 0.03
        ($spectra | Measure-SpectrumClassifier $micromass -LeaveOneOut -GroupBy genus).Verdicts.StrangersTurnedAway / 571 | Should -BeGreaterOrEqual 0.94
    }

    It 'names both species of most mixed pairs' {
        $reference, $mixtures = 'reference', 'mixed' | ForEach-Object {
            , (Import-Spectrum (Get-SharedPath data/mixtures/$_) -SampleSheet (Get-SharedPath "data/mixtures/$_.csv"))
        }
        $pairs = $mixtures | Where-Object { $_.Metadata.species.Split(';').Count -eq 2 } | Invoke-SpectrumClassifier ($reference | New-SpectrumLibrary)
        $right = $pairs.Where({ "$($_.Components | ForEach-Object Class | Sort-Object)" -eq "$($_.Metadata.species -split '; ' | Sort-Object)" })
        $right.Count / $pairs.Count | Should -BeGreaterOrEqual 0.8
    }
}
