BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    $fasta = "$TestDrive/proteins[1].fasta"
    Set-Content -LiteralPath $fasta @(
        '>sp|P0A7P5|RL34_ECOLI Ribosomal protein bL34 OS=Escherichia coli (strain K12) GN=rpmH'
        'MKRTFQPSVLKRNRSHGFRARMATKNGRQVLARRRAKGRARLTVSK'
        '>tr|X1|X1_HUMAN The same residues, reversed OS=Homo sapiens'
        'KSVTLRARGKARRRALVQRGNKTAMRARFGHSRNRKLVSPQFTRKM'
    )
}

Describe 'Find-ProteinMatch' {
    It 'finds proteins within 15 Da, and says what chance would give' {
        $found = Find-ProteinMatch $fasta -Mz 5396
        $found.Accession | Should -Be 'P0A7P5', 'X1'
        [Math]::Round($found[0].CalculatedMz, 1) | Should -Be 5381.4

        # The region of 5% on each side holds three ions: these two, and the first without its methionine.
        Get-LargestDifference $found[0].ExpectedByChance (3 * 15 / (0.05 * 5396)) | Should -BeLessThan 1e-9
    }

    It 'names the masses that have no match' {
        Find-ProteinMatch $fasta 5397, 5381 -WarningVariable warnings -WarningAction SilentlyContinue | Should -HaveCount 2
        "$warnings" | Should -BeLike "No protein lies within 15Da of m/z '5397', where chance*"
    }

    It 'takes <Kind> from the pipeline' -ForEach @(
        @{ Kind = 'numbers'; Make = { 5381.4 } }
        @{ Kind = 'rows of a CSV file'; Make = { 'Mz', '5381.4' | ConvertFrom-Csv } }
        @{ Kind = 'the peaks of a spectrum'; Make = { New-Spectrum 5381.4 1 -Centroided } }
        @{ Kind = 'objects with an Mz'; Make = { (New-Spectrum 5381.4 1 -Centroided).Peaks } }
    ) {
        (& $Make | Find-ProteinMatch -LiteralPath $fasta -Tolerance 20ppm -Organism 'escherichia coli').Gene | Should -Be rpmH
    }

    It 'tries the charges and the loss of methionine' {
        $found = Find-ProteinMatch $fasta 2625.6 -Charge 1, 2 -Tolerance 1Da
        $found.Accession, $found.Charge, $found.LosesMethionine | Should -Be 'P0A7P5', 2, $true
    }

    It 'reports each item that is no mass, and goes on' {
        $found = '5381,4', -1, (New-Spectrum 1, 2 3, 4), 5381 | Find-ProteinMatch $fasta -ErrorVariable faults -ErrorAction SilentlyContinue
        $found | Should -HaveCount 2
        $faults | Should -HaveCount 3
        "$faults" | Should -BeLike '*decimal point*above zero*Find-SpectrumPeak*'
    }

    It 'refuses a missing file, a folder and an organism that is not there' {
        { Find-ProteinMatch "$TestDrive/none.fasta" 5381 } | Should -Throw '*Nothing was found*'
        { Find-ProteinMatch $TestDrive 5381 } | Should -Throw '*is a folder*'
        { Find-ProteinMatch $fasta 5381 -Organism 'Mus musculus' } | Should -Throw '*No protein of that organism*'
    }
}
