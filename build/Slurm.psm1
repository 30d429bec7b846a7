# A Slurm cluster of one node, for tests. Its daemons are children of this process, listen on 127.0.0.1 alone, and keep
# their files in one folder, so a Slurm that the machine may have is left alone.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

function Get-FreePort([int] $Count) {
    $listeners = 1..$Count | ForEach-Object { [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0) }
    $listeners.Start()
    $listeners.LocalEndpoint.Port
    $listeners.Stop()
}

function Write-SlurmConfiguration([string] $Folder) {
    # With NoInAddrAny the daemons listen wherever the name of the machine leads.
    $name = [Net.Dns]::GetHostName()
    if ("$([Net.Dns]::GetHostAddresses($name, 'InterNetwork') | Select-Object -First 1)" -ne '127.0.0.1') {
        throw "The name '$name' does not lead to 127.0.0.1, so Slurm would listen elsewhere. Put it on that line of /etc/hosts."
    }

    $controllerPort, $nodePort = Get-FreePort 2
    Set-Content -LiteralPath "$Folder/slurm.conf" @"
ClusterName=mstools
SlurmctldHost=$($name.Split('.')[0])(127.0.0.1)
SlurmctldPort=$controllerPort
SlurmdPort=$nodePort
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=$([Environment]::UserName)
SlurmdUser=$([Environment]::UserName)
AuthInfo=socket=$Folder/munge.socket
StateSaveLocation=$Folder/state
SlurmdSpoolDir=$Folder/spool
SlurmctldPidFile=$Folder/slurmctld.pid
SlurmdPidFile=$Folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
MessageTimeout=60
MinJobAge=3600
NodeName=node NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=node Default=YES State=UP
"@
}

function Start-Daemon([hashtable] $Cluster, [string] $Name, [string[]] $Arguments) {
    $log = "$($Cluster.Folder)/$Name"
    $Cluster.Daemons.Push((Start-Process "/usr/sbin/$Name" $Arguments -RedirectStandardOutput "$log.out" -RedirectStandardError "$log.log" -PassThru))
}

function Wait-Cluster([hashtable] $Cluster, [scriptblock] $Until) {
    $deadline = [datetime]::UtcNow.AddMinutes(2)
    while (-not (& $Until)) {
        if (($Cluster.Daemons | Where-Object HasExited) -or [datetime]::UtcNow -gt $deadline) {
            throw "Slurm did not start.`n$(Get-Content "$($Cluster.Folder)/*.log" -Tail 10 | Out-String)"
        }
        Start-Sleep -Milliseconds 200
    }
}

function Start-Slurm([hashtable] $Cluster) {
    $folder = $Cluster.Folder
    $null = New-Item -ItemType Directory "$folder/state", "$folder/spool"
    [IO.File]::WriteAllBytes("$folder/munge.key", [Security.Cryptography.RandomNumberGenerator]::GetBytes(128))
    [IO.File]::SetUnixFileMode("$folder/munge.key", 'UserRead')
    Start-Daemon $Cluster munged '--foreground', "--key-file=$folder/munge.key", "--socket=$folder/munge.socket", "--pid-file=$folder/munged.pid", "--seed-file=$folder/munge.seed"
    Wait-Cluster $Cluster { Test-Path -LiteralPath "$folder/munge.socket" }

    Start-Daemon $Cluster slurmctld '-D'
    Start-Daemon $Cluster slurmd '-D', '-N', 'node'
    Wait-Cluster $Cluster { (sinfo --noheader --format=%T 2>$null) -eq 'idle' }
}

function Stop-Slurm([hashtable] $Cluster) {
    # A job would outlive the daemons.
    if ($Cluster.Daemons.Count -eq 3 -and -not ($Cluster.Daemons | Where-Object HasExited)) {
        scancel --partition=test
        foreach ($second in 1..60) {
            if (squeue --noheader) { Start-Sleep 1 } else { break }
        }
    }

    foreach ($daemon in $Cluster.Daemons) {
        $daemon.Kill($true)
        $daemon.WaitForExit()
    }
}

# Starts the cluster in a folder, runs the script with Slurm's commands pointed at it, and stops it whatever happens.
function Use-Slurm([string] $Folder, [scriptblock] $Script) {
    $cluster = @{ Folder = (New-Item -ItemType Directory $Folder).FullName; Daemons = [Collections.Generic.Stack[Diagnostics.Process]]::new() }
    Write-SlurmConfiguration $cluster.Folder
    $before, $env:SLURM_CONF = $env:SLURM_CONF, "$($cluster.Folder)/slurm.conf"
    try {
        Start-Slurm $cluster
        & $Script
    }
    finally {
        Stop-Slurm $cluster
        $env:SLURM_CONF = $before
    }
}

Export-ModuleMember -Function Use-Slurm
