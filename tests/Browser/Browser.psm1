# Drives one headless Chromium as a user would, through the W3C WebDriver protocol.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

Import-Module "$PSScriptRoot/Chromium.psm1"
Import-Module "$PSScriptRoot/../Module/WorkbenchTools.psm1" -Global

$elementKey = 'element-6066-11e4-a52e-4f735466cecf'
$client = [Net.Http.HttpClient]::new([Net.Http.SocketsHttpHandler]@{ UseProxy = $false })
$driver = $session = $folder = $null

function Invoke-Driver([string] $Path, [hashtable] $Body, [string] $Method = ($null -eq $Body ? 'GET' : 'POST')) {
    $request = [Net.Http.HttpRequestMessage]::new($Method, "$session/$Path".TrimEnd('/'))
    if ($null -ne $Body) {
        $request.Content = [Net.Http.StringContent]::new(($Body | ConvertTo-Json -Depth 10))
    }
    $response = $client.Send($request)
    $value = ($response.Content.ReadAsStringAsync().Result | ConvertFrom-Json -AsHashtable).value
    if (-not $response.IsSuccessStatusCode) {
        throw "The browser refused '$Path' $($Body | ConvertTo-Json -Depth 10 -Compress): $($value.message)"
    }
    $value
}

function Start-Browser([int] $Width = 1400, [int] $Height = 900) {
    $script:folder = (New-Item -ItemType Directory -Path (Join-Path $PSScriptRoot '..' '..' 'artifacts' "browser-$(New-Guid)") -Force).FullName
    $script:driver = [Diagnostics.Process]::Start([Diagnostics.ProcessStartInfo]@{ FileName = Get-ChromeDriver; Arguments = '--port=0'; RedirectStandardOutput = $true })
    while (($line = $driver.StandardOutput.ReadLine()) -notmatch 'successfully on port (\d+)') {
        if ($null -eq $line) { throw 'chromedriver did not start. Check that its version is that of the browser.' }
    }
    $script:session = "http://127.0.0.1:$($Matches[1])/session"

    # The browser can reach no other host, but logs each attempt. Its sandbox does not start for root.
    $arguments = '--headless', '--disable-gpu', '--disable-lcd-text', '--disable-dev-shm-usage', '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'
    $arguments += @(if ([Environment]::IsPrivilegedProcess) { '--no-sandbox' })
    $wanted = @{
        'goog:chromeOptions' = @{ args = $arguments; prefs = @{ 'download.default_directory' = $folder } }
        'goog:loggingPrefs'  = @{ browser = 'WARNING'; performance = 'INFO' }
        timeouts             = @{ implicit = 30000; script = 90000 }
    }
    $script:session += '/' + (Invoke-Driver '' @{ capabilities = @{ alwaysMatch = $wanted } }).sessionId
    $frame = Invoke-PageScript 'return [outerWidth - innerWidth, outerHeight - innerHeight]'
    $null = Invoke-Driver window/rect @{ width = $Width + $frame[0]; height = $Height + $frame[1] }
}

# Shows the page as a phone or a window of this width would. Without a width it is the window's own again.
function Set-PageWidth([int] $Width) {
    $metrics = @{ width = $Width; height = 800; deviceScaleFactor = 1; mobile = $Width -lt 600 }
    $command = $Width ? @{ cmd = 'Emulation.setDeviceMetricsOverride'; params = $metrics } : @{ cmd = 'Emulation.clearDeviceMetricsOverride'; params = @{} }
    $null = Invoke-Driver goog/cdp/execute $command
}

# Opens a further tab and goes there. It returns the tab that was left, for Switch-Tab.
function Open-Tab([string] $Address) {
    Invoke-Driver window
    Switch-Tab (Invoke-Driver window/new @{ type = 'tab' }).handle
    Open-Page $Address
}

function Switch-Tab([string] $Handle) { $null = Invoke-Driver window @{ handle = $Handle } }

function Stop-Browser {
    if ($driver) {
        try { $null = Invoke-Driver '' -Method DELETE } finally { $driver.Kill($true) }
        Remove-Item -LiteralPath $folder -Recurse
        $script:driver = $null
    }
}

# Where the browser saves and can open files. Installed as a snap, it cannot see the system's temporary folder.
function Get-BrowserFolder { $folder }

function Open-Page([string] $Address) { $null = Invoke-Driver url @{ url = $Address } }

# Closes the tab, and goes on in an empty one.
function Close-Page {
    $next = Invoke-Driver window/new @{ type = 'tab' }
    $null = Invoke-Driver window -Method DELETE
    $null = Invoke-Driver window @{ handle = $next.handle }
}

# The script is the body of a function. A promise that it returns is awaited.
function Invoke-PageScript([string] $Script, [object[]] $Argument = @()) { Invoke-Driver execute/sync @{ script = $Script; args = $Argument } }

function Wait-Page([string] $Condition) { $null = Wait-Until ({ Invoke-PageScript "return !!($Condition)" }.GetNewClosure()) }

