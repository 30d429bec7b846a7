using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// A way of finding peaks. Its second version searches with the zeros that were left out, and takes no counting noise
/// for peaks.
/// </summary>
public interface IPeakMethod : IRevisedSpectrumStep
{
    /// <summary>Whether the user has said how high a peak must be. That alone then decides.</summary>
    bool HasThreshold();

    Spectrum IRevisedSpectrumStep.ApplyRevised(Spectrum spectrum) => PeakSearch.Revised(this, spectrum);
}
