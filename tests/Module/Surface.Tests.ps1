BeforeAll { Import-Module "$PSScriptRoot/TestTools.psm1" }

Describe 'The public surface' {
    It 'has the <_> that are on record' -ForEach 'Types', 'Cmdlets' {
        $changes = Compare-Object (Get-Content (Get-ProjectPath "tests/Surface/$_.txt")) (& (Get-ProjectPath 'build/Get-PublicSurface.ps1') $_) -CaseSensitive |
            ForEach-Object { "`n$($_.SideIndicator -eq '<=' ? 'gone:' : 'new: ') $($_.InputObject)" }

        $changes | Should -BeNullOrEmpty -Because 'a change must be meant, and then recorded with build.ps1 RecordSurface'
    }
}
