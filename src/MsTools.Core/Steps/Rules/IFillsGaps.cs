using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// A step that needs every point of a profile. Its second version puts back zeros that were left out.
/// </summary>
public interface IFillsGaps : IRevisedSpectrumStep
{
    Spectrum IRevisedSpectrumStep.ApplyRevised(Spectrum spectrum) => Apply(spectrum.WithZeros());
}
