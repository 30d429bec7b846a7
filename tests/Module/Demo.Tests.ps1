BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    Import-Module "$PSScriptRoot/../../build/BuildTools.psm1"

    function Invoke-Demo { (Invoke-Pwsh (Get-ProjectPath 'build/Invoke-Demo.ps1') $args) -join "`n" }
}

Describe 'The demo' {
    It 'says that its spectra are simulated, prints the model and a confusion matrix, and writes a report' {
        $text = Invoke-Demo -Destination "$TestDrive/simulated"
        $text | Should -Match 'They are simulated'
        $text | Should -Match '(?s)New-SpectrumModel.*ExpectedAccuracy.*Random forest'
        $text | Should -Match '(?m)^E\. coli +10 +0 +0 +0$'
        Get-Content "$TestDrive/simulated/report.html" -Raw | Should -Match 'K\. pneumoniae'
    }

    It 'says how to lay out a folder that has only one class' {
        New-SimulatedSpectrum -Class a -SampleCount 2 -PointCount 500 | Export-Spectrum "$TestDrive/lonely/a"
        $command, $words = @(Get-PwshCommand) + @('-NoProfile', '-File', (Get-ProjectPath 'build/Invoke-Demo.ps1'))
        $text = & $command @words -Path "$TestDrive/lonely" -Destination $TestDrive 2>&1
        $LASTEXITCODE | Should -Not -Be 0
        "$text" -replace '\e\[[\d;]*m' -replace '[\s|]+', ' ' | Should -Match 'one subfolder of spectra for each class'
    }

    It "holds out whole samples of a user's <Kind>" -ForEach @(
        @{ Kind = 'profiles'; Centroided = $false }
        @{ Kind = 'peak lists'; Centroided = $true }
    ) {
        $study = New-SimulatedSpectrum -Class a, b -SampleCount 6 -ReplicateCount 3 -ClassPeakCount 5 -PointCount 3000 -Centroided:$Centroided
        $study | Group-Object Class | ForEach-Object { $_.Group | Export-Spectrum "$TestDrive/$Kind/$($_.Name)" }

        $text = Invoke-Demo -Path "$TestDrive/$Kind" -Destination "$TestDrive/$Kind result"
        $text | Should -Match 'Of 36 spectra, 24 train the model and 12 are held out'
        $text | Should -Match '(?m)^a +6 +0 +0$'

        # The model warns when it is scored on a replicate of a sample that it was trained on.
        $text | Should -Not -Match '(?i)warning.*trained on'
    }
}
