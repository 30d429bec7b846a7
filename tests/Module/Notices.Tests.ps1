BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $notices = Get-Content (Get-ProjectPath 'out/MsTools/THIRD-PARTY-NOTICES.txt') -Raw
    $named = [regex]::Matches($notices, '(?<=Files: ).+').Value.Trim() -split ', '
    $shipped = (Get-ChildItem (Get-ProjectPath 'out/MsTools/bin') -File -Recurse).Name -notlike 'MsTools.*'
}

Describe 'The third-party notices' {
    It 'name each file of others that ships' {
        $shipped | Should -Contain 'CsvHelper.dll'
        $shipped | Where-Object { $file = $_; -not ($named | Where-Object { $file -like $_ }) } | Should -BeNullOrEmpty
    }

    It 'name no file that does not ship' {
        $named | Where-Object { -not ($shipped -like $_) } | Should -BeNullOrEmpty
    }

    It 'name the plotly.js that is built in' {
        $reports = [IO.File]::ReadAllText((Get-ProjectPath 'out/MsTools/bin/MsTools.Reports.dll'), [Text.Encoding]::Latin1)
        $banner = [regex]::Match($reports, '\* (plotly\.js .+)\n\* (Copyright .+)')
        $banner.Success | Should -BeTrue
        $banner.Groups[1..2].Value | ForEach-Object { $notices.Contains($_.Trim()) | Should -BeTrue -Because $_ }
    }

    It 'hold the text of each licence' {
        [regex]::Matches($notices, '(?<=Licence: )\S+').Value | Where-Object { -not $notices.Contains("==== $_ ====") } | Should -BeNullOrEmpty
    }
}
