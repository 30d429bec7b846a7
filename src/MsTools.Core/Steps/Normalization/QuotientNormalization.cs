using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>Probabilistic quotient normalization (Dieterle et al. 2006), against the median of the set.</summary>
[Step("QuotientNormalization", "ConvertTo-NormalizedSpectrum -Method Pqn")]
public sealed record QuotientNormalization : ISetStep
{
    public IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        var axis = Pointwise.FirstAxis(spectra);
        var scaled = work.Map("Normalizing spectra", spectra.Count, i => WithUnitArea(spectra[i]));
        return new ReferenceQuotient(
            axis,
            Series.Own(Pointwise.Combine([.. scaled.OfType<Spectrum>()], axis, OrderStatistics.MedianInPlace, work))
        );
    }

    private static Spectrum? WithUnitArea(Spectrum spectrum)
    {
        var area = spectrum.IsCentroided ? 0 : Profile.Area(spectrum.Mz.AsSpan(), spectrum.Intensity.AsSpan());
        return area > 0 ? spectrum.Rescaled(area) : null;
    }
}

/// <summary>Divides each spectrum by its median quotient to a reference.</summary>
[Step("ReferenceQuotient")]
public sealed record ReferenceQuotient(Series Mz, Series Intensity) : ISpectrumStep
{
    public Series Intensity { get; } =
        Intensity.Length == Mz.Length ? Intensity : throw SavedJson.Damaged("Its reference spectrum is incomplete.");

    public Spectrum Apply(Spectrum spectrum)
    {
        Require.Profile(spectrum, "-Method Pqn");
        if (spectrum.MassRange is not { } range)
        {
            return spectrum;
        }

        var covered = Profile.Between(Mz.AsSpan(), range.Minimum, range.Maximum);
        var reference = Intensity.AsSpan()[covered];
        var quotients = Profile.Resample(spectrum.Mz.AsSpan(), spectrum.Intensity.AsSpan(), Mz.AsSpan()[covered]);
        if (quotients.Length == 0)
        {
            throw new MsToolsException("It has no m/z range in common with the reference of the set. Leave it out.");
        }

        var count = 0;
        for (var i = 0; i < quotients.Length; i++)
        {
            quotients[count] = quotients[i] / reference[i];
            count += double.IsNaN(quotients[count]) ? 0 : 1;
        }

        var median = OrderStatistics.MedianInPlace(quotients.AsSpan(0, count));
        return Normalization.Divide(spectrum, double.IsFinite(median) ? median : 0, NormalizationMethod.Pqn);
    }
}
