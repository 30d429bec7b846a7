<#
.SYNOPSIS
Times the workbench in Chromium, from a changed parameter to the painted figure, on a spectrum of 40,000 points.
.DESCRIPTION
The parameter is the smoothing's, so the baseline, the normalization and the peaks follow it, and three panels are redrawn.
The result is the median of 21 changes, in milliseconds.
#>
param()

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

Import-Module "$PSScriptRoot/../Browser/Browser.psm1"

# A task that is queued during an animation frame runs once that frame is painted.
$change = @'
const [field, figure] = ['#steps [name=HalfWindow]', '#figure'].map(selector => document.querySelector(selector));
const curve = () => figure.querySelectorAll('.js-plotly-plot')[2].querySelector('.js-line').getAttribute('d');
const [before, start] = [curve(), performance.now()];
field.value = arguments[0];
field.dispatchEvent(new Event('input'));
await new Promise(done => new MutationObserver(() => figure.ariaBusy === 'false' && done()).observe(figure, { attributeFilter: ['aria-busy'] }));
await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
const elapsed = performance.now() - start;
if (curve() === before) throw new Error('The figure did not change.');
return elapsed;
'@

$spectrum = New-SimulatedSpectrum -Class A -SampleCount 1 -PointCount 40000
$steps = $spectrum | ConvertTo-TransformedSpectrum | ConvertTo-SmoothedSpectrum | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum | Find-SpectrumPeak
$workbench = Start-Workbench $spectrum @{ Recipe = $steps.Recipe }
try {
    Start-Browser
    Open-Page $workbench.Address
    Invoke-Click '#steps li:nth-child(2) .title'
    Wait-Redraw
    $times = 10..30 | ForEach-Object { Invoke-PageScript $change "$_" } | Sort-Object
}
finally {
    Stop-Browser
    Stop-Workbench $workbench
}

[pscustomobject]@{ Job = 'Redraw the workbench, 40,000 points (ms)'; Measured = [Math]::Round($times[10]); Limit = 200 }
