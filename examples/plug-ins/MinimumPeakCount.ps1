# Import MsTools before you run this file: PowerShell looks up the interface when it parses the class.
Set-StrictMode -Version Latest

# Rejects a spectrum with too few peaks. The properties are the parameters, and all that a recipe saves.
class MinimumPeakCount : MsTools.ISpectrumFilter {
    [int] $Least = 10

    [string] FindFault([MsTools.Spectrum] $spectrum) {
        if ($spectrum.Peaks.Count -ge $this.Least) {
            return $null
        }
        return "It has $($spectrum.Peaks.Count) peaks, and $($this.Least) are needed."
    }
}

Register-SpectrumStep -Type ([MinimumPeakCount])
