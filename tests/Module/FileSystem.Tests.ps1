BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $spectra = New-SimulatedSpectrum -Class a, b -SampleCount 3 -PointCount 1000 -Minimum 2000 -Maximum 5000 -Resolution 200
}

Describe 'Files on any system' {
    BeforeEach { $here = (New-Item -ItemType Directory "$TestDrive/$(New-Guid)").FullName }

    It 'closes every file when the pipeline stops early' {
        $many = New-SimulatedSpectrum -SampleCount 40 -PointCount 200
        1..4 | ForEach-Object { $many | Export-Spectrum "$here/$_.mzML" }
        Import-Spectrum $here | Select-Object -First 1 | Should -HaveCount 1
        foreach ($file in Get-ChildItem $here) {
            { [IO.File]::Open($file.FullName, 'Open', 'ReadWrite', 'None').Dispose() } | Should -Not -Throw
        }
    }

    It 'keeps the mark of processing through CSV and mzML, and warns each time' {
        $spectra[0] | Remove-SpectrumBaseline | Export-Spectrum "$here/0.csv"
        $last = "$here/0.csv"
        foreach ($next in '1.mzML', '2.tsv', '3.mzML', '4.csv') {
            Import-Spectrum $last -WarningVariable warned -WarningAction SilentlyContinue | Export-Spectrum "$here/$next"
            "$warned" | Should -BeLike '*processed spectra without their recipe*'
            $last = "$here/$next"
        }
    }

    It 'keeps the mark of a transformed table in <_>, also when it is saved again' -ForEach 'csv', 'xlsx', 'arff' {
        $table = $spectra | Find-SpectrumPeak | Group-PeakClass
        $table | Select-Feature -Top 3 | Export-FeatureTable "$here/plain.$_"
        $table | ConvertTo-TransformedSpectrum | Export-FeatureTable "$here/root.$_"
        Import-FeatureTable "$here/root.$_" -WarningAction Ignore | Export-FeatureTable "$here/again.csv" -IncludeMetadata

        (Import-FeatureTable "$here/plain.$_" -WarningAction Stop).Columns | Should -HaveCount 3
        $read = Import-FeatureTable "$here/again.csv" -WarningVariable warning -WarningAction SilentlyContinue
        $read.Columns.Name | Should -Be $table.Columns.Name
        "$warning" | Should -BeLike '*transformed or normalized*again*'
        $null = Import-Spectrum "$here/again.csv" -WarningVariable warning -WarningAction SilentlyContinue
        "$warning" | Should -BeLike '*processed spectra*'
    }

    It 'takes .txt for a name of JSON' {
        ($spectra | ConvertTo-TransformedSpectrum)[0].Recipe | Export-SpectrumRecipe "$here/recipe.txt"
        (Import-SpectrumRecipe "$here/recipe.txt").Steps | Should -HaveCount 1
    }

    It 'never writes JSON under the name of a table' {
        { $spectra | Group-Spectrum | Export-SpectrumClustering "$here/k.csv" } | Should -Throw '*Export-SpectrumResult*'
        { 'MaSDA' | Export-SpectrumRecipe "$here/r.xlsx" } | Should -Throw '*.json*'
        Get-ChildItem $here | Should -BeNullOrEmpty
    }

    It 'warns of a recipe that was edited after it was fitted' {
        $spectra | ConvertTo-NormalizedSpectrum -Method Auc -Cutoff 2500 | Export-SpectrumRecipe "$here/original.json"
        ([regex]'2500').Replace((Get-Content "$here/original.json" -Raw), '4000', 1) | Set-Content "$here/edited.json"
        $null = $spectra | Invoke-SpectrumRecipe "$here/original.json" -WarningVariable original
        $null = $spectra | Invoke-SpectrumRecipe "$here/edited.json" -WarningVariable edited -WarningAction SilentlyContinue
        $refitted = $spectra | Invoke-SpectrumRecipe "$here/edited.json" -Refit -WarningVariable refit

        "$edited" | Should -BeLike '*4000*2500*-Refit*'
        $original + $refit | Should -BeNullOrEmpty
        $refitted[0].Intensity[0] | Should -Be ($spectra | ConvertTo-NormalizedSpectrum -Method Auc -Cutoff 4000)[0].Intensity[0]
    }

    It 'names the step, the size and the cure when memory runs out' {
        $env:DOTNET_GCHeapHardLimit = '0x18000000'
        try {
            $said = Invoke-NewProcess 'try { New-SimulatedSpectrum -SampleCount 40 -PointCount 1000 | ConvertTo-BinnedSpectrum 0.02 |
                New-SpectrumDiscriminant } catch { $_.FullyQualifiedErrorId; "$_" }'
        }
        finally { $env:DOTNET_GCHeapHardLimit = $null }
        "$said" | Should -BeLike 'LimitExceeded*Spectrum* ran out of memory on * points*GB*wider bins*'
    }
}

