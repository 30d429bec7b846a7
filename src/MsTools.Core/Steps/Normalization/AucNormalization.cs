using System.Numerics.Tensors;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Scales each spectrum so that the sum of its intensities above a cutoff mass is the target (KD3, equation 28.1).
/// </summary>
[Step("AucNormalization", "ConvertTo-NormalizedSpectrum -Method Auc")]
public sealed record AucNormalization(double Target, double? Cutoff = null) : ISpectrumStep
{
    public double Target { get; } = Require.InRange(Target, double.Epsilon, double.MaxValue);

    public double? Cutoff { get; } = MassLimits.Finite(Cutoff);

    public Spectrum Apply(Spectrum spectrum) =>
        spectrum.PointCount > 0 && spectrum.Mz[^1] <= Cutoff
            ? throw new MsToolsException(
                $"It ends at m/z {DisplayText.Mz(spectrum.Mz[^1])}, so it has no point above the cutoff. Lower -Cutoff."
            )
            : Normalization.Divide(spectrum, Auc(spectrum, Cutoff) / Target, NormalizationMethod.Auc);

    internal static double Auc(Spectrum spectrum, double? cutoff) =>
        TensorPrimitives.Sum(spectrum.Intensity.AsSpan()[MassLimits.Above(spectrum, cutoff)]);
}

/// <summary>Takes the set's median as the target, as PROcess's renorm does. Empty spectra have no say.</summary>
[Step("MedianAucNormalization", "ConvertTo-NormalizedSpectrum -Method Auc")]
public sealed record MedianAucNormalization(double? Cutoff = null) : ISetStep
{
    public double? Cutoff { get; } = MassLimits.Finite(Cutoff);

    public IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        double[] areas =
        [
            .. work.Map("Measuring areas", spectra.Count, i => AucNormalization.Auc(spectra[i], Cutoff))
                .Where(area => area > 0),
        ];
        return new AucNormalization(areas.Length > 0 ? OrderStatistics.Median(areas) : 1, Cutoff);
    }
}
