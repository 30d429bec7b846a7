#Requires -Modules MsTools

<#
.SYNOPSIS
Joins what Invoke-Shard.ps1 wrote for each shard into one file of the same name.
.DESCRIPTION
Rows are sorted by path, as one process reads them. Spectra, and samples that were merged from several files, go by name.
#>
param(
    [Parameter(Mandatory)] [string] $Destination,

    # The folders of the shards.
    [Parameter(Mandatory, ValueFromRemainingArguments)] [string[]] $Path
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# Sort-Object would go by the culture, and so differ between machines. This sort is also stable.
function Get-Sorted([object[]] $Item, [Func[object, string]] $Key) {
    [Linq.Enumerable]::OrderBy($Item, $Key, [StringComparer]::Ordinal)
}

$files = @(Get-ChildItem -LiteralPath $Path -File | Where-Object Extension -In '.csv', '.mzML')
if (-not $files) {
    throw 'No shard has a result. Check that the folder holds spectra, and read the logs of the shards.'
}

$null = New-Item -ItemType Directory $Destination -Force
$merged = Join-Path $Destination $files[0].Name
if ($files[0].Extension -eq '.mzML') {
    Get-Sorted @($files | Import-Spectrum) { $args[0].Name } | Export-Spectrum $merged -Force
    return
}

# The cells stay text, so no digit changes. A column of metadata may be missing in some shards.
$columns = [ordered]@{}
$rows = foreach ($file in $files) {
    $own = @(Import-Csv -LiteralPath $file)
    $own[0].PSObject.Properties.Name.ForEach({ $columns[$_] = $true })
    $own
}
$rows = @(Get-Sorted $rows { $args[0].Path ? $args[0].Path : $args[0].Name })

# Export-Csv takes its columns from the first row.
foreach ($column in $columns.Keys.Where({ -not $rows[0].PSObject.Properties[$_] })) {
    $rows[0] | Add-Member -NotePropertyName $column -NotePropertyValue ''
}
$rows | Export-Csv -LiteralPath $merged -UseQuotes AsNeeded
