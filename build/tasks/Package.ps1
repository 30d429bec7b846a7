<#
.SYNOPSIS
Makes out/packages/MsTools.<version>.nupkg, which Install-PSResource installs on any system and processor.
#>
param()

Set-StrictMode -Version Latest

# Some packages hold other people's code in turn, and say so in a file of their own.
function Copy-PackageNotice([string] $Destination) {
    $assets = Get-Content -LiteralPath (Get-ProjectPath 'artifacts/obj/MsTools.Commands/project.assets.json') -Raw | ConvertFrom-Json -AsHashtable
    $null = New-Item -ItemType Directory $Destination
    foreach ($library in $assets.libraries.GetEnumerator() | Where-Object { $_.Value.type -eq 'package' }) {
        foreach ($file in $library.Value.files -like 'third*party*notices*') {
            $source = Join-Path @($assets.packageFolders.Keys) $library.Value.path $file | Where-Object { Test-Path -LiteralPath $_ }
            Copy-Item -LiteralPath @($source)[0] -Destination (Join-Path $Destination "$($library.Key.Split('/')[0]).txt")
        }
    }
}

Invoke-Task Build -Portable
$module, $packages = (Get-ProjectPath 'out/MsTools'), (Get-ProjectPath 'out/packages')
Copy-PackageNotice "$module/notices"

Remove-Item -LiteralPath $packages -Recurse -Force -ErrorAction Ignore
$null = New-Item -ItemType Directory $packages
Compress-PSResource -Path $module -DestinationPath $packages
Write-Host "Packed $((Get-ChildItem -LiteralPath $packages).FullName)"
