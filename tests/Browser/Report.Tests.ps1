BeforeAll {
    Import-Module "$PSScriptRoot/Browser.psm1"
    Start-Browser
    $folder = Get-BrowserFolder

    $hostile = '</script><img src=x onerror="window.hacked=1">'
    $spectra = New-SimulatedSpectrum -Class $hostile, "'; Remove-Item x" -SampleCount 6 -ClassPeakCount 5 -PointCount 3000
    $table = $spectra | Invoke-SpectrumRecipe Reynes
    $model = $table | New-SpectrumForest -Tree 30
    $results = @{
        validation  = $spectra | Measure-SpectrumClassifier -Model $model -Fold 3
        model       = $model
        clustering  = $table | Group-Spectrum
        predictions = $spectra | Invoke-SpectrumClassifier -Model $model
        spectra     = $spectra
    }

    function Open-File([string] $Path) {
        $null = Read-Console; $null = Read-Request
        $address = [uri]::new($Path, [UriKind]::Absolute).AbsoluteUri
        Open-Page $address
        Wait-Page 'document.documentElement.dataset.ready'
        $address
    }
}

AfterAll { Stop-Browser }

Describe 'A saved report' {
    It 'on <_> draws its figures, with no console error and no request' -ForEach 'validation', 'model', 'clustering', 'predictions', 'spectra' {
        $results[$_] | Export-SpectrumReport "$folder/$_.html"
        $address = Open-File "$folder/$_.html"

        $drawn = Invoke-PageScript 'return [...document.querySelectorAll("figure")].map(figure => !!figure.querySelector(".main-svg"))'
        $drawn | Select-Object -Unique | Should -Be $true
        Invoke-PageScript 'return document.body.innerText' | Should -Match ([regex]::Escape($hostile))
        Invoke-PageScript 'return !!(window.hacked || document.querySelector("img"))' | Should -BeFalse
        Read-Console | Should -BeNullOrEmpty
        Read-Request | Should -Be $address
    }

    It 'sorts a table by the column that is clicked' {
        $results.validation | Export-SpectrumReport "$folder/sorted.html"
        $null = Open-File "$folder/sorted.html"
        $column = 'const head = document.querySelector("th[aria-sort]"); return [...head.closest("table").tBodies[0].rows].map(row => +row.cells[head.cellIndex].textContent)'

        Invoke-Click 'th button' 'Mean score'
        $ascending = Invoke-PageScript $column
        $ascending[0] | Should -BeLessThan $ascending[-1]
        $ascending | Should -Be ($ascending | Sort-Object)
        Invoke-Click 'th button' 'Mean score'
        Invoke-PageScript $column | Should -Be ($ascending | Sort-Object -Descending)
    }

    It 'would be caught with an error or a request' {
        Set-Content -LiteralPath "$folder/faulty.html" '<html data-ready="true"><img src="missing.png"><script>console.error("on purpose")</script>'
        $null = Open-File "$folder/faulty.html"
        "$(Read-Console)" | Should -Match 'on purpose'
        "$(Read-Request)" | Should -Match 'missing.png'
    }
}
