BeforeDiscovery {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $cmdlets = Get-Command -Module MsTools | ForEach-Object { @{ Name = $_.Name } }
    $pages = Get-ChildItem "$PSScriptRoot/../../README.md", "$PSScriptRoot/../../docs/*.md", "$PSScriptRoot/../../docs/methods/*.md", "$PSScriptRoot/../../examples/README.md" |
        ForEach-Object { @{ Page = "$($_.Directory.Name)/$($_.Name)"; File = $_.FullName; Text = Get-Content $_ -Raw } }
    Import-Module "$PSScriptRoot/../../build/manual/LivePage.psm1"
    $live = Get-LivePage
}

BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1", "$PSScriptRoot/../../build/manual/LivePage.psm1"
    $root = Convert-Path "$PSScriptRoot/../.."

    # What every example may take for granted: two folders, the spectra of the first, a model of them, and proteins.
    $study = Join-Path $TestDrive 'study'
    $design = @{ Class = 'Case', 'Control'; ClassPeakCount = 3; PointCount = 4000; Resolution = 200 }
    New-SimulatedSpectrum @design -SampleCount 10 | Group-Object Class | ForEach-Object { $_.Group | Export-Spectrum "$study/training/$($_.Name)" -Format Csv }
    New-SimulatedSpectrum @design -SampleCount 2 -FirstSample 11 | Export-Spectrum "$study/today" -Format Csv
    foreach ($name in 'proteome.fasta.gz', 'uniprot_sprot.fasta.gz') {
        $packed = [IO.Compression.GZipStream]::new([IO.File]::Create("$study/$name"), 'Optimal' -as [IO.Compression.CompressionLevel])
        $packed.Write([Text.Encoding]::ASCII.GetBytes(">sp|P0A7P5|RL34_ECOLI Protein L34 OS=Escherichia coli`nMKRTFQPSVLKRNRSHGFRARMATKNGRQVLARRRAKGRARLTVSK`n"))
        $packed.Dispose()
    }
    $studySpectra = Import-Spectrum "$study/training" -ClassFromFolder
    $studyModel = $studySpectra | ConvertTo-StandardizedSpectrum | Remove-SpectrumNoise | Find-SpectrumPeak | Group-PeakClass | New-StumpCommittee

    # Runs code in a copy of the study. It fails on any error, also of a view, and if the code neither shows, keeps nor writes anything.
    function Invoke-Example([string] $Code) {
        $folder = Join-Path $TestDrive (New-Guid)
        Copy-Item $study $folder -Recurse
        Push-Location $folder
        try {
            $spectra, $model, $ErrorActionPreference, $WarningPreference = $studySpectra, $studyModel, 'Stop', 'SilentlyContinue'
            # Otherwise the workbench would open a browser, and wait for its user.
            $PSDefaultParameterValues = @{ 'Show-Spectrum:NoBrowser' = $true; 'Show-Spectrum:IdleSeconds' = 0 }
            $shown = & ([scriptblock]::Create($Code)) 6>&1 | Out-String
            $shown | Should -Not -Match '#ERR|MsTools\.\w+`\d'
            $shown.Trim() -or $Code -match '^\$\w+ =|Export-|Register-' | Should -BeTrue -Because "this should show something: $Code"
        }
        finally {
            Pop-Location
        }
    }

    function Get-CodeBlock([string] $File) {
        [regex]::Matches((Get-Content $File -Raw), '(?ms)^ *```powershell\r?\n(.*?)^ *```') | ForEach-Object { $_.Groups[1].Value }
    }

    # The calls of our cmdlets in some code that name a parameter which does not exist.
    function Get-UnknownParameter([string] $Code) {
        $faults = $null
        $tree = [Management.Automation.Language.Parser]::ParseInput($Code, [ref]$null, [ref]$faults)
        $faults | ForEach-Object Message
        foreach ($call in $tree.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] }, $true)) {
            if ($command = (Get-Module MsTools).ExportedCmdlets["$($call.GetCommandName())"]) {
                $call.CommandElements | Where-Object { $_ -is [Management.Automation.Language.CommandParameterAst] } |
                    Where-Object { -not $command.Parameters.ContainsKey($_.ParameterName) } | ForEach-Object { "$command $_" }
            }
        }
    }
}

