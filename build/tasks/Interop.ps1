<#
.SYNOPSIS
Checks that MALDIquantForeign and pymzml read our mzML exactly, and that Weka opens our ARFF.
.DESCRIPTION
It needs Debian's r-cran-maldiquantforeign and python3-pymzml. Weka is checked if its jar is there.
#>
param(
    # The Python that has pymzml.
    [string] $Python = '/usr/bin/python3',

    [string] $WekaJar = '/usr/share/java/weka.jar'
)

Set-StrictMode -Version Latest

Invoke-Task Build
Invoke-Pwsh (Get-ProjectPath 'tests/Interop/Test-Interop.ps1') $Python, $WekaJar
