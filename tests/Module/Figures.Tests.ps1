BeforeAll {
    Import-Module "$PSScriptRoot/TestTools.psm1"
    $PSDefaultParameterValues = @{ '*:WarningAction' = 'SilentlyContinue' }

    # Every figure and report below shows these classes.
    $hostile = '</script><img src=x>'
    $raw = New-SimulatedSpectrum -Class $hostile, 'β-lactam', "'; Remove-Item x" -SampleCount 6 -ClassPeakCount 5 -PointCount 2500
    $flat = $raw | Remove-SpectrumBaseline
    $peaks = $flat | Find-SpectrumPeak
    $table = $peaks | Group-PeakClass
    $given = @{
        one        = $raw[0]
        two        = $raw[0, 7]
        five       = $raw[0..4]
        all        = $raw
        stages     = $raw[0], $flat[0]
        peaks      = $peaks[0]
        table      = $table
        segments   = $flat[0] | ConvertTo-SpectrumSegment
        committee  = $table | New-StumpCommittee -Generation 10
        forest     = $table | New-SpectrumForest -Tree 20
        q5         = $flat | New-SpectrumDiscriminant
        library    = $peaks | New-SpectrumLibrary
        biomarkers = $flat | Find-SpectrumBiomarker
        clustering = $flat | Group-Spectrum
        kmeans     = $flat | Group-Spectrum -Method KMeans -Count 3
    }
    foreach ($algorithm in 'Logistic', 'NearestNeighbor', 'Tree') {
        $given[$algorithm] = $table | New-SpectrumClassifier -Algorithm $algorithm
    }
    $given.validation = $raw | Measure-SpectrumClassifier -Model $given.q5 -Fold 3
    $given.predictions = $raw | Invoke-SpectrumClassifier -Model $given.forest
    $given.match = $raw[0] | Invoke-SpectrumClassifier -Model $given.library

    function Get-SvgText([string] $Path) {
        ([xml](Get-Content -LiteralPath $Path -Raw)).GetElementsByTagName('text').InnerText
    }

    # A page without its scripts and styles, and the figures that it holds.
    # The search is ordinal because Wine takes hours to search a page by the rules of a language.
    function Read-Page([string] $Path) {
        $page = Get-Content -LiteralPath $Path -Raw
        $body = $page.Substring(0, $page.IndexOf('<noscript>', [StringComparison]::Ordinal))
        @{
            Markup  = $body -replace '(?s)<(script|style).*?</\1>'
            Figures = @([regex]::Matches($body, '<script type="application/json">(.*?)</script>').ForEach({ $_.Groups[1].Value | ConvertFrom-Json }))
        }
    }
}

