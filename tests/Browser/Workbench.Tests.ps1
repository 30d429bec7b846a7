BeforeAll {
    Import-Module "$PSScriptRoot/Browser.psm1"
    Start-Browser
    $spectra = New-SimulatedSpectrum -SampleCount 6 -ClassPeakCount 5 -PointCount 8000

    # Runs what the page gives to copy. It finds $spectra in the scope of the test.
    function Invoke-Copied([string] $Button) {
        Invoke-Click $Button
        Wait-Page "document.querySelector('$Button').textContent === 'Copied'"
        & ([scriptblock]::Create((Get-ClipboardText)))
    }

    # What the last panel draws: first the curve, then the peaks.
    function Get-Drawn([int] $Trace) {
        Invoke-PageScript 'const { x, y } = [...document.querySelectorAll(".js-plotly-plot")].at(-1).data[arguments[0]]; return { x: [...x], y: [...y] }' $Trace
    }

    function Get-Value([string] $Name) { Invoke-PageScript "return document.querySelector('#steps [name=$Name]').value" }
}

AfterAll { Stop-Browser }

Describe 'The workbench' {
    AfterEach {
        $console, $requests = @(Read-Console), @(Read-Request)
        Open-Page about:blank
        Stop-Workbench $workbench
        $console | Should -BeNullOrEmpty
        $requests | Should -Contain "$($workbench.Address)setup"
        $requests | Where-Object { -not $_.StartsWith("$($workbench.Address)") -and $_ -ne 'about:blank' } | Should -BeNullOrEmpty
    }

    It 'draws, copies, saves and returns the same numbers for a recipe built by clicking' {
        $workbench = Open-Workbench $spectra
        Add-Step 'Limit the range' @{ Minimum = '2500' }
        Add-Step 'Remove the baseline' @{ HalfWindow = '60' } -Kind 'Top hat baseline'
        Add-Step Smooth @{ HalfWindow = '2' }
        Send-Key '#steps [name=HalfWindow]' "`u{E013}"
        Invoke-Click '#steps .open .up'
        Add-Step Quantize
        Invoke-Click '#steps .open .remove'
        Add-Step Standardize
        Invoke-Click '#steps .open .head input'
        Add-Step Normalize -Kind 'Quotient normalization'
        Add-Step 'Find peaks' @{ SignalToNoise = '7.5' }
        Send-Key '#spectra' "`u{E015}"
        Wait-Redraw

        $expected = $spectra | Limit-SpectrumRange -Minimum 2500 | ConvertTo-SmoothedSpectrum -HalfWindow 3 | Remove-SpectrumBaseline TopHat -HalfWindow 60 |
            ConvertTo-NormalizedSpectrum Pqn | Find-SpectrumPeak -SignalToNoise 7.5
        Get-PageText '#name' | Should -Be $spectra[1].Name
        $expected[1].Peaks.Count | Should -BeGreaterThan 10
        (Get-Drawn 1).x | Should -Be $expected[1].Peaks.Mz
        (Get-Drawn 1).y | Should -Be $expected[1].Peaks.Intensity

        $copied = Invoke-Copied '#copy'
        Invoke-Click '#save'
        $saved = $spectra | Invoke-SpectrumRecipe (Receive-Download recipe.json $TestDrive)
        Invoke-Click '#done'
        $returned = $spectra | Invoke-SpectrumRecipe (Receive-Workbench $workbench)
        foreach ($actual in $copied, $saved, $returned) {
            [Linq.Enumerable]::SequenceEqual([double[]] $actual.Intensity, [double[]] $expected.Intensity) | Should -BeTrue
            "$($actual.Peaks.Mz)" | Should -Be "$($expected.Peaks.Mz)"
        }
    }

    It 'shows every point under a zoom, and keeps the zoom when a step is added' {
        $workbench = Open-Workbench $spectra
        (Get-Drawn 0).x.Count | Should -BeLessThan 4000
        Invoke-Mouse '.js-plotly-plot' @(-100, 'down', -50, 0, 'up')
        $ranges = 'return [...document.querySelectorAll(".js-plotly-plot")].flatMap(plot => plot.layout.xaxis.range)'
        Wait-Page 'document.querySelector(".js-plotly-plot").layout.xaxis.range[0] > 5000'
        Wait-Redraw
        $from, $to = Invoke-PageScript $ranges
        $inView = { $_ -gt $from + 0.01 -and $_ -lt $to - 0.01 }
        (Get-Drawn 0).x.Where($inView).Count | Should -Be @($spectra[0].Mz).Where($inView).Count

        Add-Step Smooth
        Invoke-PageScript $ranges | Should -Be $from, $to, $from, $to
    }

    It 'shows the error of a step beside its form, and loses no setting, even on a reload' {
        $workbench = Open-Workbench $spectra
        Add-Step Smooth @{ HalfWindow = 'wide'; Order = '4' }
        Get-PageText '#steps li:nth-child(1) .error' | Should -Be "-HalfWindow is 'wide'. Give a whole number."
        Invoke-PageScript 'return document.querySelector("[aria-invalid=true]").name' | Should -Be HalfWindow
        Get-PageText '#done:disabled, #copy:disabled, #save:disabled' | Should -HaveCount 3

        Open-Page $workbench.Address
        Wait-Redraw
        (Get-Value HalfWindow), (Get-Value Order) | Should -Be 'wide', '4'
        Set-Field '#steps [name=HalfWindow]' '6'
        Add-Step 'Group peaks' @{ Tolerance = '0.2%' }
        Get-PageText '#steps li:nth-child(2) .error' | Should -Match 'peaks have not been found'
        Add-Step 'Find peaks'
        Get-PageText '.error' | Should -BeNullOrEmpty

        Invoke-Click '#built-in option' Satten
        Wait-Redraw
        Get-PageText '#pipeline' | Should -Match 'Remove-SpectrumNoise'
        Invoke-Click '#undo'
        Wait-Redraw
        (Get-PageText '#pipeline') -replace '\s+', ' ' |
            Should -Be "`$spectra | ConvertTo-SmoothedSpectrum -HalfWindow 6 -Order 4 | Find-SpectrumPeak | Group-PeakClass -Tolerance '0.2%'"
    }

    It 'runs a plug-in written in PowerShell, and keeps hostile names as text' {
        $hostile = "<img src=x onerror=`"window.hacked=1`"></script>'; Remove-Item x; `u{2019}; `$(throw)"
        $spectra = $spectra | ForEach-Object { New-Spectrum -Mz $_.Mz -Intensity $_.Intensity -Name "$hostile $($_.Name)" -Class "$hostile $($_.Class)" }
        $workbench = Open-Workbench $spectra -Prepare (@'
class Tagger : MsTools.ISpectrumStep {
    [string] $Tag = 'none'
    [int] $Times = 1
    [MsTools.Spectrum] Apply([MsTools.Spectrum] $spectrum) {
        if ($this.Times -lt 0) { throw "<b>$($this.Tag)</b>" }
        return $spectrum.WithMetadata('tag', $this.Tag * $this.Times)
    }
}
Register-SpectrumStep 'NAME' ([Tagger])
'@.Replace('NAME', [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($hostile)))

        Add-Step $hostile @{ Tag = $hostile; Times = '-1' }
        Get-PageText '#steps .error' | Should -BeExactly "The step '$hostile' failed: <b>$hostile</b>"
        Set-Field '#steps [name=Times]' '2'
        Invoke-Click '#spectra option[value="7"]'
        Wait-Redraw
        Get-PageText '#name' | Should -BeExactly $spectra[0].Name
        Get-PageText '#figure .legend button' | Should -HaveCount 2

        Invoke-Analysis clustering
        Invoke-PageScript 'return document.querySelector("#clustering iframe").contentDocument.body.innerText' | Should -Match ([regex]::Escape($hostile))
        Invoke-PageScript 'return [window, ...Array.from(frames)].some(one => one.hacked || one.document.querySelector("img, b"))' | Should -BeFalse

        # The class belongs to the workbench's runspace, which must be free to run it.
        $pipeline = Get-PageText '#pipeline'
        Invoke-Click '#done'
        (Receive-Workbench $workbench).Steps[0].Parameters.Tag | Should -BeExactly $hostile
        $workbench.Shell.Commands.Clear()
        $tagged = $workbench.Shell.AddScript("param(`$spectra) $pipeline").AddArgument($spectra[0]).Invoke()
        $workbench.Shell.HadErrors | Should -BeFalse
        $tagged[0].Metadata.tag | Should -BeExactly ($hostile * 2)
    }

    It 'validates a learner, and gives the commands, and after a reload still the report and the model' {
        $spectra = New-SimulatedSpectrum -SampleCount 9 -PointCount 4000 -EffectSize 1
        $workbench = Open-Workbench $spectra @{ Recipe = 'Reynes' }
        Invoke-Click '[aria-controls=validation]'
        Set-Field '#validation [name=Tree]' '0'
        Invoke-Analysis validation
        Get-PageText '#validation .error' | Should -BeLike '-Tree is 0.*'

        Set-Field '#validation [name=Tree]' '30'
        Set-Field '#validation [name=Fold]' '3'
        Invoke-Analysis validation
        $validation = Invoke-Copied '#validation .copy'
        $validation.Model.Command | Should -Be 'New-SpectrumForest -Tree 30'
        $lead = Invoke-PageScript 'return document.querySelector("#validation iframe").contentDocument.querySelector(".result").textContent'
        $lead | Should -BeLike "$($validation.Accuracy.ToString('0.#%', [cultureinfo]::InvariantCulture)) *3 folds*"

        Open-Page $workbench.Address
        Wait-Redraw
        Invoke-Click '[aria-controls=validation]'
        Wait-Page 'document.querySelector("#validation iframe").contentDocument.documentElement?.dataset.ready'
        Invoke-Click '#validation .model'
        $model = Import-SpectrumModel (Receive-Download model.json $TestDrive)
        ($spectra | Invoke-SpectrumClassifier -Model $model).Score | Should -Be ($spectra | Invoke-SpectrumClassifier -Model $validation.Model).Score
        Invoke-Click '#validation .report'
        Get-Content -LiteralPath (Receive-Download validation.html $TestDrive) -Raw | Should -Match ([regex]::Escape($lead))

        Get-PageText '#validation .stale' | Should -BeNullOrEmpty
        Invoke-Click '#steps .head input'
        Get-PageText '#validation .stale' | Should -Match 'changed'
    }

    It 'starts from a built-in recipe while a later step is open' {
        $workbench = Open-Workbench $spectra
        'Transform', 'Smooth', 'Remove the baseline', 'Normalize', 'Find peaks' | ForEach-Object { Add-Step $_ }
        Invoke-Click '#built-in option' Reynes
        "$(@(Invoke-Copied '#copy')[0].Recipe)" | Should -Be (Get-SpectrumRecipe Reynes).Recipe.ToString()
        Get-PageText '#notice' | Should -BeNullOrEmpty
    }

    It 'clusters as the command that it copies does, and keeps the report over a reload, in a narrow window too' {
        $workbench = Open-Workbench $spectra @{ Recipe = 'Reynes' }
        Invoke-Click '[aria-controls=clustering]'
        Set-Field '#clustering [name=Count]' '4'
        Invoke-Analysis clustering
        $report = 'document.querySelector("#clustering iframe").contentDocument'
        Open-Page $workbench.Address
        Wait-Redraw
        Invoke-Click '[aria-controls=clustering]'
        Wait-Page "$report.documentElement?.dataset.ready"
        Get-PageText '#clustering .stale' | Should -BeNullOrEmpty

        $sizes = Invoke-PageScript "return [...$report.querySelector('tbody').rows].map(row => +row.cells[1].textContent)"
        (Invoke-Copied '#clustering .copy').Prototypes.Size | Should -Be $sizes
        Set-PageWidth 960
        try { Invoke-PageScript 'return document.querySelector("#clustering iframe").clientWidth' | Should -BeGreaterThan 600 } finally { Set-PageWidth }
    }

    It 'says why a spectrum is flat, and keeps the end of a long name' {
        $flat = New-Spectrum -Mz $spectra[0].Mz -Intensity ([double[]]::new(8000)) -Name '0057c751-55bf-418d-a13d-dd54c1265918_D5_1'
        $workbench = Open-Workbench $flat, $spectra[0]
        Get-PageText '#remark' | Should -Be 'It holds no signal.'
        (Get-PageText '#spectra option')[0] | Should -Match '^0057.{1,13}_D5_1$'

        Invoke-Click '#spectra option[value="1"]'
        Wait-Redraw
        Get-PageText '#remark' | Should -Be "$($flat.Name): It holds no signal."
    }

    It 'fits a window of 390 pixels' {
        Set-PageWidth 390
        try {
            $workbench = Open-Workbench $spectra @{ Recipe = 'Reynes' }
            $widths = 'return [document.documentElement.scrollWidth, document.querySelector(arguments[0]).getBoundingClientRect().width]'
            $page, $plot = Invoke-PageScript $widths '.nsewdrag'
            Invoke-Analysis clustering
            $pageWithReport, $report = Invoke-PageScript $widths '#clustering iframe'
        } finally { Set-PageWidth }
        $page, $pageWithReport, $report | Should -Be 390, 390, 390
        $plot | Should -BeGreaterOrEqual 200
    }

    It 'hands over no recipe that stops every spectrum, and no masses with a decimal comma' {
        $workbench = Open-Workbench (New-SimulatedSpectrum -SampleCount 2 -Centroided) @{ Recipe = 'MaldiQuant' }
        Get-PageText '#objection' | Should -BeLike 'No spectrum comes through*Step 2*'
        Invoke-PageScript 'return ["#done", "#copy", "#save"].every(one => document.querySelector(one).disabled)' | Should -BeTrue
        Add-Step Align @{ Reference = '4336,2 6266,5' } -Kind 'Reference alignment'
        Get-PageText '#steps .open .error' | Should -BeLike '*decimals with a point*'
    }

    It 'shows what an automatic field chose, and counts on from it' {
        $workbench = Open-Workbench $spectra
        Add-Step 'Remove the baseline'
        $chosen = [int](Invoke-PageScript 'return document.querySelector("#steps [name=Iteration]").placeholder').Replace('automatic: ', '')
        ($spectra[0] | Remove-SpectrumBaseline -Iteration $chosen).Intensity.Equals(($spectra[0] | Remove-SpectrumBaseline).Intensity) | Should -BeTrue
        Send-Key '#steps [name=Iteration]' "`u{E013}"
        Get-Value Iteration | Should -Be ($chosen + 1)
    }

    It 'removes one step for a double click, and keeps the overlay through a search' {
        $workbench = Open-Workbench $spectra @{ Recipe = 'Reynes' }
        Invoke-Mouse '#steps .remove' 0, down, up, down, up
        Get-PageText '#steps .title' | Should -HaveCount 3

        Set-Field '#search' $spectra[7].Name
        Invoke-Click '#spectra option' $spectra[7].Name
        Wait-Redraw
        Get-PageText '#facts' | Should -BeLike '*with 1 other'
    }

    It 'does not let an older tab undo an edit' {
        $workbench = Open-Workbench $spectra
        $older = Open-Tab $workbench.Address
        Wait-Redraw
        Add-Step Standardize
        Switch-Tab $older
        Invoke-Click '#add button' Smooth
        Wait-Page 'document.querySelector("#notice")?.textContent.includes("another tab")'
        Wait-Page 'document.querySelector("#pipeline").textContent.includes("Standardized")'
        Invoke-Click '#done'
        "$(Receive-Workbench $workbench)" | Should -Be ConvertTo-StandardizedSpectrum

        # The browser logs the server's refusal.
        @(Read-Console) -notmatch '409|ERR_' | Should -BeNullOrEmpty
    }
}

Describe 'Leaving the workbench' {
    AfterEach { Stop-Workbench $workbench }

    It 'by closing the page returns the recipe' {
        $workbench = Open-Workbench $spectra
        Add-Step Standardize @{ HalfWindow = '200' }
        Close-Page
        "$(Receive-Workbench $workbench)" | Should -Be 'ConvertTo-StandardizedSpectrum -HalfWindow 200'
    }

    It 'by Ctrl+C leaves a page that says so, and can still save the recipe' {
        $workbench = Open-Workbench $spectra @{ Recipe = 'Satten' }
        Stop-Workbench $workbench
        Wait-Page 'document.querySelector("#notice").textContent.includes("does not answer")'
        Invoke-Click '#save'
        "$(Import-SpectrumRecipe (Receive-Download recipe.json $TestDrive))" | Should -Be "$((Get-SpectrumRecipe Satten).Recipe)"
    }
}
