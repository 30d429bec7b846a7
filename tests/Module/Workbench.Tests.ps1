# The server behind Show-Spectrum. The page itself is tested in tests/Browser.
BeforeAll {
    Import-Module "$PSScriptRoot/WorkbenchTools.psm1"
    $spectra = New-SimulatedSpectrum -SampleCount 3 -ReplicateCount 2 -PointCount 3000

    # Sends what the page would, but for the given changes, and returns the open connection. A null header is left out.
    function Open-Request([string] $Target, [string] $Body, [hashtable] $Header = @{}, [string] $Root = $workbench.Address.AbsolutePath) {
        $headers = @{ Host = $workbench.Address.Authority; Origin = "http://$($workbench.Address.Authority)"; 'Content-Length' = [Text.Encoding]::UTF8.GetByteCount($Body) }
        $Header.GetEnumerator() | ForEach-Object { $headers[$_.Key] = $_.Value }
        $lines = $headers.GetEnumerator() | Where-Object { $null -ne $_.Value } | ForEach-Object { "$($_.Key): $($_.Value)`r`n" }
        $client = [Net.Sockets.TcpClient]::new($workbench.Address.Host, $workbench.Address.Port)
        $client.ReceiveTimeout = 90000
        $client.GetStream().Write([Text.Encoding]::UTF8.GetBytes("$($Body ? 'POST' : 'GET') $Root$Target HTTP/1.1`r`n$(-join $lines)`r`n$Body"))
        $client
    }

    function Send-Request {
        $client = Open-Request @args
        $head, $content = [IO.StreamReader]::new($client.GetStream()).ReadToEnd() -split "`r`n`r`n", 2
        $client.Dispose()
        [pscustomobject]@{ Status = [int] $head.Split(' ')[1]; Head = $head; Content = $content }
    }

    function Format-Draft([hashtable[]] $Step = @(), [hashtable] $More = @{}) {
        $steps = @($Step | ForEach-Object { $_.ContainsKey('values') ? $_ : $_ + @{ values = @{} } })
        @{ steps = $steps } + $More | ConvertTo-Json -Depth 5
    }

    function Send-Draft([string] $Target) { (Send-Request $Target (Format-Draft @args)).Content | ConvertFrom-Json }

    function Get-Listener {
        [Net.NetworkInformation.IPGlobalProperties]::GetIPGlobalProperties().GetActiveTcpListeners() | Where-Object Port -EQ $workbench.Address.Port
    }
}

