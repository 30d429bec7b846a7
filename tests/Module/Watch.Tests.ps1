BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    $design = @{ Class = 'a', 'b'; ClassPeakCount = 8; PointCount = 3000 }
    $training = New-SimulatedSpectrum @design -SampleCount 6 -ReplicateCount 2
    $model = $training | ConvertTo-NormalizedSpectrum | New-SpectrumDiscriminant -WarningAction Ignore
    $merging = $training | ConvertTo-NormalizedSpectrum | Merge-Spectrum | New-SpectrumDiscriminant -WarningAction Ignore
    $today = New-SimulatedSpectrum @design -SampleCount 2 -ReplicateCount 2 -FirstSample 100
    $quick = @{ PollSeconds = 0.02; SettleSeconds = 0.05; GraceSeconds = 0.1 }

    function Wait-Condition([scriptblock] $Condition) {
        $deadline = [datetime]::UtcNow.AddMinutes(2)
        while (-not (& $Condition)) {
            if ([datetime]::UtcNow -gt $deadline) { throw "This never came true: $Condition" }
            Start-Sleep -Milliseconds 50
        }
    }
}

Describe 'Watch-SpectrumFolder' {
    BeforeEach {
        $here = (New-Item -ItemType Directory "$TestDrive/$(New-Guid)").FullName
        $folder = "$here/instrument"
        $today | Export-Spectrum $folder -Format Csv
        $names = (Import-Spectrum $folder).Name
        $once = $quick + @{ Path = $folder; StatePath = "$here/state"; IdleSeconds = 0 }
    }

    It 'reads and labels as Import-Spectrum does' {
        $labels = @{ Pattern = '(?<plate>\d+)'; Class = 'x'; Centroided = $true }
        $watched = Watch-SpectrumFolder @once @labels | Select-Object Name, Class, Sample, Path, IsCentroided, Metadata | ConvertTo-Csv
        $watched | Should -Be (Import-Spectrum $folder @labels | Select-Object Name, Class, Sample, Path, IsCentroided, Metadata | ConvertTo-Csv)
        $watched | Should -HaveCount 9
    }

    It 'answers each file although no other follows, also through a step' {
        # Each file is written only when the one before it has been answered.
        $empty = (New-Item -ItemType Directory "$here/empty").FullName
        $today[0] | Export-Spectrum "$empty/0.csv"
        $count = 0
        Watch-SpectrumFolder $empty @quick -IdleSeconds 0.2 | ConvertTo-NormalizedSpectrum | Invoke-SpectrumClassifier -Model $model |
            ForEach-Object { if (++$count -lt 3) { $today[$count] | Export-Spectrum "$empty/$count.csv" } }
        $count | Should -Be 3
    }

    It 'resumes after a kill, and repeats only the file that was under way' {
        $model | Export-SpectrumModel "$here/model.json"
        Set-Content "$here/watch.ps1" @"
Import-Module '$(Get-ProjectPath out/MsTools)'
Watch-SpectrumFolder instrument -StatePath state -SettleSeconds 0.05 | Invoke-SpectrumClassifier -Model (Import-SpectrumModel model.json) |
    ForEach-Object { `$_ | Export-Csv results.csv -Append; if (`$_.Name -eq '$($names[3])') { New-Item stalled | Out-Null; Start-Sleep 120 } }
"@
        $program, $words = @(Get-PwshCommand) + @('-NoProfile', '-File', 'watch.ps1')
        $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]]$words)
        $start.WorkingDirectory = $here
        $process = [Diagnostics.Process]::Start($start)
        try { Wait-Condition { Test-Path "$here/stalled" } } finally { $process.Kill(); $process.WaitForExit() }
        New-Spectrum -Mz $today[0].Mz -Intensity $today[0].Intensity -Name z | Export-Spectrum "$folder/z.csv"

        (Import-Csv "$here/results.csv").Name | Should -Be $names[0..3]
        (Watch-SpectrumFolder @once).Name | Should -Be ($names[3..7] + 'z')
        Watch-SpectrumFolder @once | Should -BeNullOrEmpty
    }

    It 'does not count a file as done when a later command throws' {
        { Watch-SpectrumFolder @once | ForEach-Object { if ($_.Name -eq $names[2]) { throw 'down' } } } | Should -Throw 'down'
        (Watch-SpectrumFolder @once).Name | Should -Be $names[2..7]
    }

    It 'does not count a file as done when its result could not be saved, although PowerShell goes on' {
        $script = "Watch-SpectrumFolder '$folder' -StatePath '$here/state' -SettleSeconds 0 -IdleSeconds 0 |
            ForEach-Object { `$_.Name | Select-Object Length | Export-Csv (`$_.Name -eq '$($names[2])' ? '$here/no/r.csv' : '$here/r.csv') -Append }"
        $shell = [powershell]::Create().AddScript("Import-Module '$(Get-ProjectPath out/MsTools)'; $script")
        $shell.Invoke()
        $shell.Streams.Warning.Message | Should -BeLike "*$($names[2])*not recorded as done*"
        $shell.Dispose()
        (Watch-SpectrumFolder @once).Name | Should -Be $names[2]
    }

    It 'reports a broken file once, and reads it when it is mended' {
        Set-Content "$folder/0.csv" "1000,1`n1001,n.d.`n1002,3"
        { Watch-SpectrumFolder @once -Include 0.csv -ErrorAction Stop } | Should -Throw '*0.csv*'
        Watch-SpectrumFolder @once -ErrorAction Stop | Should -HaveCount 8
        Set-Content "$folder/0.csv" "1000,1`n1001,2`n1002,3"
        (Watch-SpectrumFolder @once).Name | Should -Be '0'
    }

    It 'skips existing files on the first start only' {
        Watch-SpectrumFolder @once -SkipExisting | Should -BeNullOrEmpty
        Set-Content "$folder/new.csv", "$folder/other.txt" "1000,1`n1001,2`n1002,3"
        (Watch-SpectrumFolder @once -SkipExisting -Exclude *.txt).Name | Should -Be 'new'
    }

    It 'refuses a missing folder on the first start, and waits for it on a later one' {
        { Watch-SpectrumFolder "$here/slip" } | Should -Throw '*no folder*slip*'
        $null = Watch-SpectrumFolder @once
        Remove-Item $folder -Recurse
        Watch-SpectrumFolder @once 3>&1 | Should -BeLike '*cannot be reached*'
    }

    It 'stops on Ctrl+C, and frees its state file' {
        $shell = [powershell]::Create().AddScript("Import-Module '$(Get-ProjectPath out/MsTools)'; Watch-SpectrumFolder '$folder' -StatePath '$here/state' -PollSeconds 3600")
        $null = $shell.BeginInvoke()
        Wait-Condition { Test-Path "$here/state" }
        $shell.Stop()
        $shell.Dispose()
        Watch-SpectrumFolder @once | Should -HaveCount 8
    }

    Context 'before a merge' {
        BeforeEach { $bySample = $once + @{ Pattern = '(?<sample>[^/]+)-\d+\.csv$'; ReplicateSeconds = 0 } }

        It 'answers each sample as it arrives, as one import would' {
            $expected = Import-Spectrum $folder -Pattern $bySample.Pattern | Invoke-SpectrumClassifier -Model $merging
            $first = Watch-SpectrumFolder @bySample | Invoke-SpectrumClassifier -Model $merging -WarningAction Stop | Select-Object -First 2
            $rest = Watch-SpectrumFolder @bySample | ConvertTo-NormalizedSpectrum | Merge-Spectrum | Invoke-SpectrumClassifier -Model $merging

            $expected | Should -HaveCount 4
            $first.Score | Should -Be $expected.Score[0..1]
            $rest.Score | Should -Be $expected.Score[1..3]
        }

        It 'warns of each replicate that comes too late to be merged' {
            Watch-SpectrumFolder @once -Pattern $bySample.Pattern | Invoke-SpectrumClassifier -Model $merging -WarningVariable warned 3>$null | Should -HaveCount 8
            $warned | Should -HaveCount 4
            $warned | Should -BeLike '*-2'' is not merged*-ReplicateSeconds*'
        }

        It 'does not count a sample as done while the merge still holds it' {
            {
                Watch-SpectrumFolder @bySample | ForEach-Object { if ($_.Name -eq $names[-1]) { throw 'cut' }; $_ } |
                    Invoke-SpectrumClassifier -Model $merging
            } | Should -Throw cut
            (Watch-SpectrumFolder @bySample).Name | Should -Be $names[6..7]
        }

        It 'leaves the merges of an inner pipeline alone' {
            Watch-SpectrumFolder @once -Include "$($names[0]).csv" | ForEach-Object { $today | Merge-Spectrum } | Should -HaveCount 4
        }
    }
}