function Find-Element([string] $Selector) { Invoke-Driver element @{ using = 'css selector'; value = $Selector } }

# Clicks an element or, of several that match, the one with this text.
function Invoke-Click([string] $Selector, [string] $Text) {
    $element = Find-Element $Selector
    if ($Text) {
        $element = Invoke-PageScript 'return [...document.querySelectorAll(arguments[0])].find(one => one.textContent === arguments[1])' $Selector, $Text
    }
    $null = Invoke-Driver "element/$(($element ?? $(throw "No '$Selector' says '$Text'."))[$elementKey])/click" @{}
}

function Send-Key([string] $Selector, [string] $Keys) { $null = Invoke-Driver "element/$((Find-Element $Selector)[$elementKey])/value" @{ text = $Keys } }

# Types over what a field holds.
function Set-Field([string] $Selector, [string] $Text) {
    $null = Invoke-PageScript 'arguments[0].focus(); arguments[0].select()' (Find-Element $Selector)
    Send-Key $Selector "`u{E003}$Text"
}

# Moves and presses the mouse. Each action is a button press ('down', 'up') or a distance in pixels from the centre of the element.
function Invoke-Mouse([string] $Selector, [object[]] $Action) {
    $origin = Find-Element $Selector
    $actions = $Action | ForEach-Object {
        $_ -is [int] ? @{ type = 'pointerMove'; origin = $origin; x = $_; y = 0 } : @{ type = $_ -eq 'down' ? 'pointerDown' : 'pointerUp'; button = 0 }
    }
    $null = Invoke-Driver actions @{ actions = @(@{ type = 'pointer'; id = 'mouse'; actions = @($actions) }) }
}

# The text of each element that matches and is shown.
function Get-PageText([string] $Selector) {
    Invoke-PageScript 'return [...document.querySelectorAll(arguments[0])].filter(one => !one.closest("[hidden]")).map(one => one.textContent)' $Selector
}

# Waits for a download, and moves it to a folder.
function Receive-Download([string] $Name, [string] $Destination) {
    $file = Join-Path $folder $Name
    $null = Wait-Until { (Test-Path -LiteralPath $file) -and -not (Get-ChildItem -LiteralPath $folder -Filter *.crdownload) }
    (Move-Item -LiteralPath $file -Destination $Destination -Force -PassThru).FullName
}

function Get-ClipboardText {
    $null = Invoke-Driver permissions @{ descriptor = @{ name = 'clipboard-read' }; state = 'granted' }
    Invoke-PageScript 'return navigator.clipboard.readText()'
}

# The errors and warnings in the console since the last call.
function Read-Console { Invoke-Driver se/log @{ type = 'browser' } | ForEach-Object { $_.message } }

# The addresses that pages have asked for since the last call, other than data that they made themselves.
function Read-Request {
    Invoke-Driver se/log @{ type = 'performance' } | Where-Object { $_.message.Contains('"Network.requestWillBeSent"') } |
        ForEach-Object { ($_.message | ConvertFrom-Json -AsHashtable).message.params.request.url } | Where-Object { $_ -notmatch '^(data|blob):' }
}

function Save-Screenshot([string] $Path) { [IO.File]::WriteAllBytes($Path, [Convert]::FromBase64String((Invoke-Driver screenshot))) }

# How many sheets of A4 the page fills.
function Measure-PrintedPage {
    $pdf = [Convert]::FromBase64String((Invoke-Driver print @{ page = @{ width = 21; height = 29.7 } }))
    [regex]::Count([Text.Encoding]::Latin1.GetString($pdf), '/Type /Page\b')
}

# Waits until the workbench has drawn the last change.
function Wait-Redraw { Wait-Page 'document.querySelector("#figure")?.ariaBusy === "false"' }

function Open-Workbench([MsTools.Spectrum[]] $Spectrum, [hashtable] $Parameter = @{}, [string] $Prepare = '') {
    $workbench = Start-Workbench $Spectrum $Parameter $Prepare
    Open-Page $workbench.Address
    Wait-Redraw
    $workbench
}

# Adds a step by its button, and types into its fields.
function Add-Step([string] $Title, [hashtable] $Value = @{}, [string] $Kind) {
    Invoke-Click '#add button' $Title
    if ($Kind) {
        Invoke-Click '#steps .kind option' $Kind
    }
    $Value.GetEnumerator() | ForEach-Object { Set-Field "#steps [name=$($_.Key)]" $_.Value }
    Wait-Redraw
}

# Runs the validation or the clustering, and waits for its report or its error.
function Invoke-Analysis([string] $Kind) {
    Invoke-Click "[aria-controls=$Kind]"
    Invoke-Click "#$Kind .run"
    Wait-Page "document.querySelector('#$Kind').ariaBusy === 'false' && (document.querySelector('#$Kind .error').textContent
        || document.querySelector('#$Kind iframe').contentDocument.documentElement?.dataset.ready)"
}
