<#
.SYNOPSIS
Splits the time of the text job into its stages, on one thread, beside the least that any program would need.
.DESCRIPTION
A stage's time is what the pipeline gains by it, so that it is measured as it runs: behind the others, on reused arrays.
#>
param()

Set-StrictMode -Version Latest
$WarningPreference = 'SilentlyContinue'

if (-not $env:MSTOOLS_SHARED) {
    Write-Host 'MSTOOLS_SHARED is not set, so there are no public data to measure on.'
    return
}

Import-Module "$PSScriptRoot/BenchmarkTools.psm1", "$PSScriptRoot/../../out/MsTools"
$folder = Join-Path $env:MSTOOLS_SHARED 'data' 'ovarian-8-7-02'

# The least of many runs of each, because differences of medians would be mostly noise. They take turns, since a
# machine's speed drifts.
function Measure-Least([scriptblock[]] $Work) {
    $least = [double[]]$Work.ForEach({ [double]::MaxValue })
    foreach ($turn in 1..50) {
        for ($index = 0; $index -lt $Work.Count; $index++) {
            $least[$index] = [Math]::Min($least[$index], 1000 * (Measure-Work $Work[$index]).Seconds)
        }
    }
    $least
}

function Measure-ReadingLimit {
    $files = Get-ChildItem -LiteralPath $folder -Recurse -Filter *.csv
    $buffer = [byte[]]::new(($files | Measure-Object Length -Maximum).Maximum)
    Measure-Least {
        foreach ($file in $files) {
            $stream = [IO.File]::OpenRead($file.FullName)
            $count = $stream.Read($buffer, 0, $buffer.Count)
            $stream.Dispose()

            # No text holds a zero, so this looks at every byte.
            $null = [Array]::IndexOf($buffer, [byte]0, 0, $count)
        }
    }
}

function Measure-PassLimit {
    $arrays = Import-Spectrum -LiteralPath $folder | ForEach-Object { , $_.Intensity.ToArray() }
    $buffer = [double[]]::new($arrays[0].Count)
    Measure-Least { foreach ($array in $arrays) { [Array]::Copy($array, $buffer, $array.Count) } }
}

$pass = Measure-PassLimit
$stages = @(
    @{ Command = "Import-Spectrum -LiteralPath $(Format-Literal $folder)"; Limit = Measure-ReadingLimit }
    @{ Command = 'ConvertTo-TransformedSpectrum'; Limit = $pass }
    @{ Command = 'ConvertTo-SmoothedSpectrum -HalfWindow 10'; Limit = $pass }
    @{ Command = 'Remove-SpectrumBaseline -Iteration 100'; Limit = $pass }
    @{ Command = 'ConvertTo-NormalizedSpectrum'; Limit = $pass }
    @{ Command = 'Find-SpectrumPeak -Method SignalToNoise -HalfWindow 20 -SignalToNoise 2'; Limit = $pass }
)

$commands = $stages.Command | ForEach-Object { "$_ -ThrottleLimit 1" }
$pipelines = 1..$commands.Count | ForEach-Object { [scriptblock]::Create($commands[0..($_ - 1)] -join ' | ') }
$totals = @(0) + (Measure-Least $pipelines)
for ($index = 0; $index -lt $stages.Count; $index++) {
    [pscustomobject]@{
        Stage        = $stages[$index].Command.Split(' ')[0]
        Milliseconds = [int]($totals[$index + 1] - $totals[$index])
        Limit        = [Math]::Round($stages[$index].Limit, 1)
        Total        = [int]$totals[$index + 1]
    }
}
