using System.Numerics.Tensors;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Standardizes by the mean and standard deviation of all the intensities of the set (Gullo et al., MaSDA).
/// </summary>
[Step("SetZScore", "ConvertTo-NormalizedSpectrum -Method SetZScore")]
public sealed record SetZScore : ISetStep
{
    public IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        var all = work.Map("Measuring spectra", spectra.Count, i =>
                Normalization.Moments.Of(spectra[i].Intensity.AsSpan())
            )
            .Aggregate((sum, next) => sum.With(next));
        return new FixedZScore(all.Mean, all.StandardDeviation > 0 ? all.StandardDeviation : 1);
    }
}

[Step("FixedZScore")]
public sealed record FixedZScore(double Mean, double StandardDeviation) : ISpectrumStep
{
    public double StandardDeviation { get; } = Require.InRange(StandardDeviation, double.Epsilon, double.MaxValue);

    public Spectrum Apply(Spectrum spectrum) => spectrum.Rescaled(StandardDeviation, Mean);
}

/// <summary>At each m/z, makes the lowest intensity of the set 0 and the highest 1 (Gullo et al., MaSDA).</summary>
[Step("SetMinMax", "ConvertTo-NormalizedSpectrum -Method SetMinMax")]
public sealed record SetMinMax : ISetStep
{
    public IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        var axis = Pointwise.FirstAxis(spectra);
        Spectrum[] profiles = [.. spectra.Where(spectrum => !spectrum.IsCentroided)];
        return new FixedMinMax(
            axis,
            Series.Own(Pointwise.Combine(profiles, axis, values => TensorPrimitives.Min<double>(values), work)),
            Series.Own(Pointwise.Combine(profiles, axis, values => TensorPrimitives.Max<double>(values), work))
        );
    }
}

/// <summary>
/// Puts a spectrum on the part of the set's axis that it covers, because the limits hold only at those masses.
/// </summary>
[Step("FixedMinMax")]
public sealed record FixedMinMax(Series Mz, Series Lowest, Series Highest) : ISpectrumStep
{
    public Series Mz { get; } =
        Lowest.Length == Mz.Length && Highest.Length == Mz.Length
            ? Mz
            : throw SavedJson.Damaged("Its limits are incomplete.");

    public Spectrum Apply(Spectrum spectrum)
    {
        Require.Profile(spectrum, "-Method SetMinMax");
        if (spectrum.MassRange is not { } range)
        {
            return spectrum;
        }

        var (first, count) = Profile.Between(Mz.AsSpan(), range.Minimum, range.Maximum).GetOffsetAndLength(Mz.Length);
        var axis = Mz.AsSpan().Slice(first, count);
        var values = Profile.Resample(spectrum.Mz.AsSpan(), spectrum.Intensity.AsSpan(), axis);
        for (var i = 0; i < count; i++)
        {
            var span = Highest[first + i] - Lowest[first + i];
            values[i] = span > 0 ? (values[i] - Lowest[first + i]) / span : 0;
        }

        return count > 0
            ? spectrum.WithPoints(Points.Checked(axis, values))
            : throw new MsToolsException(
                "It has no m/z range in common with the first spectrum of the set. Leave it out."
            );
    }
}
