<#
.SYNOPSIS
Returns the text of docs/cmdlets.md. A cmdlet's task is the folder of its source, and its line is the start of its help.
#>
param()

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$tasks = [ordered]@{
    'Read, label and write' = 'Formats', 'Simulation'
    'Process and check'     = 'Steps', 'Features'
    'Keep a recipe'         = 'Recipes'
    'Train and apply'       = 'Learning'
    'Validate'              = 'Validation'
    'Discover'              = 'Discovery'
    'See'                   = 'Figures'
}

$sources = Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot '..' '..' 'src' 'MsTools.Commands') -Recurse -Filter *Command.cs
$cmdlets = foreach ($cmdlet in Get-Command -Module MsTools -CommandType Cmdlet) {
    $folder = ($sources | Where-Object BaseName -EQ $cmdlet.ImplementingType.Name).Directory.Name
    $task = $tasks.Keys | Where-Object { $folder -in $tasks[$_] }
    if (-not $task) {
        throw "$cmdlet lies in the folder '$folder', which has no task. Add it to $PSCommandPath."
    }
    [pscustomobject]@{ Task = $task; Name = $cmdlet.Name; Line = "- ``$cmdlet``: $((Get-Help $cmdlet.Name).Synopsis.Trim())" }
}

$lines = @(
    '# The commands, by task'
    ''
    '<!-- Written by build.ps1 Manual. -->'
    '`Get-Help Import-Spectrum -Full` explains one, with examples.'
    foreach ($task in $tasks.Keys) {
        '', "## $task", ''
        ($cmdlets | Where-Object Task -EQ $task | Sort-Object { $_.Name.Replace('-', '') }).Line
    }
)
($lines -join "`n") + "`n"
