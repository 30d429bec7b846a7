# Saves simulated spectra as a Bruker instrument would, so that the walk-throughs start from files like yours.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# The name of a spot on a plate of 8 rows and 12 columns, counted from 0.
function Get-SpotName([int] $Index) {
    '{0}{1}' -f [char](65 + [int][Math]::Floor($Index / 12)), ($Index % 12 + 1)
}

# The root of m/z must rise evenly with the flight time, as it does in a simulated spectrum.
function Get-Calibration([MsTools.Spectrum] $Spectrum) {
    $delay = 20000
    $dwell = 4
    $firstRoot = [Math]::Sqrt($Spectrum.Mz[0])
    $lastRoot = [Math]::Sqrt($Spectrum.Mz[$Spectrum.PointCount - 1])
    $timePerRoot = $dwell * ($Spectrum.PointCount - 1) / ($lastRoot - $firstRoot)
    [ordered]@{
        TD    = $Spectrum.PointCount
        DELAY = $delay
        DW    = $dwell
        ML1   = 1e12 / ($timePerRoot * $timePerRoot)
        ML2   = $delay - $timePerRoot * $firstRoot
        ML3   = 0
    }
}

# Writes one spot into a sample's folder: the counts in fid, and the calibration, the plate and the time in acqu.
function Export-BrukerSpot([MsTools.Spectrum] $Spectrum, [string] $Path, [string] $Spot, [string] $Plate, [datetime] $Time) {
    $folder = (New-Item -ItemType Directory (Join-Path $Path "0_$Spot" '1' '1SLin') -Force).FullName

    $bytes = [byte[]]::new(4 * $Spectrum.PointCount)
    [Buffer]::BlockCopy([int[]]$Spectrum.Intensity.ToArray(), 0, $bytes, 0, $bytes.Count)
    [IO.File]::WriteAllBytes("$folder/fid", $bytes)

    $facts = (Get-Calibration $Spectrum) + @{ SPOTNO = "<$Spot>"; TgIDS = "<$Plate>"; AQ_DATE = "<$($Time.ToString('s'))>" }
    $lines = $facts.GetEnumerator() | ForEach-Object { "##`$$($_.Key)= $($_.Value)" }
    [IO.File]::WriteAllLines("$folder/acqu", [string[]]@('##TITLE= A simulated spectrum'; $lines; '##END='))
}

Export-ModuleMember Get-SpotName, Export-BrukerSpot
