BeforeDiscovery {
    $expected = @(if ($env:MSTOOLS_SHARED) { Import-Csv (Join-Path $env:MSTOOLS_SHARED 'formats/expected.csv') })
}

BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    function New-SpectrumFile([string[]] $Path) {
        $Path | ForEach-Object { $null = New-Item -Path (Join-Path $TestDrive $_) -Value "m/z,Intensity`n1,5`n2,6`n3,7`n" -Force }
    }

    function Get-RelativeError([double] $Actual, [double] $Expected) {
        [Math]::Abs($Actual - $Expected) / [Math]::Max([Math]::Abs($Expected), 1e-300)
    }
}

Describe 'The public samples' -Skip:(-not $env:MSTOOLS_SHARED) {
    It 'reads <_.path>' -ForEach ($expected ? $expected : @{ path = 'each format' }) {
        $spectra = @(Import-Spectrum (Get-SharedPath "formats/$($_.path)") -ErrorAction Stop -WarningAction Stop)
        $first = $spectra[0]

        $spectra.Count | Should -Be $_.spectra
        $first.PointCount | Should -Be $_.points_first
        Get-RelativeError ([Linq.Enumerable]::Sum($first.Intensity.ToArray())) $_.intensity_sum_first | Should -BeLessThan 1e-9
        # That file is not sorted, and its expected ends are those on the disk.
        if ($_.path -ne 'mgf/F001257.mgf') {
            Get-RelativeError $first.Mz[0] $_.mz_first | Should -BeLessThan 1e-9
            Get-RelativeError $first.Mz[$first.PointCount - 1] $_.mz_last | Should -BeLessThan 1e-9
        }
        if ($_.centroided) {
            "$($first.IsCentroided)" | Should -Be $_.centroided
        }
    }

    It 'gives <Raw> the masses of the export by its own software' -ForEach @(
        @{ Raw = 'bruker/2010_05_19_Gibb_C8_A1'; Export = 'mzxml/A1-0_A1.mzXML'; Within = 0.0006 }
        @{ Raw = 'bruker/xmass_old'; Export = 'text/xmass_export.txt'; Within = 0.0006 }
        @{ Raw = 'ciphergen/W924A.xml'; Export = 'text/seldi_W924A.txt'; Within = 0.00001 }
    ) {
        $ours, $theirs = Import-Spectrum (Get-SharedPath "formats/$Raw"), (Get-SharedPath "formats/$Export")
        Get-LargestDifference $ours.Mz.ToArray() $theirs.Mz.ToArray() | Should -BeLessThan $Within
    }

    It 'reads <Set> as <Count> spectra, and skips its sheet' -ForEach @(
        @{ Set = 'species'; Count = 96; Centroided = $false }
        @{ Set = 'maldirppa'; Count = 400; Centroided = $false }
        @{ Set = 'ecoli-stec-peaks'; Count = 297; Centroided = $true }
    ) {
        $spectra = Import-Spectrum (Get-SharedPath "data/$Set") -ErrorAction Stop -WarningVariable warnings -WarningAction SilentlyContinue
        @($spectra | Where-Object IsCentroided -EQ $Centroided).Count | Should -Be $Count
        "$warnings" | Should -Be "These files are not spectra, and were skipped: 'labels.csv'."
    }

    It 'labels Bruker spectra from a sheet' {
        $first = Import-Spectrum -SampleSheet (Get-SharedPath 'data/species/labels.csv') | Select-Object -First 1
        $first.Name, $first.Class, $first.Sample, $first.Metadata['Spot'] | Should -Be 'species1_F10_1', 'species1', 'species1_0_F10', 'F10'
    }

    It 'reads a published feature table' {
        $table = Import-FeatureTable (Get-SharedPath 'data/mrsa-binned/test.csv') -ClassColumn Label
        $table.Rows.Count, $table.Columns.Count, $table.Columns[0].Mz | Should -Be 1520, 268, 2030
    }
}

