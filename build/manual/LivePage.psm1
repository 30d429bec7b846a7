# A live page is Markdown in which each block of PowerShell is followed by what it really prints.
# Commands in a comment that starts with "setup:" run too, and show nothing.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

Import-Module (Join-Path $PSScriptRoot '..' 'BuildTools.psm1')

$width = 110

# Systems differ in how many decimals English has.
$setCulture = {
    [cultureinfo]::CurrentCulture = [cultureinfo]::CurrentUICulture = [cultureinfo]::new('en-US', $false)
    [cultureinfo]::CurrentCulture.NumberFormat.NumberDecimalDigits = 2
}
$block = [regex]'(?ms)^<!-- setup:(?<setup>.*?)-->$|^```powershell\n(?<code>.*?)^```$(\n\n```text\n.*?^```$)?'

function Get-LivePage {
    'README.md', 'docs/study.md', 'docs/lab-day.md', 'docs/own-recipe.md' | ForEach-Object { Get-ProjectPath $_ }
}

# A session of its own for one page, as its reader would have, but working in the given folder.
function New-PageSession([string] $Folder) {
    $session = [powershell]::Create()
    $null = $session.AddCommand('Set-Location').AddParameter('LiteralPath', $Folder).AddStatement().AddScript({
            $ErrorActionPreference = 'Stop'
            $ProgressPreference = 'SilentlyContinue'
            $PSDefaultParameterValues = @{
                'Show-Spectrum:NoBrowser'   = $true
                'Show-Spectrum:IdleSeconds' = 0
                'Export-SpectrumPlot:Dpi'   = 120
            }
        }).Invoke()
    $session
}

# The reader starts in the project's folder, and the session does not.
function Resolve-ProjectFile([string] $Code) {
    $Code -replace '(?m)(?<call>^ *)?\./(?<path>(out|examples|build)/\S+)', {
        $path = (Get-ProjectPath $_.Groups['path'].Value).Replace("'", "''")
        $_.Groups['call'].Success ? "& '$path'" : "'$path'"
    }
}

# Returns the warnings and the output of some commands, as an English console shows them.
function Invoke-PageCode([powershell] $Session, [string] $Code) {
    $Session.Commands.Clear()
    $Session.Streams.ClearStreams()
    $printed = $Session.AddScript(". {$setCulture}; . {`n$(Resolve-ProjectFile $Code)`n} | Out-String -Stream -Width $width").Invoke()
    if ($Session.Streams.Error.Count) {
        throw "These commands failed: $Code $($Session.Streams.Error)"
    }
    $warnings = $Session.Streams.Warning | ForEach-Object { "WARNING: $_" -replace "(.{1,$width})( |$)", "`$1`n" }
    $lines = @($warnings; $printed) -replace '\e\[[\d;]*m|\r' -replace '(?m) +$'
    ($lines -join "`n").Trim("`n") -replace '\n{3,}', "`n`n"
}

# Returns the text of the page with today's output.
function Invoke-LivePage([powershell] $Session, [string] $Path) {
    (Get-Content -LiteralPath $Path -Raw) -replace $block, {
        $found = $_
        if ($found.Groups['setup'].Success) {
            $null = Invoke-PageCode $Session $found.Groups['setup'].Value
            return $found.Value
        }
        $code = $found.Groups['code'].Value
        $output = Invoke-PageCode $Session $code
        "``````powershell`n$code``````" + ($output ? "`n`n``````text`n$output`n``````" : '')
    }
}

# Each picture of a page has the name of the figure or the report that the page's commands write.
function Get-PagePicture([string] $Path, [string] $Folder) {
    foreach ($name in [regex]::Matches((Get-Content -LiteralPath $Path -Raw), '(?<=images/)[\w-]+(?=\.png\))').Value) {
        $source = Get-ChildItem -LiteralPath $Folder -Recurse -File | Where-Object Name -In "$name.png", "$name.html"
        [pscustomobject]@{ Name = $name; Source = $source; Target = Get-ProjectPath "docs/images/$name.png" }
    }
}

Export-ModuleMember Get-LivePage, New-PageSession, Invoke-LivePage, Get-PagePicture
