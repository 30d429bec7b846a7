<#
.SYNOPSIS
Builds the module for this machine, and installs it for the current user. It replaces an installation of the same version.
#>
param(
    # A folder of modules to use instead of the user's own, such as one that the nodes of a cluster share.
    [string] $Destination,

    # Builds for any system and processor. The module then starts more slowly.
    [switch] $Portable
)

Set-StrictMode -Version Latest

function Get-UserModuleFolder {
    if ($IsWindows) {
        return Join-Path ([Environment]::GetFolderPath('MyDocuments', 'DoNotVerify')) 'PowerShell' 'Modules'
    }
    Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") 'powershell' 'Modules'
}

Invoke-Task Build -Portable:$Portable
$built = Get-ProjectPath 'out/MsTools'
$version = (Import-PowerShellDataFile -LiteralPath "$built/MsTools.psd1").ModuleVersion
$modules = $Destination ? $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Destination) : (Get-UserModuleFolder)
$target = Join-Path $modules 'MsTools' $version

# The folders are swapped by renaming, so a failure leaves the earlier installation whole.
$new, $old = "$target.new", "$target.old"
Remove-Item -LiteralPath $new, $old -Recurse -Force -ErrorAction Ignore
$null = [IO.Directory]::CreateDirectory((Split-Path $target))
Copy-Item -LiteralPath $built -Destination $new -Recurse
if (Test-Path -LiteralPath $target) {
    try {
        [IO.Directory]::Move($target, $old)
    }
    catch {
        Remove-Item -LiteralPath $new -Recurse -Force
        throw "'$target' cannot be replaced. Close each PowerShell that has imported MsTools, and try again. $($_.Exception.GetBaseException().Message)"
    }
}
[IO.Directory]::Move($new, $target)
Remove-Item -LiteralPath $old -Recurse -Force -ErrorAction Ignore
Write-Host "Installed MsTools $version in $target. Start a new PowerShell to use it."
