BeforeAll {
    Import-Module "$PSScriptRoot/Browser.psm1"
    Start-Browser
    $folder = Get-BrowserFolder
    $WarningPreference = 'SilentlyContinue'
    $many = New-SimulatedSpectrum -Class (1..20).ForEach({ "Staphylococcus epidermidis $_" }) -SampleCount 6 -ClassPeakCount 3 -PointCount 1500 -Resolution 200
    $three = New-SimulatedSpectrum -Class a, b, c -SampleCount 4 -ClassPeakCount 6 -PointCount 4000 -Resolution 200 | Remove-SpectrumBaseline
    $validation = $many | Measure-SpectrumClassifier ($many | New-SpectrumDiscriminant) -Fold 2

    function Open-Figure([object[]] $Item, [string] $Kind) {
        $path = "$folder/$(New-Guid).html"
        $Kind ? ($Item | Export-SpectrumPlot $path -Kind $Kind) : ($Item | Export-SpectrumReport $path)
        Open-Page ([uri]::new($path, [UriKind]::Absolute).AbsoluteUri)
        Wait-Page 'document.documentElement.dataset.ready'
    }

    function Set-Zoom([string] $Axis, [double[]] $Range) {
        $null = Invoke-PageScript "return Plotly.relayout(document.querySelector('.js-plotly-plot'), { '${Axis}axis.range': arguments[0] })
            .then(() => new Promise(done => setTimeout(done, 200)))" (, $Range)
    }

    function Get-EachPlot([string] $Expression) { Invoke-PageScript "return [...document.querySelectorAll('.js-plotly-plot')].map(plot => $Expression)" }

    # The pairs of texts in a plot that cover each other.
    function Get-Overlap {
        Get-EachPlot '{
            const texts = [...plot.querySelectorAll(".xtick text, .ytick text, .annotation-text")].map(one => [one.textContent, one.getBoundingClientRect()]);
            const cover = (a, b) => a.left < b.right - 2 && b.left < a.right - 2 && a.top < b.bottom - 3 && b.top < a.bottom - 3;
            return texts.flatMap(([one, a], i) => texts.slice(0, i).filter(([, b]) => cover(a, b)).map(([other]) => `${one}/${other}`)).join(" ");
        }' | Where-Object { $_ }
    }
}

AfterAll { Stop-Browser }

Describe 'Zooming' {
    AfterEach { Read-Console | Should -BeNullOrEmpty }

    It 'keeps the class means on one scale' {
        Open-Figure $three ClassMean
        $before = Get-EachPlot 'String(plot.layout.yaxis.range)'
        Set-Zoom x 9000, 11000
        $after = @(Get-EachPlot 'String(plot.layout.yaxis.range)' | Select-Object -Unique)
        $after | Should -HaveCount 1
        $after | Should -Not -Be $before[0]
    }

    It 'brings out the names of a <_>' -ForEach 'Dendrogram', 'Gel' {
        Open-Figure ($_ -eq 'Gel' ? $many : ($many | Group-Spectrum -Count 4)) $_
        (Get-PageText '.ytick text') -match '-00\d$' | Should -BeNullOrEmpty
        Set-Zoom y -19.5, -9.5
        (Get-PageText '.ytick text') -match '-00\d$' | Should -HaveCount 10
    }

    It 'keeps numbers on the axes of a dendrogram and of a mirror' {
        Open-Figure ($many | Group-Spectrum -Count 4) Dendrogram
        Set-Zoom x 0.0011, 0.0019
        Get-PageText '.xtick text' | Should -Contain '0.0014'
        Open-Figure $three[0, 5] Mirror
        Set-Zoom y -35, -5
        Get-PageText '.ytick text' | Should -Contain '20'
    }
}

Describe 'Hiding a series' {
    It 'takes its labels from a mirror, and its band from the class means' {
        Open-Figure ($three[0, 5] | Find-SpectrumPeak) Mirror
        Get-EachPlot 'plot.layout.annotations.some(label => label.y > 0)' | Should -BeTrue
        Invoke-Click '.legend button'
        Wait-Page 'document.querySelector(".js-plotly-plot").layout.annotations.every(label => label.y < 0)'

        Open-Figure $three[0..7] ClassMean
        Invoke-Click '.legend button'
        Get-EachPlot 'plot.data.filter(trace => trace.visible).length' | Should -Be 2
    }
}

Describe 'A label' {
    It 'stands right over its own peak, or has a leader to it' {
        Open-Figure (New-SimulatedSpectrum -SampleCount 1 -PeakCount 150 | Select-Object -First 1 | Remove-SpectrumBaseline | Find-SpectrumPeak) Peak
        $moved = Get-EachPlot 'plot.layout.annotations.filter(label => Math.abs(label.xshift) > 1 || label.yshift > 10 || label.yshift < 0).length'
        $moved | Should -BeGreaterThan 0
        Get-EachPlot 'plot.data.at(-1).x.length / 3' | Should -Be $moved
    }
}

