using System.Runtime.CompilerServices;
using MsTools.Core.Numerics;

namespace MsTools.Core.Features;

/// <summary>
/// A short stand-in for a row, whose distances are about those of the rows' signed roots at length 1. Half the squared
/// distance of two sketches is one minus that cosine. Saved models rely on this rule.
/// </summary>
public static class RowSketch
{
    /// <summary>Longer rows are folded to this length, which blurs a distance by about 6%.</summary>
    public const int MostValues = 512;

    // Wider than the drift between replicates, and narrower than the usual gap between peaks.
    private const double BinWidth = 0.002;

    /// <summary>The signed root of each value, scaled to length 1. A row of zeros stays so.</summary>
    public static double[] UnitRoots(ReadOnlySpan<double> values)
    {
        var roots = new double[values.Length];
        VectorMath.SignedRoots(values, roots);
        return ToLengthOne(roots);
    }

    /// <summary>Scales the values in place, unless they are all zero.</summary>
    public static double[] ToLengthOne(double[] values)
    {
        ScaleToLengthOne(values);
        return values;
    }

    public static double[] Of(ReadOnlySpan<double> values) =>
        values.Length <= MostValues ? UnitRoots(values) : FoldedRoots(values);

    /// <summary>For a spectrum on any axis, by its peaks if it has any.</summary>
    public static double[] Of(Spectrum spectrum)
    {
        using var scratch = new Scratch((int)(Math.Log(1e6) / BinWidth) + 2);
        var bins = scratch.Span;
        bins.Clear();
        if (spectrum.HasPeakList)
        {
            foreach (var peak in spectrum.Peaks.Where(peak => peak.Mz is >= 1 and <= 1e6))
            {
                // Two bins share a peak, lest a small drift move all of it.
                var place = Math.Log(peak.Mz) / BinWidth;
                bins[(int)place] += peak.Intensity * (1 - place % 1);
                bins[(int)place + 1] += peak.Intensity * (place % 1);
            }
        }
        else
        {
            AddPoints(spectrum.Mz.AsSpan(), spectrum.Intensity.AsSpan(), bins);
        }

        return Of(bins);
    }

    /// <summary>One minus the cosine, for each pair.</summary>
    public static double[][] Distances(double[][] sketches, WorkContext work)
    {
        var gram = GramMatrix.Of(sketches, work);
        double[] halves = [.. gram.Select((row, index) => row[index] / 2)];
        foreach (var (index, row) in gram.Index())
        {
            VectorMath.Subtract(halves, row, row);
            VectorMath.Raise(row, halves[index], 0, row);
        }

        return gram;
    }

    public static double[] Mean(IReadOnlyList<double[]> sketches)
    {
        var mean = new double[sketches[0].Length];
        foreach (var sketch in sketches)
        {
            VectorMath.AddScaled(mean, sketch, 1.0 / sketches.Count);
        }

        return mean;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPoints(ReadOnlySpan<double> mz, ReadOnlySpan<double> intensity, Span<double> bins)
    {
        var bin = 0;
        var end = 0.0;
        for (var i = Profile.FirstAtOrAbove(mz, 1); i < mz.Length && mz[i] <= 1e6; i++)
        {
            if (mz[i] >= end)
            {
                bin = (int)(Math.Log(mz[i]) / BinWidth);
                end = Math.Exp((bin + 1) * BinWidth);
            }

            bins[bin] += intensity[i];
        }
    }

    /// <summary>Adds each value, with a fixed random sign, to a fixed random place: a count sketch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Folded(ReadOnlySpan<double> values)
    {
        var sketch = new double[MostValues];
        for (var i = 0; i < values.Length; i++)
        {
            var hash = (ulong)(i + 1) * 0x9E3779B97F4A7C15;
            hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93;
            sketch[(hash >> 40) % MostValues] += values[i] * (1 - 2 * (long)(hash >> 63));
        }

        return sketch;
    }

    private static double[] FoldedRoots(ReadOnlySpan<double> values)
    {
        using var roots = new Scratch(values.Length);
        VectorMath.SignedRoots(values, roots.Span);
        ScaleToLengthOne(roots.Span);
        return Folded(roots.Span);
    }

    private static void ScaleToLengthOne(Span<double> values)
    {
        var length = Math.Sqrt(VectorMath.Dot(values, values));
        if (length > 0)
        {
            VectorMath.Rescale(values, 0, length, values);
        }
    }
}
