using MsTools.Core.Features;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Core.Learning;

/// <summary>All that a library keeps of a spectrum, so that the spectrum itself can go.</summary>
public sealed record LibraryIntake
{
    private LibraryIntake(Specimen specimen, Recipe recipe) => (Specimen, Recipe) = (specimen, recipe);

    internal Specimen Specimen { get; }

    /// <summary>The steps that led to its peaks.</summary>
    internal Recipe Recipe { get; }

    internal bool IsPeakList { get; private init; }

    internal PeakTally Peaks { get; private init; } = new();

    /// <summary>The tolerance that suits its points.</summary>
    internal MassTolerance Tolerance { get; private init; } = null!;

    /// <summary>Why the steps stopped it, if they did.</summary>
    internal string? Reason { get; private init; }

    /// <summary>
    /// Finds the peaks of a spectrum by the default steps, unless it has them. Any thread may call it.
    /// </summary>
    public static LibraryIntake Of(Spectrum spectrum, int peakCount) => Of(new StepOutcome(spectrum), peakCount);

    /// <summary>The same for a spectrum that has been through a library's steps.</summary>
    public static LibraryIntake Of(StepOutcome outcome, int peakCount)
    {
        outcome = outcome with { Reason = outcome.Reason ?? RawView.NotedFault(outcome.Spectrum) };
        outcome = outcome.Passed ? Identifier.WithPeaks(outcome.Spectrum) : outcome;
        var spectrum = outcome.Spectrum;
        return new(Specimen.Of(spectrum), spectrum.Recipe)
        {
            IsPeakList = spectrum.IsCentroided,
            Peaks = outcome.Passed ? WeightedPeaks.Strongest(spectrum, peakCount) : new(),
            Tolerance = LibraryRanges.ToleranceFor([spectrum]),
            Reason = outcome.Reason,
        };
    }
}