Describe 'A running workbench' {
    BeforeAll {
        $workbench = Start-Workbench $spectra
        $setup = (Send-Request setup).Content | ConvertFrom-Json
    }

    AfterAll { Stop-Workbench $workbench }

    It 'listens on the loopback address only' {
        "$((Get-Listener).Address)" | Should -Be '127.0.0.1'
    }

    It 'serves its page under a policy that allows no other source' {
        $page = Send-Request '' -Header @{ Origin = $null }
        $page.Content | Should -Match '<title>MsTools workbench'
        $page.Head | Should -Match "Content-Security-Policy: default-src 'none'; script-src 'self';.*frame-ancestors 'none'"
    }

    It 'needs the whole token for <_>' -ForEach '', 'main.js', 'setup', 'connections' {
        $token = $workbench.Address.AbsolutePath.Trim('/')
        $token | Should -Match '^[0-9a-f]{32}$'
        foreach ($root in '/', "/$('0' * 32)/", "/$($token.Substring(0, 31))/", "/${token}0/") {
            (Send-Request $_ -Root $root).Status | Should -Be 403
        }
    }

    It 'answers only to its own Host' {
        $port = $workbench.Address.Port
        foreach ($name in $null, "other.invalid:$port", '127.0.0.1', "127.0.0.1:$port.other.invalid", "127.0.0.1:$port`r`nHost: other.invalid") {
            (Send-Request setup -Header @{ Host = $name; Origin = $null }).Status | Should -Be 403
        }
        (Send-Request setup -Header @{ Host = "localhost:$port"; Origin = $null }).Status | Should -Be 200
    }

    It 'obeys only its own Origin' {
        foreach ($origin in $null, 'null', 'http://other.invalid', 'http://127.0.0.1', "https://$($workbench.Address.Authority)") {
            (Send-Request done (Format-Draft) -Header @{ Origin = $origin }).Status | Should -Be 403
        }
        (Send-Request setup -Header @{ Origin = 'http://other.invalid' }).Status | Should -Be 403
        (Send-Request preview (Format-Draft)).Status | Should -Be 200
    }

    It 'limits the size of a request' {
        (Send-Request preview (Format-Draft).PadRight(1MB)).Status | Should -Be 200
        (Send-Request preview (Format-Draft).PadRight(1MB + 1)).Status | Should -Be 413
        (Send-Request preview '{' -Header @{ 'Content-Length' = 1TB }).Status | Should -Be 413
        (Send-Request preview '{' -Header @{ 'Content-Length' = -1 }).Status | Should -Be 400
        (Send-Request preview '{' -Header @{ 'Content-Length' = $null; 'Transfer-Encoding' = 'chunked' }).Status | Should -Be 411
        (Send-Request setup -Header @{ Cookie = 'x' * 70KB }).Status | Should -Be 431
    }

    It 'reads no path that a request names' {
        $file = "$TestDrive/private.js"
        Get-SpectrumRecipe Satten | Export-SpectrumRecipe $file
        $climbing = "$('../' * 12)$($file.TrimStart('/'))"
        foreach ($target in $file, $climbing, [uri]::EscapeDataString($climbing), "main.js?$file", '../MsTools.psd1') {
            (Send-Request $target).Status | Should -Be 404
        }
        (Send-Draft preview @{ form = $file }).notes[0].error | Should -BeLike 'The workbench has no form for*'
    }

    It 'refuses settings that make no sense, and goes on' {
        $drafts = 'null', '{', '{}', '{"steps":[null]}', '{"steps":[{"form":"Binning","values":null}]}', '{"steps":[],"shown":[12]}',
        '{"steps":[],"shown":[]}', '{"steps":[],"selected":0}', '{"steps":[],"zoom":[2,1]}'
        $drafts | ForEach-Object { (Send-Request preview $_).Status | Should -Be 400 -Because $_ }
        (Send-Draft preview).pipeline | Should -Be '$spectra'
    }

    It 'gives each form the defaults of its cmdlet' {
        $forms = @($setup.forms.steps | Where-Object command) + $setup.forms.learners + $setup.forms.clusterings
        $differences = foreach ($form in $forms) {
            $cmdlet = [Activator]::CreateInstance((Get-Command $form.command.Split(' ')[0]).ImplementingType)
            $form.fields | Where-Object { $null -ne $_.default -and $null -ne $cmdlet.($_.name) -and $form.command -notmatch "-$($_.name)\b" } |
                Where-Object { "$($cmdlet.($_.name))" -ne $_.default } | ForEach-Object { "$($form.command) -$($_.name)" }
        }
        $differences | Should -BeNullOrEmpty
    }

    It 'has a form, with help, for each cmdlet that is a step or a learner' {
        $forms = @($setup.forms.steps | Where-Object command) + $setup.forms.learners
        $cmdlets = Get-Command -Module MsTools | Where-Object {
            $_.Name -ne 'Invoke-SpectrumStep' -and $_.ImplementingType.BaseType.Name -match '^(Step|Method|Learner)Command'
        }
        $cmdlets.Count | Should -BeGreaterThan 12
        $cmdlets.Name | Where-Object { $_ -notin ($forms.command -replace ' .*') } | Should -BeNullOrEmpty
        $forms.fields | Where-Object { -not $_.help } | Should -BeNullOrEmpty
    }

    It 'exports, for each field of each step, a pipeline that runs and that matches the recipe file' {
        $examples = @{ number = '7', '0.5'; tolerance = , '0.3%'; switch = , 'true'; text = , 'Class'; list = '3000, 6000', '3000' }
        $needed = @{ Maximum = '15000'; Width = '3'; Target = '10'; Step = '5, 9'; Boundary = '100'; Standard = '3000 6000 9000 12000'; Reference = '3000 6000 9000 12000' }
        $checked = foreach ($form in $setup.forms.steps | Where-Object command) {
            foreach ($field in $form.fields) {
                foreach ($text in $field.choices ?? $examples[$field.control]) {
                    $values = $needed.Clone()
                    $values[$field.name] = $text
                    $answer = Send-Draft preview @{ form = $form.name; values = $values }
                    if (-not $answer.objection) {
                        # A step checks its parameters even without input. A table needs some.
                        $source = $form.name -eq 'PeakClasses' ? '$spectra | Find-SpectrumPeak' : '@()'
                        $null = & ([scriptblock]::Create($answer.pipeline.Replace('$spectra', $source)))
                        Set-Content -LiteralPath "$TestDrive/one.json" $answer.recipeFile
                        "`$spectra | $(Import-SpectrumRecipe "$TestDrive/one.json")" | Should -Be ($answer.pipeline -replace '\s+', ' ')
                        "$($form.name) $($field.name)"
                    }
                }
            }
        }
        $fields = foreach ($form in $setup.forms.steps | Where-Object command) { $form.fields | ForEach-Object { "$($form.name) $($_.name)" } }
        $checked | Select-Object -Unique | Should -Be $fields
    }

    It 'refuses what the pipeline would: <Message>' -ForEach @(
        @{ Steps = @{ form = 'RangeLimit' }; Message = 'No range is given' }
        @{ Steps = @{ form = 'Binning' }; Message = '-Width has no value' }
        @{ Steps = @{ form = 'NoiseThreshold'; values = @{ Sigma = '2,5' } }; Message = 'such as 2.5' }
        @{ Steps = @{ form = 'ValleyPeaks'; values = @{ HalfWindow = '3'; Tolerance = '1Da' } }; Message = 'the same thing' }
        @{ Steps = @{ form = 'PeakClasses' }, @{ form = 'Transformation' }; Message = 'Move it to the end' }
    ) {
        $answer = Send-Draft fit $Steps
        $answer.notes[0].error | Should -Match $Message
        $answer.objection | Should -BeLike 'Step 1 *'
    }

    It 'shows each built-in recipe as it is' {
        foreach ($recipe in $setup.recipes) {
            $answer = (Send-Request fit (@{ steps = $recipe.steps } | ConvertTo-Json -Depth 5)).Content | ConvertFrom-Json
            $answer.pipeline -replace '\s+', ' ' | Should -Be "`$spectra | $((Get-SpectrumRecipe $recipe.name).Recipe)"
            $answer.notes.error | Where-Object { $_ } | Should -BeNullOrEmpty
        }
    }

    It 'shows a replicate as its merged sample, and fits anew when an earlier step changes' {
        foreach ($method in 'Sqrt', 'Log') {
            $steps = @{ form = 'Transformation'; values = @{ Method = $method } }, @{ form = 'ReplicateMerge' }, @{ form = 'ValleyPeaks' }
            (Send-Draft preview $steps).awaitsFit | Should -BeTrue
            $dots = (Send-Draft fit $steps @{ shown = @(5) }).figure.panels[-1].marks[1].y
            $expected = ($spectra | ConvertTo-TransformedSpectrum $method | Merge-Spectrum | Find-SpectrumPeak)[2].Peaks.Intensity
            $dots.data.Replace('-', '+') | Should -BeExactly ([Convert]::ToBase64String([byte[]] ($expected | ForEach-Object { [BitConverter]::GetBytes($_) })))
            (Send-Draft preview $steps).awaitsFit | Should -BeFalse
        }
    }

    It 'keeps its port and its token from a second workbench' {
        { $spectra | Show-Spectrum -NoBrowser -Port $workbench.Address.Port } | Should -Throw '*Give another -Port*'
        $null = $spectra | Show-Spectrum -NoBrowser -IdleSeconds 0 -InformationVariable printed 6>$null
        "$printed" | Should -Match 'http://127.0.0.1:\d+/[0-9a-f]{32}/'
        "$printed" | Should -Not -Match $workbench.Address.AbsolutePath
    }
}

