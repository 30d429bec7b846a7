BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    $design = @{ Class = 'a', 'b'; ClassPeakCount = 8; PointCount = 3000 }
    $training = New-SimulatedSpectrum @design -SampleCount 6
    $model = $training | ConvertTo-NormalizedSpectrum | New-SpectrumDiscriminant -WarningAction Ignore
    $today = New-SimulatedSpectrum @design -SampleCount 2 -ReplicateCount 2 -FirstSample 100

    function Get-Left { @(Watch-SpectrumFolder @once).Count }
}

Describe 'A watch records a file only when its result is safe' {
    BeforeEach {
        $here = (New-Item -ItemType Directory "$TestDrive/$(New-Guid)").FullName
        $today | Export-Spectrum "$here/in" -Format Csv
        $once = @{ Path = "$here/in"; StatePath = "$here/state"; IdleSeconds = 0; PollSeconds = 0.02; SettleSeconds = 0.05 }
    }

    It 'records nothing when the pipeline fails behind <_>' -ForEach 'Select-UsableSpectrum', 'ConvertTo-AlignedSpectrum', 'Measure-SpectrumQuality' {
        $command = $_
        { Watch-SpectrumFolder @once | & $command -WarningAction Ignore | ForEach-Object { throw 'disk' } } | Should -Throw 'disk'
        Get-Left | Should -Be 8
    }

    It 'records all once <_> has passed everything on' -ForEach 'Select-UsableSpectrum', 'ConvertTo-AlignedSpectrum' {
        Watch-SpectrumFolder @once | & $_ -WarningAction Ignore | Export-Spectrum "$here/all.mzML"
        Import-Spectrum "$here/all.mzML" | Should -HaveCount 8
        Get-Left | Should -Be 0
    }

    It 'records nothing when the pipeline ends before <_.Command> has written' -ForEach @(
        @{ Command = 'Export-Spectrum'; File = 'all.mzML' }, @{ Command = 'Export-SpectrumReport'; File = 'all.html' }
    ) {
        $count = 0
        { Watch-SpectrumFolder @once | ForEach-Object { if (++$count -eq 5) { throw 'cut' }; $_ } | & $Command "$here/$File" } | Should -Throw 'cut'
        "$here/$File" | Should -Not -Exist
        Get-Left | Should -Be 8
    }

    It 'records each file as its row is appended' {
        $count = 0
        {
            Watch-SpectrumFolder @once | ForEach-Object { if (++$count -eq 4) { throw 'cut' }; $_ } |
                Invoke-SpectrumClassifier -Model $model | Export-SpectrumResult "$here/results.csv" -Append
        } | Should -Throw 'cut'
        Import-Csv "$here/results.csv" | Should -HaveCount 3
        Get-Left | Should -Be 5
    }

    It 'warns at the start of commands that it cannot see into, and of no others' {
        Watch-SpectrumFolder @once -WarningVariable sorted -WarningAction SilentlyContinue | Sort-Object Name | Out-Null
        Watch-SpectrumFolder @once -WarningVariable saved -WarningAction SilentlyContinue | Export-Csv "$here/r.csv"
        Watch-SpectrumFolder @once -WarningVariable plain | Where-Object Name | Select-Object Name | ForEach-Object { $_ } | Out-Null
        "$sorted" | Should -BeLike '*Sort-Object*Export-SpectrumResult -Append*'
        "$saved" | Should -BeLike '*Export-Csv*'
        $plain | Should -BeNullOrEmpty
    }

    It 'warns of <Holder> in <Pipeline>' -ForEach @(
        @{ Holder = 'Sort-Object'; Pipeline = { & { Watch-SpectrumFolder @once @quiet } | Sort-Object Name } }
        @{ Holder = 'ForEach-Object'; Pipeline = { Watch-SpectrumFolder @once @quiet | ForEach-Object -Process { } -End { } } }
        @{ Holder = '-OutBuffer'; Pipeline = { Watch-SpectrumFolder @once @quiet -OutBuffer 20 } }
    ) {
        $warnings = [Collections.ArrayList]::new()
        $quiet = @{ WarningAction = 'SilentlyContinue'; WarningVariable = '+warnings' }
        $null = & $Pipeline
        "$warnings" | Should -BeLike "*$Holder*may be lost*"
    }

    It 'waits for a command outside the function that it runs in, also with one watch after another' {
        $other = $once.Clone()
        $other.StatePath = "$here/other"
        function Watch-Both { Watch-SpectrumFolder @other; Watch-SpectrumFolder @once }

        { Watch-Both | Select-UsableSpectrum -WarningAction Ignore | ForEach-Object { throw 'disk' } } | Should -Throw 'disk'
        Watch-Both | Export-Spectrum "$here/all.mzML"
        Import-Spectrum "$here/all.mzML" | Should -HaveCount 16
        @(Watch-Both).Count | Should -Be 0
    }

    It 'records nothing when PowerShell goes on after <Fault>' -ForEach @(
        @{ Fault = 'a taken name'; Rest = 'Export-Spectrum "$here/in" -Format Csv' }
        @{ Fault = 'an ignored error'; Rest = 'Export-Spectrum "$here/state/copies/" -ErrorAction Ignore' }
        @{ Fault = 'a throw behind Where-Object'; Rest = 'Where-Object Name -Like * | ForEach-Object { throw "disk" }' }
        @{ Fault = 'a refusal by a server'; Rest = 'ForEach-Object { Write-Error -Exception ([Net.Http.HttpRequestException]::new()) }' }
    ) {
        # Pester's try block would end the pipeline.
        $script = "param(`$once, `$here) Import-Module '$(Get-ProjectPath out/MsTools)'; Watch-SpectrumFolder @once | $Rest"
        $shell = [powershell]::Create().AddScript($script).AddArgument($once).AddArgument($here)
        $shell.Invoke()
        $shell.Streams.Warning[0].Message | Should -BeLike "'a-100-1.csv' is not recorded as done*"
        $shell.Dispose()
        Get-Left | Should -Be 8
    }

    It 'changes nothing in a rehearsal' {
        & { $WhatIfPreference = $true; Watch-SpectrumFolder @once } | Should -HaveCount 8
        Watch-SpectrumFolder @once | Export-Spectrum "$here/all.mzML" -WhatIf
        "$here/state" | Should -Not -Exist
        Watch-SpectrumFolder @once -Include a-100-1* | ForEach-Object { $_ | Export-Spectrum "$here/copies/" -WhatIf }
        Get-Left | Should -Be 8
    }

    It 'finishes a sample whose last file a filter drops' {
        $last = $today.Name | Where-Object { $_ -match '2$' }
        $samples = @{ Pattern = '^(?<sample>.+).\d\.csv$'; ReplicateSeconds = 0.1 }
        Watch-SpectrumFolder @once @samples | Where-Object Name -NotIn $last | Merge-Spectrum | Should -HaveCount 4
        $last | Should -HaveCount 4
        Get-Left | Should -Be 0
    }

    It 'keeps the result that follows a torn row' {
        $today[0] | Invoke-SpectrumClassifier -Model $model | Export-SpectrumResult "$here/results.csv" -Append
        [IO.File]::AppendAllText("$here/results.csv", '"torn, in a quo')
        Watch-SpectrumFolder @once | Invoke-SpectrumClassifier -Model $model |
            Export-SpectrumResult "$here/results.csv" -Append -WarningAction Ignore
        (Import-Csv "$here/results.csv" | Where-Object PredictedClass).Name | Should -Be (@($today[0].Name) + ($today.Name | Sort-Object))
    }

    It 'goes on beside results that another program has locked' {
        $today[0] | Invoke-SpectrumClassifier -Model $model | Export-SpectrumResult "$here/results.csv" -Append
        $excel = [IO.File]::Open("$here/results.csv", 'Open', 'ReadWrite', 'None')
        try {
            $files = Watch-SpectrumFolder @once | Invoke-SpectrumClassifier -Model $model |
                Export-SpectrumResult "$here/results.csv" -Append -PassThru -WarningAction Ignore
        }
        finally { $excel.Dispose() }
        Import-Csv $files | Should -HaveCount 8
        Get-Left | Should -Be 0
    }
}
