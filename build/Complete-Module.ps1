<#
.SYNOPSIS
Puts the manifest, the loader, the views and the help beside the compiled assemblies.
#>
param([Parameter(Mandatory)] [string] $Module)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$source = Join-Path (Split-Path $PSScriptRoot) 'module'
Copy-Item -LiteralPath "$source/MsTools.psm1", "$source/MsTools.Types.ps1xml", "$source/THIRD-PARTY-NOTICES.txt", "$source/en-US" -Destination $Module -Recurse

# One format file loads faster than many.
$views = [xml]'<Configuration><ViewDefinitions /></Configuration>'
foreach ($file in Get-ChildItem -LiteralPath "$source/views") {
    foreach ($view in ([xml](Get-Content -LiteralPath $file -Raw)).SelectNodes('//View')) {
        $null = $views.DocumentElement.FirstChild.AppendChild($views.ImportNode($view, $true))
    }
}
$views.Save("$Module/MsTools.Format.ps1xml")

Add-Type -LiteralPath "$Module/bin/MsTools.Types.dll"
$assembly = [MsTools.Hosting.PrivateLoadContext]::LoadCommands()
$commands = (Import-Module -Assembly $assembly -PassThru).ExportedCmdlets.Values | Sort-Object Name

(Get-Content -LiteralPath "$source/MsTools.psd1" -Raw).
    Replace("'0.0.0'", "'$($assembly.GetName().Version.ToString(3))'").
    Replace("'<cmdlets>'", "'$($commands.Name -join "', '")'") |
    Set-Content -LiteralPath "$Module/MsTools.psd1" -NoNewline

& "$PSScriptRoot/Write-Help.ps1" -Command $commands -Comments "$Module/bin/MsTools.Commands.xml" -Path "$Module/en-US/MsTools.Commands.dll-Help.xml"

# ML.NET brings a native library that we never call. On Windows it too ends in .dll. Skia's is the only one to stay,
# without its debugging symbols, and not for 32-bit Windows.
Get-ChildItem -LiteralPath "$Module/bin" -File -Recurse |
    Where-Object { $_.BaseName -ne 'libSkiaSharp' -or $_.Extension -eq '.pdb' -or $_.Directory.Parent.Name -eq 'win-x86' } |
    Where-Object { $_.Extension -notin '.dll', '.pdb' -or $_.BaseName -eq 'LdaNative' -or $_.Directory.Name -ne 'bin' } |
    Remove-Item
Get-ChildItem -LiteralPath "$Module/bin" -Directory -Recurse |
    Where-Object { -not (Get-ChildItem -LiteralPath $_.FullName -File -Recurse) } |
    Sort-Object FullName -Descending |
    Remove-Item