Describe 'Export-SpectrumPlot' {
    It 'draws <Of> <Kind> as "<Title>" in each format, with named axes' -ForEach @(
        @{ Of = 'two'; Kind = ''; Title = '2 spectra' }
        @{ Of = 'five'; Kind = ''; Title = '5 spectra' }
        @{ Of = 'all'; Kind = ''; Title = 'Gel view*' }
        @{ Of = 'table'; Kind = ''; Title = 'Gel view*' }
        @{ Of = 'stages'; Kind = ''; Title = '*img src*' }
        @{ Of = 'peaks'; Kind = ''; Title = 'Peaks of*' }
        @{ Of = 'all'; Kind = 'Overlay'; Title = '18 spectra' }
        @{ Of = 'all'; Kind = 'Stack'; Title = '18 spectra' }
        @{ Of = 'two'; Kind = 'Mirror'; Title = '*mirrored' }
        @{ Of = 'all'; Kind = 'ClassMean'; Title = 'Class means' }
        @{ Of = 'one'; Kind = 'QQ'; Title = 'Normal q-q plot*' }
        @{ Of = 'one'; Kind = 'KeptSignal'; Title = 'Signal kept*' }
        @{ Of = 'five'; Kind = 'ValleyDepth'; Title = 'Valley depths*' }
        @{ Of = 'segments'; Kind = ''; Title = '*(DSA)' }
        @{ Of = 'forest'; Kind = ''; Title = 'Feature importance' }
        @{ Of = 'q5'; Kind = ''; Title = 'Q5 projection' }
        @{ Of = 'q5'; Kind = 'Discriminant'; Title = 'Q5 discriminant' }
        @{ Of = 'committee'; Kind = ''; Title = 'Peaks of the committee' }
        @{ Of = 'committee'; Kind = 'Evolution'; Title = '*genetic algorithm' }
        @{ Of = 'library'; Kind = ''; Title = 'Library entries' }
        @{ Of = 'validation'; Kind = ''; Title = 'Confusion matrix' }
        @{ Of = 'validation'; Kind = 'Roc'; Title = 'ROC curve' }
        @{ Of = 'validation'; Kind = 'Threshold'; Title = 'Results by threshold' }
        @{ Of = 'validation'; Kind = 'SelectionFrequency'; Title = 'Selection frequency' }
        @{ Of = 'biomarkers'; Kind = ''; Title = 'Biomarkers' }
        @{ Of = 'biomarkers'; Kind = 'BoxPlot'; Title = 'Values of the biomarkers' }
        @{ Of = 'clustering'; Kind = ''; Title = 'Dendrogram' }
        @{ Of = 'kmeans'; Kind = ''; Title = 'Principal coordinates' }
        @{ Of = 'clustering'; Kind = 'Silhouette'; Title = '*number of clusters' }
        @{ Of = 'clustering'; Kind = 'Prototype'; Title = 'Cluster prototypes' }
        @{ Of = 'predictions'; Kind = ''; Title = 'Scores' }
        @{ Of = 'match'; Kind = ''; Title = 'Library match' }
    ) {
        $choice = $Kind ? @{ Kind = $Kind } : @{}
        $png = $given[$Of] | Export-SpectrumPlot TestDrive:/figure.png @choice -Dpi 48 -Force -PassThru
        $svg, $pdf, $html = foreach ($extension in 'svg', 'pdf', 'html') {
            $given[$Of] | Export-SpectrumPlot "TestDrive:/figure.$extension" @choice -Force -PassThru
        }

        $figure, $more = (Read-Page $html).Figures
        $more | Should -BeNullOrEmpty
        $figure.title | Should -BeLike $Title
        $texts = Get-SvgText $svg
        $figure.title, $figure.panels[-1].x.title, $figure.panels[-1].y.title | Where-Object { -not $_ -or $_ -notin $texts } | Should -HaveCount 0
        (Get-Content -LiteralPath $svg -Raw) -cmatch '<img|</script|NaN' | Should -BeFalse
        Get-Content -LiteralPath $pdf -TotalCount 1 | Should -Be '%PDF-1.4'
        Get-Content -LiteralPath $png -TotalCount 1 | Should -BeLike '?PNG'
    }

    It 'shows the counts of the confusion matrix under the names of the classes' {
        $texts = Get-SvgText ($given.validation | Export-SpectrumPlot TestDrive:/confusion.svg -PassThru)

        $texts -match '^\d+$' | Sort-Object | Should -Be ($given.validation.ConfusionMatrix.Rows.ForEach({ $_.Predicted.Values }).ForEach([string]) | Sort-Object)
        $texts | Should -Contain $hostile
        $texts | Should -Contain 'β-lactam'
    }

    It 'takes a range, a number of labels, a size and a title' {
        $file = $peaks[0] | Export-SpectrumPlot TestDrive:/part.svg -Minimum 4000 -Maximum 9000 -Top 1 -Width 500 -Title Mine -PassThru

        $highest = $peaks[0].Peaks | Where-Object { $_.Mz -gt 4000 -and $_.Mz -lt 9000 } | Sort-Object Intensity -Bottom 1
        $texts = Get-SvgText $file
        $texts[0] | Should -Be Mine
        $texts -match '^\d{4,}\.\d$' | Should -Be $highest.Mz.ToString('F1', [cultureinfo]::InvariantCulture)
        ([xml](Get-Content -LiteralPath $file -Raw)).svg.width | Should -Be 500
    }

    It 'warns of letters that PDF lacks' {
        $raw[0] | Export-SpectrumPlot TestDrive:/letters.pdf -Title 'β 😀' -WarningVariable warnings

        "$warnings" | Should -BeLike "*lack '😀', so*"
    }

    It 'refuses <Case>, and writes nothing' -ForEach @(
        @{ Case = 'another format'; Message = '*.svg, .pdf or .html*'; Run = { $raw | Export-SpectrumPlot TestDrive:/no/a.gif } }
        @{ Case = 'a resolution for PDF'; Message = '*-Dpi*'; Run = { $raw | Export-SpectrumPlot TestDrive:/no/a.pdf -Dpi 600 } }
        @{ Case = 'an empty pipeline'; Message = 'Nothing arrived*'; Run = { @() | Export-SpectrumPlot TestDrive:/no/a.svg } }
        @{ Case = 'a text'; Message = '*no figure of 1 String*'; Run = { 'a.csv' | Export-SpectrumPlot TestDrive:/no/a.svg } }
        @{ Case = 'a kind of other objects'; Message = '*Choose from Importance.'; Run = { $given.forest | Export-SpectrumPlot TestDrive:/no/a.svg -Kind Roc } }
        @{ Case = 'a mirror of three classes'; Message = '*two classes*'; Run = { $raw | Export-SpectrumPlot TestDrive:/no/a.svg -Kind Mirror } }
        @{ Case = 'a range without points'; Message = '*Widen -Minimum*'; Run = { $raw[0] | Export-SpectrumPlot TestDrive:/no/a.svg -Minimum 1e6 } }
        @{ Case = 'a range without m/z'; Message = '*takes no -Minimum*'; Run = { $given.validation | Export-SpectrumPlot TestDrive:/no/a.svg -Minimum 1 } }
        @{ Case = 'a tree of k-means'; Message = '*has no tree*'; Run = { $given.kmeans | Export-SpectrumPlot TestDrive:/no/a.svg -Kind Dendrogram } }
    ) {
        $Run | Should -Throw $Message
        'TestDrive:/no' | Should -Not -Exist
    }

    It 'replaces a file only with -Force, and writes none under -WhatIf' {
        Set-Content TestDrive:/taken.svg mine

        { $raw[0] | Export-SpectrumPlot TestDrive:/taken.svg } | Should -Throw '*-Force*'
        $raw[0] | Export-SpectrumPlot TestDrive:/taken.svg -Force -WhatIf

        Get-Content TestDrive:/taken.svg | Should -Be mine
    }
}

