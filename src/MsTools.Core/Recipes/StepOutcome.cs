namespace MsTools.Core.Recipes;

/// <summary>What became of one spectrum. If it was stopped, <see cref="Spectrum"/> is its last good state.</summary>
/// <param name="Reason">Why it was stopped, without its name. Null if it came through.</param>
/// <param name="Fault">Set if a step failed on it, and not if a filter rejected it.</param>
public readonly record struct StepOutcome(Spectrum Spectrum, string? Reason = null, MsToolsException? Fault = null)
{
    public bool Passed => Reason is null;

    /// <summary>Whether the spectrum's intensities are new, and nothing else refers to them.</summary>
    public bool OwnsIntensity { get; init; }

    public static StepOutcome Failed(Spectrum spectrum, MsToolsException fault) => new(spectrum, fault.Message, fault);
}
