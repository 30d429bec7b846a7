BeforeAll {
    Set-StrictMode -Version Latest
    Import-Module MsTools
}

Describe 'Every cmdlet' {
    # PowerShell does not inherit [OutputType]. Without it, help and the completion of properties have nothing to go by.
    It 'says what it writes' {
        $cmdlets = Get-Command -Module MsTools -CommandType Cmdlet
        $cmdlets | Should -Not -BeNullOrEmpty
        ($cmdlets | Where-Object { $_.OutputType.Count -eq 0 } | ForEach-Object Name) -join ', ' | Should -BeNullOrEmpty
    }
}