Describe 'Import-Spectrum' {
    BeforeAll {
        New-SpectrumFile 'set/b/p2_1.csv', 'set/a/p1_2.csv', 'set/a/p1_1.csv', 'set/b/a(1)[2].csv'
        Push-Location $TestDrive
    }

    AfterAll { Pop-Location }

    It 'reads the same from <Way>' -ForEach @(
        @{ Way = 'a folder'; Read = { Import-Spectrum ./set -ClassFromFolder } }
        @{ Way = 'a wildcard for folders'; Read = { Import-Spectrum ./set/* -ClassFromFolder } }
        @{ Way = 'a wildcard for files'; Read = { Import-Spectrum ./set/*/*.csv -ClassFromFolder -ThrottleLimit 1 } }
        @{ Way = 'a listing of files'; Read = { Get-ChildItem ./set -Recurse -File | Sort-Object FullName | Import-Spectrum -ClassFromFolder } }
        @{ Way = 'a listing of folders and files'; Read = { Get-ChildItem ./set -Recurse | Sort-Object FullName | Import-Spectrum -ClassFromFolder } }
        @{ Way = 'a pattern'; Read = { Import-Spectrum ./set -Pattern '^(?<class>.)/' } }
    ) {
        & $Read | ForEach-Object { "$($_.Class) $($_.Name)" } | Should -Be 'a p1_1', 'a p1_2', 'b a(1)[2]', 'b p2_1'
    }

    It 'takes brackets in a name that exists as written' {
        (Import-Spectrum './set/b/a(1)[2].csv' -Class 'E. coli').Class | Should -Be 'E. coli'
    }

    It 'reads only what a sheet lists' {
        Set-Content ./sheet.csv 'path;class;sample;day', 'set/a/p1_2.csv;x;007;3'
        Import-Spectrum -SampleSheet ./sheet.csv | ForEach-Object { $_.Name, $_.Class, $_.Sample, $_.Metadata['day'] } | Should -Be 'p1_2', 'x', '007', '3'
    }

    It 'reports a broken file and a missing one, skips a foreign one, and goes on' {
        New-SpectrumFile 'mixed/a.csv', 'mixed/c.csv'
        Set-Content ./mixed/b.csv '1,2', '3,n.d.'
        Set-Content ./mixed/notes.txt 'Plate 3'
        $spectra = Import-Spectrum ./absent, ./mixed -ErrorVariable errors -ErrorAction SilentlyContinue -WarningVariable warnings -WarningAction SilentlyContinue

        $spectra.Name | Should -Be 'a', 'c'
        $errors.CategoryInfo.Category | Should -Be 'ObjectNotFound', 'InvalidData'
        "$($errors[1])" | Should -BeLike "*b.csv, line 2: 'n.d.' is not a number*"
        "$warnings" | Should -BeLike '*skipped*notes.txt*'
    }

    It 'lets -Centroided decide either way' {
        Set-Content ./peaks.txt '2031.2 5', '2190.8 7', '3127.4 2', '3201.9 8', '6255.1 3'
        (Import-Spectrum ./peaks.txt).IsCentroided | Should -BeTrue
        (Import-Spectrum ./peaks.txt -Centroided:$false).IsCentroided | Should -BeFalse
        (Import-Spectrum ./set/a/p1_1.csv -Centroided).IsCentroided | Should -BeTrue
    }

    It 'holds nothing back behind a source that may pause' {
        $events = [Collections.Generic.List[string]]::new()
        Get-ChildItem ./set/a | ForEach-Object { $events.Add('in'); $_ } | Import-Spectrum | ForEach-Object { $events.Add('out') }
        $events | Should -Be 'in', 'out', 'in', 'out'
    }

    It 'keeps several files in work behind a listing' {
        $events = [Collections.Generic.List[string]]::new()
        Get-ChildItem ./set/a | Where-Object { $events.Add('in'); $true } | Import-Spectrum | ForEach-Object { $events.Add('out') }
        $events | Should -Be 'in', 'in', 'out', 'out'
    }

    It 'divides the files among shards, with replicates together' {
        New-SpectrumFile (0..23 | ForEach-Object { "run/s$($_ % 12)_$_.csv" })
        $shards = 0..2 | ForEach-Object { , @(Import-Spectrum ./run -Pattern '(?<sample>.+)_' -Shard $_ -ShardCount 3) }

        $shards | ForEach-Object { $_.Name } | Sort-Object | Should -Be ((Import-Spectrum ./run).Name | Sort-Object)
        $shards | ForEach-Object { $_ | Group-Object Sample | ForEach-Object Count } | Should -Be (@(2) * 12)
    }

    It 'refuses a shard that does not exist' {
        { Import-Spectrum ./set -Shard 2 -ShardCount 2 } | Should -Throw '*from 0*'
        { Import-Spectrum ./set -Shard 0 } | Should -Throw '*together*'
    }
}
