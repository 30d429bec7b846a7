#Requires -Modules MsTools

<#
.SYNOPSIS
Identifies each spectrum as the instrument finishes it, and adds the result to the day's CSV file.
.DESCRIPTION
It runs until it is stopped, and a new start goes on where the last one ended. A broken file is reported, and the rest go on.
.EXAMPLE
./Start-Identification.ps1 ./instrument ./library.json ./results
#>
param(
    [Parameter(Mandatory)] [string] $Path,
    [Parameter(Mandatory)] [string] $LibraryPath,

    # The folder for the results and for the record of what is done.
    [Parameter(Mandatory)] [string] $Destination,

    # More parameters for Watch-SpectrumFolder, such as @{ IdleSeconds = 0 } to do what is there and end.
    [hashtable] $Watch = @{}
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$library = Import-SpectrumModel -LiteralPath $LibraryPath
$null = New-Item -ItemType Directory $Destination -Force

Watch-SpectrumFolder $Path -StatePath "$Destination/watch.state" @Watch -ErrorAction Continue |
    Invoke-SpectrumClassifier -Model $library -ErrorAction Continue |
    ForEach-Object {
        $day = (Get-Date).ToString('yyyy-MM-dd', [cultureinfo]::InvariantCulture)
        $_ | Export-SpectrumResult "$Destination/$day.csv" -Append -Encoding utf8BOM
        $_
    }
