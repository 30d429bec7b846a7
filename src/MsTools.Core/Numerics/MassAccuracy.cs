namespace MsTools.Core.Numerics;

/// <summary>
/// How well the place of a peak is known where the user does not say: to 0.1%, but no better than the points allow.
/// On a coarse axis, and at the low end of most, the same peak falls on neighbouring points that are further apart.
/// </summary>
public sealed class MassAccuracy
{
    // Neighbouring points must count as one place, and two peaks are at least two points apart.
    private const double PointsOfDoubt = 1.5;
    private const int PointsInBlock = 64;
    private const double WidestPercent = 10;

    private static readonly MassTolerance Usual = new(0.1, MassUnit.Percent);

    private readonly double[] masses;
    private readonly double[] spacings;

    /// <summary>Takes the spacing from the profile with the median number of points, if there is any.</summary>
    public MassAccuracy(IEnumerable<Spectrum> spectra)
    {
        Series[] axes =
        [
            .. spectra
                .Where(spectrum => !spectrum.IsCentroided)
                .Select(spectrum => spectrum.Mz)
                .OrderBy(axis => axis.Length),
        ];
        double[][] blocks =
            axes.Length == 0
                ? []
                : [.. axes[axes.Length / 2].Chunk(PointsInBlock).Where(block => block.Length == PointsInBlock)];
        masses = Array.ConvertAll(blocks, block => block[PointsInBlock / 2]);
        // The median ignores the gaps that some exports leave where the intensity is zero.
        spacings = Array.ConvertAll(blocks, block =>
            OrderStatistics.Median([.. block.Zip(block.Skip(1), (one, next) => next - one)])
        );
    }

    /// <summary>One tolerance for the whole axis: the accuracy at its middle.</summary>
    /// <param name="points">How many spacings the tolerance must span at least.</param>
    public MassTolerance Typical(double points = PointsOfDoubt)
    {
        var middle = masses.Length / 2;
        var percent = masses.Length == 0 || masses[middle] <= 0 ? 0 : 100 * points * spacings[middle] / masses[middle];
        return new(Math.Clamp(percent, Usual.Value, WidestPercent), MassUnit.Percent);
    }

    /// <summary>The accuracy in daltons.</summary>
    public double At(double mz) => Math.Max(Usual.At(mz), PointsOfDoubt * Profile.At(masses, spacings, mz));

    /// <summary>Places ascending positive masses on a scale on which the accuracy is 1 everywhere.</summary>
    public double[] Positions(ReadOnlySpan<double> mz)
    {
        var positions = Profile.Resample(masses, spacings, mz);
        var position = 0.0;
        for (var i = 0; i < mz.Length; i++)
        {
            var gap = i == 0 ? 0 : mz[i] - mz[i - 1];
            position += gap / Math.Max(Usual.At(mz[i] - gap / 2), PointsOfDoubt * positions[i]);
            positions[i] = position;
        }

        return positions;
    }
}