Describe 'Export-SpectrumReport' {
    It 'reports on <Of>: result, figures, tables, versions, and names as text' -ForEach @(
        @{ Of = 'validation'; Result = 'of the predictions were correct'; Figures = 4; Recipe = 'New-SpectrumDiscriminant' }
        @{ Of = 'committee'; Result = 'A stump committee for 3 classes'; Figures = 3; Recipe = 'New-StumpCommittee' }
        @{ Of = 'forest'; Result = 'A random forest'; Figures = 1; Recipe = 'New-SpectrumForest' }
        @{ Of = 'q5'; Result = 'A Q5 discriminant'; Figures = 3; Recipe = 'New-SpectrumDiscriminant' }
        @{ Of = 'library'; Result = 'A library'; Figures = 1; Recipe = 'New-SpectrumLibrary' }
        @{ Of = 'Logistic'; Result = 'A linear classifier'; Figures = 1; Recipe = 'New-SpectrumClassifier' }
        @{ Of = 'NearestNeighbor'; Result = 'A nearest-neighbour'; Figures = 0; Recipe = 'New-SpectrumClassifier' }
        @{ Of = 'Tree'; Result = 'A classification tree'; Figures = 1; Recipe = 'New-SpectrumClassifier' }
        @{ Of = 'clustering'; Result = '18 spectra in'; Figures = 4; Recipe = 'Remove-SpectrumBaseline' }
        @{ Of = 'predictions'; Result = 'of 18 spectra got a class'; Figures = 1; Recipe = '' }
        @{ Of = 'all'; Result = '18 spectra of 3 classes'; Figures = 2; Recipe = '' }
        @{ Of = 'biomarkers'; Result = 'with an AUC of up to'; Figures = 2; Recipe = '' }
    ) {
        $page = Read-Page ($given[$Of] | Export-SpectrumReport TestDrive:/report.html -Force -PassThru)

        $page.Markup | Should -Match "(?s)$Result.*<h2>Tables.*$Recipe.*<h2>Versions.*MsTools \d.*PowerShell $($PSVersionTable.PSVersion)"
        $page.Figures | Should -HaveCount $Figures
        $page.Markup | Should -Not -Match '<img|</script|https?:'
        $page.Markup | Should -Match '&lt;/script&gt;&lt;img src=x&gt;'
    }

    It 'warns of unclassified spectra before the figures, and records the model that is piped in with them' {
        $empty = New-Spectrum -Mz $raw[0].Mz -Intensity ([double[]]::new($raw[0].PointCount)) -Name 'empty spot'
        $predictions = $raw[0], $empty | Invoke-SpectrumClassifier -Model $given.forest

        $page = Read-Page ($predictions, $given.forest | Export-SpectrumReport TestDrive:/day.html -Title '<Plate 7>' -PassThru)

        $page.Markup | Should -Match '(?s)<h1>&lt;Plate 7&gt;.*1 of 2 spectra.*Warnings.*empty spot.*<h2>Figures.*New-SpectrumForest'
        [Net.WebUtility]::HtmlDecode($page.Markup).Contains($predictions[1].Reason) | Should -BeTrue
    }

    It 'refuses another format, and what is no result' {
        { $given.q5 | Export-SpectrumReport TestDrive:/report.pdf } | Should -Throw '*End the name in .html*'
        { 5 | Export-SpectrumReport TestDrive:/five.html } | Should -Throw '*no report on*Int32*'
    }

    It 'stays under 10 MB with every result on all 253 ovarian spectra' -Skip:(-not $env:MSTOOLS_SHARED) {
        $ovarian = Import-Spectrum (Get-SharedPath data/ovarian-8-7-02) -ClassFromFolder
        $model = $ovarian | New-SpectrumDiscriminant
        $results = ($ovarian | Measure-SpectrumClassifier -Model $model -Fold 5), $model, ($ovarian | Group-Spectrum -Count 4),
        ($ovarian | Invoke-SpectrumClassifier -Model $model), $ovarian

        $file = $results | Export-SpectrumReport TestDrive:/ovarian.html -PassThru

        (Read-Page $file).Figures.title | Should -Contain 'Gel view of 253 spectra'
        $file.Length | Should -BeLessThan 10e6
    }
}
