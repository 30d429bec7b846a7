using System.Globalization;
using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Puts a spectrum on bins of one width, each closed on the left and named by its centre. They are counted from the
/// minimum, or else from zero, so that all spectra share them.
/// </summary>
[Step("Binning", "ConvertTo-BinnedSpectrum")]
public sealed record Binning(
    double Width,
    BinAggregate Aggregate = BinAggregate.Mean,
    EmptyBin Empty = EmptyBin.Zero,
    double? Minimum = null,
    double? Maximum = null
) : ISpectrumStep
{
    private const int MostBins = 20_000_000;

    // 0.3 / 0.1 is a hair below 3, yet that point lies on the edge of the fourth bin.
    private const double Rounding = 1e-9;

    private readonly MassRange range = MassLimits.Of(Minimum, Maximum);

    public double Width { get; } = Require.InRange(Width, 1e-9, 1e9);

    public Spectrum Apply(Spectrum spectrum)
    {
        if (spectrum.PointCount == 0 && (Minimum is null || Maximum is null))
        {
            return spectrum with { IsCentroided = false, HasPeakList = false };
        }

        var inside =
            spectrum.IsCentroided && Minimum is not null && Maximum is not null
                ? Profile.Between(spectrum.Mz.AsSpan(), range.Minimum, range.Maximum)
                : MassLimits.Inside(spectrum, range);
        var mz = spectrum.Mz.AsSpan()[inside];
        var first = Minimum is null ? BinOf(mz[0]) : 0;
        var last = Maximum is { } end
            ? Math.Max(first, Math.Ceiling((end - (Minimum ?? 0)) / Width - Rounding) - 1)
            : BinOf(mz[^1]);
        if (last - first + 1 is not <= MostBins)
        {
            throw new MsToolsException(
                ErrorKind.LimitExceeded,
                $"-Width {DisplayText.Of(Width)} makes {DisplayText.Of(last - first + 1)} bins, "
                    + $"and the limit is {MostBins}. Give a larger -Width."
            );
        }

        var centres = new double[(int)(last - first + 1)];
        for (var i = 0; i < centres.Length; i++)
        {
            centres[i] = (Minimum ?? 0) + (first + i + 0.5) * Width;
        }

        var values = Fill(mz, spectrum.Intensity.AsSpan()[inside], first, centres.Length);
        var profile = spectrum.IsCentroided
            ? spectrum with
            {
                IsCentroided = false,
                HasPeakList = false,
                Peaks = [],
            }
            : spectrum;
        return profile.WithPoints(Points.Checked(centres, values));
    }

    private double BinOf(double mz) => Math.Floor((mz - (Minimum ?? 0)) / Width + Rounding);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Fill(ReadOnlySpan<double> mz, ReadOnlySpan<double> intensity, double first, int count)
    {
        var values = new double[count];
        for (int start = 0, end = 0, previous = -1; start < mz.Length; start = end)
        {
            // The maximum itself joins the last bin.
            var bin = (int)Math.Min(BinOf(mz[start]) - first, count - 1);
            var sum = 0.0;
            var highest = double.NegativeInfinity;
            for (; end < mz.Length && Math.Min(BinOf(mz[end]) - first, count - 1) == bin; end++)
            {
                sum = sum + intensity[end];
                highest = Math.Max(highest, intensity[end]);
            }

            values[bin] = Aggregate switch
            {
                BinAggregate.Sum => sum,
                BinAggregate.Maximum => highest,
                _ => sum / (end - start),
            };
            for (var empty = previous + 1; Empty == EmptyBin.Interpolate && previous >= 0 && empty < bin; empty++)
            {
                values[empty] =
                    values[previous] + (values[bin] - values[previous]) * (empty - previous) / (bin - previous);
            }

            previous = bin;
        }

        return values;
    }
}

/// <summary>
/// Bins at the set's typical spacing of points. Half the bins are then finer than the points, so empty ones are
/// interpolated.
/// </summary>
[Step("AutomaticBinning", "ConvertTo-BinnedSpectrum")]
public sealed record AutomaticBinning(
    BinAggregate Aggregate = BinAggregate.Mean,
    EmptyBin? Empty = null,
    double? Minimum = null,
    double? Maximum = null
) : ISetStep
{
    private readonly MassRange range = MassLimits.Of(Minimum, Maximum);

    public IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        double[] spacings =
        [
            .. spectra.Where(spectrum => !spectrum.IsCentroided).Select(Spacing).Where(spacing => spacing > 0),
        ];
        if (spacings.Length == 0)
        {
            throw new MsToolsException(
                "No spectrum is a profile with points in the range, so no width follows from their spacing. "
                    + "Give -Width."
            );
        }

        var width = double.Parse(
            OrderStatistics.Median(spacings).ToString("G2", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
        return new Binning(
            width,
            Aggregate,
            Empty ?? (Aggregate == BinAggregate.Sum ? EmptyBin.Zero : EmptyBin.Interpolate),
            Minimum,
            Maximum
        );
    }

    private double Spacing(Spectrum spectrum)
    {
        var mz = spectrum.Mz.AsSpan()[Profile.Between(spectrum.Mz.AsSpan(), range.Minimum, range.Maximum)];
        return mz.Length < 2 ? 0 : (mz[^1] - mz[0]) / (mz.Length - 1);
    }
}
