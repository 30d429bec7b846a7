<#
.SYNOPSIS
Runs the Snakemake workflow of examples/cluster on a real Slurm, kills a shard, and compares with one process.
.DESCRIPTION
It needs Debian or Ubuntu with Snakemake 7. It installs the packages that are missing, for which it must run as root.
#>
param(
    # Uses the module that is in out/MsTools.
    [switch] $NoBuild
)

Set-StrictMode -Version Latest

function Install-MissingPackage {
    $programs = @{
        munge = '/usr/sbin/munged'; slurmctld = '/usr/sbin/slurmctld'; slurmd = '/usr/sbin/slurmd'
        'slurm-client' = '/usr/bin/sbatch'; snakemake = '/usr/bin/snakemake'
    }
    $missing = @($programs.Keys | Where-Object { -not (Test-Path -LiteralPath $programs[$_]) })
    if (-not $missing) {
        return
    }
    if (-not ($IsLinux -and [Environment]::IsPrivilegedProcess -and (Get-Command apt-get -ErrorAction Ignore))) {
        throw "This task needs Debian or Ubuntu with these packages. Install them first: sudo apt-get install $missing"
    }

    Invoke-Program apt-get 'update', '--quiet'
    Invoke-Program env (@('DEBIAN_FRONTEND=noninteractive', 'apt-get', 'install', '--yes', '--quiet', '--no-install-recommends') + $missing)
}

Install-MissingPackage
if (-not $NoBuild) {
    Invoke-Task Build
}
Invoke-Pwsh (Get-ProjectPath 'build/Invoke-SystemTest.ps1') (Get-PesterPath), (Get-ProjectPath 'tests/System/Slurm.Tests.ps1')