Describe 'At 390 pixels' {
    BeforeAll { Set-PageWidth 390 }
    AfterAll { Set-PageWidth }

    It '<Name> is readable, and a swipe scrolls it' -ForEach @(
        @{ Name = "a committee's report"; Open = { Open-Figure ($three | Find-SpectrumPeak | Group-PeakClass | New-StumpCommittee -Generation 20) } }
        @{ Name = 'a confusion matrix'; Open = { Open-Figure $validation ConfusionMatrix } }
        @{ Name = 'a gel'; Open = { Open-Figure $many[0..19] Gel } }
    ) {
        & $Open
        Get-Overlap | Should -BeNullOrEmpty
        Get-EachPlot 'plot.querySelector(".nsewdrag").getBoundingClientRect().width' | Should -BeGreaterOrEqual 150
        Get-EachPlot 'plot.layout.dragmode' | Select-Object -Unique | Should -BeFalse
        Invoke-PageScript 'return document.documentElement.scrollWidth' | Should -BeLessOrEqual 390
    }
}

Describe 'The report on markers' {
    It 'carries the warnings, the class sizes and the recipe, with each figure beside the mass that was tested' {
        $markers = $three | Set-SpectrumLabel -Sample { $_.Class } -Metadata @{ Spot = { $_.Name } } | Find-SpectrumBiomarker
        Open-Figure $markers
        "$(Get-PageText '.warnings li')" | Should -BeLike '*only repeatability*'
        Get-PageText '.facts dd' | Should -Be 4, 4, 4
        Get-PageText pre | Should -Be Remove-SpectrumBaseline
        $tested = $markers.FeatureMz.ForEach({ $_.ToString('0.0', [cultureinfo]::InvariantCulture) })
        Get-PageText 'td:first-child' | Should -Be $tested
        (Get-PageText h4)[0] | Should -BeLike "m/z $($tested[0]), AUC*"
    }
}

Describe 'The report of a run' {
    It 'prints a whole plate on two pages' {
        $library = $many | New-SpectrumLibrary
        $plate = 0..95 | ForEach-Object {
            $spectrum = $_ % 12 ? $many[$_] : (New-Spectrum -Mz $many[0].Mz -Intensity ([double[]]::new(1500)) -Name "blank $_")
            $spectrum.WithMetadata('Spot', "$('ABCDEFGH'[[Math]::Floor($_ / 12)])$($_ % 12 + 1)")
        }
        Open-Figure ($plate | Invoke-SpectrumClassifier $library)
        Get-PageText '.sheet tbody tr' | Should -HaveCount (8 + 96)
        Measure-PrintedPage | Should -Be 2
    }
}

Describe 'A report' {
    BeforeAll { Open-Figure $validation }

    It 'shows a short table whole, and says that a long one has more' {
        $clipped = 'return [...document.querySelectorAll(".table")].filter(one => one.scrollHeight > one.clientHeight + 1).map(one => one.nextElementSibling.textContent)'
        Invoke-PageScript $clipped | Should -Contain 'Show all 120 rows'
        @(Invoke-PageScript $clipped) -notlike 'Show all*' | Should -BeNullOrEmpty
        Invoke-Click '.more' 'Show all 120 rows'
        Invoke-PageScript $clipped | Should -Not -Contain 'Show all 120 rows'
    }

    It 'frames the diagonal, and saves a picture with its title, key and caption' {
        Invoke-PageScript 'return document.querySelector(".js-plotly-plot").data.some(trace => trace.line?.width === 1.5 && trace.x.length === 6 * 20 - 1)' | Should -BeTrue
        $null = Invoke-PageScript 'document.querySelector("[data-title=\"Save as a picture\"]").click()'
        $bytes = [IO.File]::ReadAllBytes((Receive-Download 'Confusion matrix.png' $TestDrive))
        $hasInk = Invoke-PageScript 'return createImageBitmap(new Blob([Uint8Array.from(atob(arguments[0]), one => one.charCodeAt(0))])).then(image => {
            const pen = new OffscreenCanvas(image.width, image.height).getContext("2d", { willReadFrequently: true });
            pen.drawImage(image, 0, 0);
            const figure = document.querySelector("figure");
            return ["h3", ".legend", ".panels", "figcaption"].map(part => {
                const box = figure.querySelector(part).getBoundingClientRect();
                const top = 3 * (12 + box.top - figure.getBoundingClientRect().top);
                return pen.getImageData(0, top, image.width, 3 * box.height).data.some(level => level < 128);
            });
        })' ([Convert]::ToBase64String($bytes))
        $hasInk | Should -Be $true, $true, $true, $true
        Read-Console | Should -BeNullOrEmpty
    }
}
