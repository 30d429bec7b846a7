BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"

    # A neighbour that loads older versions of our libraries, as most modules do: into the default context.
    $tools = Get-Content (Get-ProjectPath 'artifacts/obj/Tools/project.assets.json') -Raw | ConvertFrom-Json
    $libraries = 'csvhelper/27.2.1/lib/net5.0/CsvHelper.dll', 'mathnet.numerics/4.15.0/lib/netstandard2.0/MathNet.Numerics.dll'
    $null = New-Item -ItemType Directory "$TestDrive/Neighbour"
    $libraries | ForEach-Object { Copy-Item (Join-Path $tools.project.restore.packagesPath $_) "$TestDrive/Neighbour" }
    New-ModuleManifest "$TestDrive/Neighbour/Neighbour.psd1" -RequiredAssemblies (Split-Path $libraries -Leaf)

    New-SimulatedSpectrum -MarkerCount 1 -EffectSize 6 -PointCount 3000 | Export-Spectrum "$TestDrive/spectra"
    Import-Spectrum "$TestDrive/spectra" | Select-Object Path, Class | Export-Csv "$TestDrive/sheet.csv"

    # The sample sheet needs CsvHelper, and the P-value Math.NET.
    $job = "(Import-Spectrum -SampleSheet '$TestDrive/sheet.csv' | Remove-SpectrumBaseline | Find-SpectrumBiomarker)[0].PValue.ToString([cultureinfo]::InvariantCulture)"
    $expected = & ([scriptblock]::Create($job))
    $import = "Import-Module '$(Get-ProjectPath out/MsTools)'"

    function Invoke-Bare([string[]] $Line) {
        Set-Content "$TestDrive/script.ps1" "`$ErrorActionPreference = 'Stop'", ($Line -join "`n")
        Invoke-Pwsh "$TestDrive/script.ps1"
    }
}

Describe 'MsTools in a session' {
    It 'and a module with another CsvHelper and Math.NET each keep their own, if that comes <_>' -ForEach 'first', 'second' {
        $neighbour = "Import-Module '$TestDrive/Neighbour'"
        $lines = Invoke-Bare @(
            if ($_ -eq 'first') { $neighbour, $import, $job } else { $import, $job, $neighbour }
            '[CsvHelper.CsvReader], [MathNet.Numerics.SpecialFunctions] | ForEach-Object { $_.Assembly.GetName().Version.Major }'
            '([AppDomain]::CurrentDomain.GetAssemblies().GetName().Name -match "^(CsvHelper|MathNet.Numerics)$").Count'
        )
        $lines | Should -Be $expected, 27, 4, 4
    }

    It 'imports again with -Force and after Remove-Module, and still takes the objects from before' {
        $lines = Invoke-Bare @(
            $import, '$before = New-SimulatedSpectrum -PointCount 500'
            "$import -Force", "$import -Force", $job
            'Remove-Module MsTools', $import, $job
            '($before | ConvertTo-NormalizedSpectrum).Count', '(Get-Command -Module MsTools).Count'
        )
        $lines | Should -Be $expected, $expected, 20, (Get-Command -Module MsTools).Count
    }

    It 'loads in several runspaces of ForEach-Object -Parallel at once' {
        Invoke-Bare "1..4 | ForEach-Object -Parallel { $import; $job }" | Should -Be (@($expected) * 4)
    }

    It 'shares one model among those runspaces' {
        $spectra = Import-Spectrum "$TestDrive/spectra"
        $model = $spectra | Invoke-SpectrumRecipe Reynes | New-SpectrumForest -Tree 50
        $module = Get-ProjectPath out/MsTools

        $predictions = $spectra | ForEach-Object -Parallel { Import-Module $using:module; $_ | Invoke-SpectrumClassifier -Model $using:model } -ThrottleLimit 3
        $predictions | Sort-Object Name | ConvertTo-Csv | Should -Be ($spectra | Invoke-SpectrumClassifier -Model $model | Sort-Object Name | ConvertTo-Csv)
    }
}
