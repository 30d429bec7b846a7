using System.Numerics.Tensors;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Learning;

/// <summary>A peak list as the library's score sees it: ascending masses, each with a weight and a trust.</summary>
internal sealed class WeightedPeaks
{
    // No peak weighs more than the one of this rank, so that one or two coincidences can never carry a score.
    public const int HeaviestRank = 5;

    private readonly double[] weightBefore;

    /// <param name="range">Peaks outside it are left out, as the other side could not have measured them.</param>
    public WeightedPeaks(PeakTally tally, MassRange? range = null, double heightScatter = 0)
    {
        var inside = range is null ? Range.All : Profile.Between(tally.Mz.AsSpan(), range.Minimum, range.Maximum);
        Mz = tally.Mz.AsSpan()[inside].ToArray();
        Intensity = tally.Intensity.AsSpan()[inside].ToArray();
        Weights = new double[Mz.Length];
        Trust = new double[Mz.Length];
        HeightScatter = heightScatter;
        TensorPrimitives.Multiply(tally.Presence.AsSpan()[inside], tally.Presence.AsSpan()[inside], Trust.AsSpan());
        if (Mz.Length > 0)
        {
            var cap = OrderStatistics.Select([.. Intensity], Math.Max(0, Mz.Length - HeaviestRank));
            TensorPrimitives.Min(Intensity, cap, Weights.AsSpan());
            TensorPrimitives.Divide(Weights, TensorPrimitives.Dot<double>(Weights, Trust), Weights.AsSpan());
            TensorPrimitives.Sqrt(Weights, Weights.AsSpan());
            TensorPrimitives.Multiply<double>(Weights, Trust, Weights);
        }

        weightBefore = RunningSums(Weights);
    }

    private WeightedPeaks(double[] mz, double[] intensity, double[] weights)
    {
        (Mz, Intensity, Weights) = (mz, intensity, weights);
        Trust = new double[mz.Length];
        Array.Fill(Trust, 1);
        weightBefore = RunningSums(weights);
    }

    public double[] Mz { get; }

    public double[] Intensity { get; }

    /// <summary>By the root of the height and the trust, or by rank. A whole list has length 1.</summary>
    public double[] Weights { get; }

    /// <summary>
    /// The squared presence. Where a class has a peak only now and then, it says little whether a query has it.
    /// </summary>
    public double[] Trust { get; }

    /// <inheritdoc cref="LibraryEntry.HeightScatter"/>
    public double HeightScatter { get; }

    /// <summary>Worked out on first use, as only a query needs it.</summary>
    public double[] LogMz => field ??= Array.ConvertAll(Mz, Math.Log);

    /// <summary>
    /// The highest peaks of a spectrum, scaled to the highest of all. Those that tie with the last one stay too.
    /// </summary>
    public static PeakTally Strongest(Spectrum spectrum, int count, MassRange? range = null)
    {
        Require.Peaks(spectrum);
        Peak[] peaks =
        [
            .. spectrum.Peaks.Where(peak => peak is { Mz: > 0, Intensity: > 0 } && range?.Contains(peak.Mz) != false),
        ];
        if (peaks.Length == 0)
        {
            return new();
        }

        var heights = Array.ConvertAll(peaks, peak => peak.Intensity);
        var highest = heights.Max();
        var lowest = OrderStatistics.Select(heights, Math.Max(0, peaks.Length - count));
        return PeakTally.Of(
            peaks
                .Where(peak => peak.Intensity >= lowest && peak.Intensity / highest > 0)
                .Select(peak => new LibraryPeak(peak.Mz, peak.Intensity / highest, presence: 1))
        );
    }

    /// <summary>
    /// Of n peaks, that of rank r weighs the root of 1 − r/n. Ranks are the same on any scale of the heights.
    /// </summary>
    public static WeightedPeaks ByRank(PeakTally tally, MassRange? range)
    {
        var inside = range is null ? Range.All : Profile.Between(tally.Mz.AsSpan(), range.Minimum, range.Maximum);
        var heights = tally.Intensity.AsSpan()[inside].ToArray();
        double[] ascending = [.. heights];
        Array.Sort(ascending);

        // Equal heights share the mean of their ranks.
        double Place(double height) =>
            (
                Profile.FirstAtOrAbove(ascending, height)
                + 1
                + Profile.FirstAtOrAbove(ascending, Math.BitIncrement(height))
            ) / 2.0;
        var sum = heights.Length * (heights.Length + 1) / 2.0;
        return new(
            tally.Mz.AsSpan()[inside].ToArray(),
            heights,
            Array.ConvertAll(heights, height => Math.Sqrt(Place(height) / sum))
        );
    }

    /// <summary>The peaks at these ascending places, with the weights that they have here.</summary>
    public WeightedPeaks Only(int[] places) =>
        new(
            Array.ConvertAll(places, place => Mz[place]),
            Array.ConvertAll(places, place => Intensity[place]),
            Array.ConvertAll(places, place => Weights[place])
        );

    /// <summary>The summed weight of the peaks from one index up to, but not including, another.</summary>
    public double WeightBetween(int first, int end) => weightBefore[end] - weightBefore[first];

    private static double[] RunningSums(double[] weights)
    {
        var sums = new double[weights.Length + 1];
        for (var i = 0; i < weights.Length; i++)
        {
            sums[i + 1] = sums[i] + weights[i];
        }

        return sums;
    }
}
