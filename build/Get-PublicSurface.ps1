<#
.SYNOPSIS
Describes what scripts and plug-ins can rely on in the built module, one fact a line.
.DESCRIPTION
The types are those of MsTools.Types. The other assemblies are in a private load context, where no script can name them.
#>
param([Parameter(Mandatory)] [ValidateSet('Types', 'Cmdlets')] [string] $Part)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

Import-Module (Join-Path $PSScriptRoot '..' 'out' 'MsTools')

function Format-Type([type] $Type) { "$Type" -replace '\b(System|MsTools)\.(\w+\.)*|`\d' }

function Format-Signature([Reflection.ParameterInfo[]] $Parameter) {
    $each = foreach ($one in $Parameter) { "$(Format-Type $one.ParameterType) $($one.Name)$(if ($one.HasDefaultValue) { " = $($one.DefaultValue ?? 'null')" })" }
    "($($each -join ', '))"
}

function Format-Member([Reflection.MemberInfo] $Member) {
    switch ($Member.MemberType) {
        Constructor { "new$(Format-Signature $Member.GetParameters())" }
        Field { "$($Member.Name): $(Format-Type $Member.FieldType)$(if ($Member.IsLiteral) { " = $($Member.GetRawConstantValue())" })" }
        Property {
            $index = if ($Member.GetIndexParameters()) { Format-Signature $Member.GetIndexParameters() }
            "$($Member.Name)${index}: $(Format-Type $Member.PropertyType)$(if ($Member.GetSetMethod()) { ' settable' })$(if ($Member.GetMethod.IsStatic) { ' static' })"
        }
        Method {
            $isAccessor = $Member.IsSpecialName -and $Member.Name -notlike 'op_*'
            if (-not $isAccessor -and -not $Member.IsDefined([Runtime.CompilerServices.CompilerGeneratedAttribute], $false)) {
                "$($Member.Name)$(Format-Signature $Member.GetParameters()): $(Format-Type $Member.ReturnType)$(if ($Member.IsStatic) { ' static' })$(if ($Member.IsAbstract) { ' abstract' })"
            }
        }
    }
}

function Get-TypeFact([type] $Type) {
    $kind = $Type.IsEnum ? 'enum' : $Type.IsInterface ? 'interface' : $Type.IsValueType ? 'struct' : $Type.IsSealed ? 'sealed class' : $Type.IsAbstract ? 'abstract class' : 'class'
    "$($Type.FullName) ($kind)"
    if (-not $Type.IsEnum) {
        @($Type.BaseType) + $Type.GetInterfaces() | Where-Object { $_ -notin $null, [object], [ValueType] } | ForEach-Object { "$($Type.FullName) is $(Format-Type $_)" }
    }
    $Type.GetMembers([Reflection.BindingFlags]'Public, Instance, Static, DeclaredOnly') | Where-Object Name -NE 'value__' |
        ForEach-Object { Format-Member $_ } | ForEach-Object { "$($Type.FullName).$_" }
}

function Format-Attribute([Attribute] $Attribute) {
    if ($Attribute -is [Parameter]) {
        if ($Attribute.ParameterSetName -ne '__AllParameterSets') { "set=$($Attribute.ParameterSetName)" }
        if ($Attribute.Position -ge 0) { "position=$($Attribute.Position)" }
        'Mandatory', 'ValueFromPipeline', 'ValueFromPipelineByPropertyName', 'ValueFromRemainingArguments' | Where-Object { $Attribute.$_ }
    }
    elseif ($Attribute -is [Alias]) { "alias=$($Attribute.AliasNames -join ',')" }
    elseif ($Attribute -is [ValidateRange]) { "range=$($Attribute.MinRange)..$($Attribute.MaxRange)" }
    elseif ($Attribute -is [ValidateSet]) { "values=$($Attribute.ValidValues -join '|')" }
}

function Get-CmdletFact([Management.Automation.CmdletInfo] $Cmdlet) {
    "$Cmdlet$(if ($Cmdlet.DefaultParameterSet) { " (default set $($Cmdlet.DefaultParameterSet))" })"
    $Cmdlet.OutputType | ForEach-Object { "$Cmdlet writes $(Format-Type $_.Type)" }
    $Cmdlet.Parameters.Values | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters) |
        ForEach-Object { "$Cmdlet -$($_.Name) [$(Format-Type $_.ParameterType)] $($_.Attributes | ForEach-Object { Format-Attribute $_ })".TrimEnd() }
}

[string[]] $facts = switch ($Part) {
    Types { [MsTools.Spectrum].Assembly.GetExportedTypes() | ForEach-Object { Get-TypeFact $_ } }
    Cmdlets { Get-Command -Module MsTools | ForEach-Object { Get-CmdletFact $_ } }
}
[Array]::Sort($facts, [StringComparer]::Ordinal)
$facts