Describe 'Files on Linux and macOS' -Skip:$IsWindows {
    BeforeEach { $here = (New-Item -ItemType Directory "$TestDrive/$(New-Guid)").FullName }

    It 'keeps the mode of a file that it replaces' {
        $spectra | Export-Spectrum "$here/private.mzML"
        [IO.File]::SetUnixFileMode("$here/private.mzML", 'UserRead, UserWrite')
        $spectra | Export-Spectrum "$here/private.mzML" -Force
        [IO.File]::GetUnixFileMode("$here/private.mzML") | Should -Be 'UserWrite, UserRead'
    }

    It 'leaves nothing behind when it is told to end' {
        $script = "New-SimulatedSpectrum -SampleCount 3 | ForEach-Object { `$_; if (Get-ChildItem '$here' -Force) {
            'writing'  | Out-Host; /bin/sh -c `"kill -TERM `$PID`"; Start-Sleep 30 } } | Export-Spectrum '$here/all.csv'"
        { Invoke-NewProcess $script } | Should -Throw '*exit code 143*'
        Get-ChildItem $here -Force | Should -BeNullOrEmpty
    }

    It 'names the file that meets a limit on its size' {
        Set-Content "$here/write.ps1" "Import-Module '$(Get-ProjectPath out/MsTools)'
            try { New-SimulatedSpectrum -SampleCount 20 | Export-Spectrum '$here/out/big.csv' } catch { `"`$_`" }"
        $said = /bin/sh -c 'trap "" XFSZ; ulimit -f 2000; DOTNET_EnableWriteXorExecute=0 exec "$@"' sh @(Get-PwshCommand) -NoProfile -File "$here/write.ps1"
        "$said" | Should -BeLike '*big.csv*MB*'
        Get-ChildItem "$here/out" -Force | Should -BeNullOrEmpty
    }
}

Describe 'Files on Windows' -Skip:(-not $IsWindows) {
    BeforeEach { $here = (New-Item -ItemType Directory "$TestDrive/$(New-Guid)").FullName }

    It 'takes the class from the disk, however the folder is typed' {
        $spectra[0] | Export-Spectrum "$here/Ecoli/One.csv"
        $read = Import-Spectrum "$here/ecoli/one.CSV".ToLowerInvariant() -ClassFromFolder
        $read.Class | Should -BeExactly 'Ecoli'
        $read.Path | Should -BeExactly (Join-Path $here Ecoli One.csv)
    }

    It 'knows its own state file and sheet in any letter case' {
        $spectra[0] | Export-Spectrum "$here/In/one.csv"
        Set-Content "$here/In/Sheet.csv" 'file,class', 'one.csv,x'
        $quick = @{ IdleSeconds = 0; SettleSeconds = 0.05; GraceSeconds = 0.1; ErrorAction = 'Stop'; WarningAction = 'Stop' }
        (Watch-SpectrumFolder "$here/in" -StatePath "$here/IN/state.txt" -SampleSheet "$here/iN/SHEET.csv" @quick).Class | Should -Be x
    }

    It 'refuses the name of a device in plain words' {
        { $spectra | Export-Spectrum "$here/con.csv" } | Should -Throw -ErrorId 'InvalidArgument*'
    }

    It 'names a file that another program has open, and keeps what it wrote' {
        $spectra[0] | Export-Spectrum "$here/open.csv"
        $other = [IO.File]::Open("$here/open.csv", 'Open', 'Read', 'Read')
        try { { $spectra | Export-Spectrum "$here/open.csv" -Force } | Should -Throw '*open.csv*program*' }
        finally { $other.Dispose() }
        Import-Spectrum "$here/open.csv" | Should -HaveCount 1
        Get-ChildItem $here -Exclude open.csv | Import-Spectrum | Should -HaveCount 6
    }

    It 'waits for a file that the instrument has open' {
        $spectra[0] | Export-Spectrum "$here/one.csv"
        $instrument = [IO.File]::Open("$here/one.csv", 'Append', 'Write', 'Read')
        $quick = @{ IdleSeconds = 0; SettleSeconds = 0.05; GraceSeconds = 0.1; WarningAction = 'Ignore' }
        try { Watch-SpectrumFolder $here @quick | Should -BeNullOrEmpty } finally { $instrument.Dispose() }
        Watch-SpectrumFolder $here @quick | Should -HaveCount 1
    }
}
