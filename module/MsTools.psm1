Set-StrictMode -Version Latest

# When this module is imported a second time, PowerShell finds the assembly's module in its cache and does not bring
# the cmdlets into this scope. Importing that module once more does.
$commands = Import-Module -Assembly ([MsTools.Hosting.PrivateLoadContext]::LoadCommands()) -PassThru
Import-Module -ModuleInfo $commands
