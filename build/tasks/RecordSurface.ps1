<#
.SYNOPSIS
Rewrites the record of the public types, cmdlets and parameters in tests/Surface, which the tests compare with the module.
.DESCRIPTION
Read the diff before you commit it. A line that has gone or changed can break users' scripts.
#>
param()

Set-StrictMode -Version Latest

Invoke-Task Build
foreach ($part in 'Types', 'Cmdlets') {
    $facts = Invoke-Pwsh (Get-ProjectPath 'build/Get-PublicSurface.ps1') $part
    [IO.File]::WriteAllText((Get-ProjectPath "tests/Surface/$part.txt"), ($facts -join "`n") + "`n")
}
