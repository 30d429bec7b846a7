<#
.SYNOPSIS
The Manual task, in a process that has loaded the built module.
#>
param()

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

Import-Module "$PSScriptRoot/../../tests/Browser/Browser.psm1", "$PSScriptRoot/LivePage.psm1", "$PSScriptRoot/../BuildTools.psm1"

# Shows the page's own $spectra and $recipe, with the third step open.
function Save-Workbench([powershell] $Session, [string] $Path) {
    $variables = $Session.Runspace.SessionStateProxy
    $workbench = Open-Workbench $variables.GetVariable('spectra') @{ Recipe = $variables.GetVariable('recipe') }
    try {
        Invoke-Click '#steps li:nth-child(3) .title'
        Wait-Redraw
        Save-Screenshot $Path
    }
    finally {
        Stop-Workbench $workbench
    }
}

function Save-Report([IO.FileInfo] $Report, [string] $Path) {
    Open-Page ([uri]::new($Report.FullName).AbsoluteUri)
    Wait-Page 'document.documentElement.dataset.ready'
    Save-Screenshot $Path
}

function Update-Page([string] $Page) {
    $folder = (New-Item -ItemType Directory (Join-Path (Get-BrowserFolder) (New-Guid))).FullName
    $session = New-PageSession $folder
    [IO.File]::WriteAllText($Page, (Invoke-LivePage $session $Page))
    foreach ($picture in Get-PagePicture $Page $folder) {
        if ($picture.Name -eq 'workbench') {
            Save-Workbench $session $picture.Target
        }
        elseif (-not $picture.Source) {
            throw "$Page shows $($picture.Name).png, which none of its commands writes."
        }
        elseif ($picture.Source.Extension -eq '.html') {
            Save-Report $picture.Source $picture.Target
        }
        else {
            Copy-Item -LiteralPath $picture.Source $picture.Target
        }
    }
    $session.Dispose()
    Write-Host "Updated $Page"
}

try {
    Start-Browser -Width 1200 -Height 1060
    Get-LivePage | ForEach-Object { Update-Page $_ }
}
finally {
    Stop-Browser
}
[IO.File]::WriteAllText((Get-ProjectPath 'docs/cmdlets.md'), (& "$PSScriptRoot/Get-CmdletIndex.ps1"))