Describe 'The end of a workbench' {
    BeforeAll {
        # Returns the connection that waits for the result, once the work has begun.
        function Start-LongValidation([hashtable] $Step) {
            $script:progress = [IO.StreamReader]::new((Open-Request connections).GetStream())
            $long = @{ learner = @{ form = 'Forest'; values = @{} }; scheme = @{ form = 'RandomSplits'; values = @{ Split = '100000' } } }
            Open-Request validation (Format-Draft $Step $long)
            $null = Wait-Until { $progress.ReadLine() -like 'data:*' }
        }
    }

    AfterEach { Stop-Workbench $workbench }

    It 'comes with Ctrl+C, even while <Name> is at work, and frees the port' -ForEach @(
        @{ Name = 'a learner'; Steps = @{ form = 'Transformation' } }
        @{ Name = 'a plug-in'; Steps = @{ form = 'Endless' } }
    ) {
        $workbench = Start-Workbench $spectra -Prepare @'
class Endless : MsTools.ISpectrumStep { [MsTools.Spectrum] Apply([MsTools.Spectrum] $spectrum) { Start-Sleep 1000; return $spectrum } }
Register-SpectrumStep -Type ([Endless])
'@
        $waiting = Start-LongValidation $Steps
        Stop-Workbench $workbench
        $workbench.Shell.InvocationStateInfo.State | Should -Be Stopped
        Get-Listener | Should -BeNullOrEmpty
        $waiting.GetStream().ReadByte() | Should -Be -1
    }

    It 'is not held up by work that the page has given up' {
        # With a plug-in, the validation takes the one thread that could answer the next request.
        $workbench = Start-Workbench $spectra -Prepare @'
class Same : MsTools.ISpectrumStep { [MsTools.Spectrum] Apply([MsTools.Spectrum] $spectrum) { return $spectrum } }
Register-SpectrumStep -Type ([Same])
'@
        $waiting = Start-LongValidation @{ form = 'Same' }
        $waiting.Dispose()
        (Send-Draft preview).pipeline | Should -Be '$spectra'
    }

    It 'returns the earlier steps too, and warns of one that cannot be made' {
        $workbench = Start-Workbench ($spectra | ConvertTo-TransformedSpectrum)
        $null = Send-Draft done (@{ form = 'Binning'; values = @{ Width = 'three' } }, @{ form = 'SnipBaseline' }, @{ form = 'ValleyPeaks'; isOn = $false })
        "$(Receive-Workbench $workbench)" | Should -Be 'ConvertTo-TransformedSpectrum | Remove-SpectrumBaseline'
        "$($workbench.Shell.Streams.Warning)" | Should -BeLike "Step 1, 'Binning' with @{'Width' = 'three'}, is not in the recipe*"
        Get-Listener | Should -BeNullOrEmpty
    }
}

Describe 'Show-Spectrum' {
    It 'does not repeat the steps of its recipe that the spectra have had' {
        "$($spectra | ConvertTo-StandardizedSpectrum | Show-Spectrum Satten -NoBrowser -IdleSeconds 0 6>$null)" | Should -Be "$((Get-SpectrumRecipe Satten).Recipe)"
    }

    It 'warns that spectra of different pasts have no whole recipe' {
        $recipe = $spectra[0], ($spectra[0] | Remove-SpectrumBaseline) | Show-Spectrum -NoBrowser -IdleSeconds 0 -WarningVariable warnings 3>$null 6>$null
        $recipe.Steps | Should -BeNullOrEmpty
        "$warnings" | Should -Match 'different steps'
    }

    It 'says so if no spectrum arrives' {
        { @() | Show-Spectrum -NoBrowser } | Should -Throw 'No spectrum arrived*'
    }
}
