BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
}

Describe 'New-Spectrum' {
    It 'sorts the points, which index and enumerate as doubles' {
        $spectrum = New-Spectrum -Mz 3, -1, 2 -Intensity 30, -10, 20 -Name a -Class b -Sample c
        $spectrum.Mz | Should -Be -1, 2, 3
        $spectrum.Intensity[-1] | Should -BeOfType double
        $spectrum.Intensity[0..1] | Should -Be -10, 20
        $spectrum.Name, $spectrum.Class, $spectrum.Sample, $spectrum.PointCount | Should -Be 'a', 'b', 'c', 3
    }

    It 'gives equal axes one array' {
        $one = New-Spectrum 1, 2, 3 4, 5, 6
        $other = New-Spectrum $one.Mz 7, 8, 9
        [object]::ReferenceEquals($one.Mz, $other.Mz) | Should -BeTrue
    }

    It 'refuses <Cause>' -ForEach @(
        @{ Cause = 'arrays of different lengths'; Intensity = @(1); Message = '*2 m/z values but 1 intensities*' }
        @{ Cause = 'NaN'; Intensity = 1, [double]::NaN; Message = '*point 2 is NaN*' }
    ) {
        { New-Spectrum -Mz 1, 2 -Intensity $Intensity -ErrorAction Stop } | Should -Throw $Message
    }
}

Describe 'Objects' {
    It 'cannot be changed from a script' {
        $spectrum = New-Spectrum 1, 2 3, 4
        { $spectrum.Name = 'other' } | Should -Throw
        { $spectrum.Intensity[0] = 9 } | Should -Throw
        $settable = [MsTools.Spectrum].Assembly.ExportedTypes | Where-Object { -not $_.IsSubclassOf([Exception]) } |
            ForEach-Object GetProperties | Where-Object { $_.GetSetMethod() }
        $settable | Should -BeNullOrEmpty
    }

    It 'leave Count and Length to PowerShell' {
        $hiding = [MsTools.Spectrum].Assembly.ExportedTypes | Where-Object { -not $_.IsAssignableTo([Collections.IEnumerable]) } |
            Where-Object { $_.GetProperty('Count') -or $_.GetProperty('Length') }
        $hiding | Should -BeNullOrEmpty
    }

    It 'pass through Export-Csv as readable text' {
        $row = New-Spectrum 1, 2 3, 4 -Metadata ([ordered]@{ plate = 7; day = 'Monday' }) -Centroided | ConvertTo-Csv | ConvertFrom-Csv
        $row.Metadata | Should -Be 'plate=7; day=Monday'
        "$row" | Should -Not -Match 'MsTools\.|System\.'
    }
}

Describe 'MassTolerance' {
    It 'reads <Text>' -ForEach @(@{ Text = '0.1%'; Daltons = 2 }, @{ Text = '500ppm'; Daltons = 1 }, @{ Text = '3 da'; Daltons = 3 }) {
        ([MsTools.MassTolerance]$Text).At(2000) | Should -Be $Daltons
    }

    # Under Wine, PowerShell hangs when the same cast fails twice, as 'x', 'y' | ForEach-Object { [ipaddress]$_ } shows.
    It 'refuses the bare number <_> with a hint' -Skip:([bool]$env:MSTOOLS_WINE) -ForEach 0.002, 2, '2' {
        $number = $_
        { [MsTools.MassTolerance]$number } | Should -Throw '*0.1%*500ppm*2Da*'
    }
}
