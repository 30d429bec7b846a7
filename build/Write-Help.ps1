<#
.SYNOPSIS
Writes the file that Get-Help reads, from the documentation comments of the cmdlets. A missing comment fails the build.
#>
param(
    [Parameter(Mandatory)] [System.Management.Automation.CmdletInfo[]] $Command,
    [Parameter(Mandatory)] [string] $Comments,
    [Parameter(Mandatory)] [string] $Path
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$members = @{}
foreach ($member in ([xml](Get-Content -LiteralPath $Comments -Raw)).SelectNodes('//member')) {
    $members[$member.GetAttribute('name')] = $member
}
$common = [System.Management.Automation.Cmdlet]::CommonParameters + [System.Management.Automation.Cmdlet]::OptionalCommonParameters

function Get-Comment([string] $Member, [string] $Part) {
    $nodes = if ($members.ContainsKey($Member)) { $members[$Member].SelectNodes($Part) }
    if (-not $nodes) {
        throw "$Member has no <$Part> comment, which its help needs."
    }
    $nodes
}

function Format-Text([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function Format-Paragraph([System.Xml.XmlNode[]] $Node) {
    $Node | ForEach-Object { "<maml:para>$(Format-Text ($_.InnerText -replace '\s+', ' ').Trim())</maml:para>" }
}

function Format-Parameter([type] $Cmdlet, [System.Management.Automation.CommandParameterInfo] $Parameter) {
    $owner = $Cmdlet.GetProperty($Parameter.Name).DeclaringType
    $position = $Parameter.Position -ge 0 ? $Parameter.Position : 'named'
    $piped = $Parameter.ValueFromPipeline ? 'True (ByValue)' : $Parameter.ValueFromPipelineByPropertyName ? 'True (ByPropertyName)' : 'False'
    $wildcards = [bool]($Parameter.Attributes | Where-Object { $_ -is [SupportsWildcards] })
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType

    "<command:parameter required='$($Parameter.IsMandatory)' globbing='$wildcards' position='$position'".ToLowerInvariant()
    " pipelineInput='$piped' aliases='$($Parameter.Aliases -join ', ')'><maml:name>$($Parameter.Name)</maml:name>"
    "<maml:description>$(Format-Paragraph (Get-Comment "P:$($owner.FullName).$($Parameter.Name)" summary))</maml:description>"
    if ($type.IsEnum) {
        $choices = [Enum]::GetNames($type) | ForEach-Object { "<command:parameterValue required='false'>$_</command:parameterValue>" }
        "<command:parameterValueGroup>$choices</command:parameterValueGroup>"
    }
    elseif ($type -ne [switch]) {
        "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>"
    }
    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type></command:parameter>"
}

function Format-Example([System.Xml.XmlElement] $Example, [int] $Number) {
    $lines = $Example.SelectSingleNode('code').InnerText -split '\r?\n' | Where-Object { $_.Trim() }
    $indent = ($lines | ForEach-Object { $_.Length - $_.TrimStart().Length } | Measure-Object -Minimum).Minimum
    $code = ($lines | ForEach-Object { $_.Substring($indent) }) -join "`n"
    "<command:example><maml:title>Example $Number</maml:title><dev:code>$(Format-Text $code)</dev:code>"
    "<dev:remarks>$(Format-Paragraph @($Example.SelectNodes('para')))</dev:remarks></command:example>"
}

function Format-Command([System.Management.Automation.CmdletInfo] $Cmdlet) {
    $type = $Cmdlet.ImplementingType
    $member = "T:$($type.FullName)"
    $parameters = @($Cmdlet.ParameterSets.Parameters | Where-Object Name -NotIn $common | Sort-Object Name -Unique)

    "<command:command><command:details><command:name>$($Cmdlet.Name)</command:name>"
    "<command:verb>$($Cmdlet.Verb)</command:verb><command:noun>$($Cmdlet.Noun)</command:noun>"
    "<maml:description>$(Format-Paragraph (Get-Comment $member summary))</maml:description></command:details>"
    "<maml:description>$(Format-Paragraph (Get-Comment $member 'remarks/para'))</maml:description><command:syntax>"
    foreach ($set in $Cmdlet.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Cmdlet.Name)</maml:name>"
        $set.Parameters | Where-Object Name -NotIn $common | ForEach-Object { Format-Parameter $type $_ }
        '</command:syntaxItem>'
    }
    "</command:syntax><command:parameters>$($parameters | ForEach-Object { Format-Parameter $type $_ })</command:parameters><command:inputTypes>"
    $parameters | Where-Object ValueFromPipeline |
        ForEach-Object { "<command:inputType><dev:type><maml:name>$($_.ParameterType.FullName)</maml:name></dev:type></command:inputType>" }
    '</command:inputTypes><command:returnValues>'
    $Cmdlet.OutputType | ForEach-Object { "<command:returnValue><dev:type><maml:name>$($_.Name)</maml:name></dev:type></command:returnValue>" }
    '</command:returnValues><command:examples>'
    $number = 0
    Get-Comment $member example | ForEach-Object { Format-Example $_ (++$number) }
    '</command:examples></command:command>'
}

$namespace = 'http://schemas.microsoft.com/maml'
$help = [xml](@(
        "<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$namespace/2004/10'"
        " xmlns:command='$namespace/dev/command/2004/10' xmlns:dev='$namespace/dev/2004/10'>"
        $Command | ForEach-Object { Format-Command $_ }
        '</helpItems>'
    ) -join '')
$help.Save($Path)