Describe 'The help of <Name>' -ForEach $cmdlets {
    It 'describes every parameter' {
        $common = [Management.Automation.Cmdlet]::CommonParameters + [Management.Automation.Cmdlet]::OptionalCommonParameters
        $described = (Get-Help $Name -Full).parameters.parameter | Where-Object { "$($_.description.Text)".Trim() } | ForEach-Object name
        $described | Sort-Object | Should -Be ((Get-Command $Name).Parameters.Keys | Where-Object { $_ -notin $common } | Sort-Object)
    }

    It 'has examples that run' {
        $examples = @((Get-Help $Name -Examples).examples.example.code)
        $examples | Should -Not -BeNullOrEmpty
        foreach ($code in $examples) {
            Get-UnknownParameter $code | Should -BeNullOrEmpty
            Invoke-Example $code
        }
    }
}

Describe 'The page <Page>' -ForEach $pages {
    It 'names only parameters that exist' {
        Get-CodeBlock $File | ForEach-Object { Get-UnknownParameter $_ } | Should -BeNullOrEmpty
    }

    It 'links only to files and headings that exist' {
        foreach ($link in [regex]::Matches($Text, '\]\((?!https?:)(?<file>[^)#]*)(#(?<heading>[^)]+))?\)')) {
            $target = $link.Groups['file'].Value ? (Join-Path (Split-Path $File) $link.Groups['file'].Value) : $File
            $target | Should -Exist
            if ($link.Groups['heading'].Success) {
                $headings = (Get-Content $target) -match '^#+ ' -replace '^#+ ' -replace '[^\w -]' -replace ' ', '-'
                $link.Groups['heading'].Value | Should -BeIn $headings
            }
        }
    }
}

Describe 'The code of the page <Page>' -ForEach ($pages | Where-Object { $_.Text -match '```powershell' -and $_.File -notin $live }) {
    It 'runs from top to bottom' -Skip:($Text -match '\$env:MSTOOLS_SHARED' -and -not $env:MSTOOLS_SHARED) {
        # The workbench must neither wait for a user nor take a fixed port.
        Invoke-Example ((Get-CodeBlock $File) -join "`n" -replace ' -Port \d+ -IdleSeconds \d+')
    }
}

Describe 'The live page <Page>' -ForEach ($pages | Where-Object File -In $live) {
    # Fetching Pester takes the SDK, which Wine lacks.
    It 'shows what its commands give' -Skip:($env:MSTOOLS_WINE -and $Text.Contains('Get-PesterPath')) {
        $folder = (New-Item -ItemType Directory (Join-Path $TestDrive (New-Guid))).FullName
        $session = New-PageSession $folder
        try { $fresh = Invoke-LivePage $session $File } finally { $session.Dispose() }

        Compare-Object ($Text -split "`n") ($fresh -split "`n") -CaseSensitive | Should -BeNullOrEmpty -Because 'build.ps1 Manual updates it'
        Get-PagePicture $File $folder | Where-Object { -not $_.Source -and $_.Name -ne 'workbench' } | Should -BeNullOrEmpty
    }
}

Describe 'The manual' {
    It 'lists each page of <Folder> in <Index>' -ForEach @(
        @{ Folder = 'docs'; Index = 'README.md'; Prefix = 'docs/' }
        @{ Folder = 'docs/methods'; Index = 'docs/methods/README.md'; Prefix = '' }
    ) {
        $list = Get-Content "$root/$Index" -Raw
        Get-ChildItem "$root/$Folder/*.md" -Exclude README.md | Where-Object { -not $list.Contains("($Prefix$($_.Name))") } | Should -BeNullOrEmpty
    }

    It 'has the present index of the cmdlets' {
        Get-Content "$root/docs/cmdlets.md" -Raw | Should -BeExactly (& "$root/build/manual/Get-CmdletIndex.ps1")
    }

    It 'offers a pattern that finds the sample of <Path>' -ForEach @(
        @{ Row = 'K12_a.txt'; Path = 'resistant/K12_a.txt'; Sample = 'K12' }
        @{ Row = 'K12/1.txt'; Path = 'resistant/K12/1.txt'; Sample = 'K12' }
        @{ Row = 'M7.1.1'; Path = 'sham/M7.1.1/0_A1/1/1SLin/fid'; Sample = 'M7' }
    ) {
        $pattern = ((Get-Content "$root/docs/files.md") -like "|*$Row*(?<sample>*").Split("'")[1]
        [regex]::Match($Path, $pattern).Groups['sample'].Value | Should -Be $Sample
    }
}
