using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools.Core.Numerics;

/// <summary>
/// Statistics of a window that slides along the points. A window of half width h holds 2h + 1 of them.
/// </summary>
public static class MovingWindow
{
    /// <summary>The mean of each window. The outer points repeat that of the nearest full window.</summary>
    public static void Mean(ReadOnlySpan<double> values, int halfWindow, Span<double> result)
    {
        using var weights = new Scratch(2 * halfWindow + 1);
        weights.Span.Fill(1.0 / weights.Span.Length);
        Convolve(values, weights.Span, result);
        RepeatEnds(result, halfWindow);
    }

    /// <summary>Gives the outer points the value of the nearest one that has a full window.</summary>
    public static void RepeatEnds(Span<double> values, int halfWindow)
    {
        if (halfWindow > 0)
        {
            values[..halfWindow].Fill(values[halfWindow]);
            values[^halfWindow..].Fill(values[^(halfWindow + 1)]);
        }
    }

    /// <summary>
    /// The weighted sum of each full window, written at its centre. The outer points of the result are left alone.
    /// </summary>
    /// <remarks>
    /// Each sum is taken afresh and in one order, so a flat stretch stays exactly flat, on any processor.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Convolve(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, Span<double> result)
    {
        var sums = result.Slice(weights.Length / 2, values.Length - weights.Length + 1);
        var lanes = Lanes.Count;
        var i = 0;
        for (; i + 4 * lanes <= sums.Length; i += 4 * lanes)
        {
            Lanes a = default,
                b = default,
                c = default,
                d = default;
            ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(values), i);
            foreach (var each in weights)
            {
                var weight = Lanes.Of(each);
                a += weight * Lanes.At(ref first, 0);
                b += weight * Lanes.At(ref first, lanes);
                c += weight * Lanes.At(ref first, 2 * lanes);
                d += weight * Lanes.At(ref first, 3 * lanes);
                first = ref Unsafe.Add(ref first, 1);
            }

            a.Store(ref sums[i], 0);
            b.Store(ref sums[i], lanes);
            c.Store(ref sums[i], 2 * lanes);
            d.Store(ref sums[i], 3 * lanes);
        }

        for (; i < sums.Length; i++)
        {
            var sum = 0.0;
            for (var j = 0; j < weights.Length; j++)
            {
                sum += weights[j] * values[i + j];
            }

            sums[i] = sum;
        }
    }

    /// <summary>The largest value of each window, which is cut off at the ends. The result may be the input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Maximum(ReadOnlySpan<double> values, int halfWindow, Span<double> result)
    {
        var width = 2 * halfWindow + 1;
        using var scratch = new Scratch(values.Length + width - 1);
        var padded = scratch.Span;
        padded[..halfWindow].Fill(double.NegativeInfinity);
        values.CopyTo(padded[halfWindow..]);
        padded[^halfWindow..].Fill(double.NegativeInfinity);

        // Each pass joins two runs into one up to twice as long: a few vector passes beat any scalar scheme.
        for (var covered = 1; covered < width; )
        {
            var step = Math.Min(covered, width - covered);
            JoinRuns(padded, step);
            covered += step;
        }

        padded[..values.Length].CopyTo(result);
    }

    /// <summary>
    /// The median of each full window, written at its centre. The outer points of the result are left alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Median(ReadOnlySpan<double> values, int halfWindow, Span<double> result)
    {
        using var scratch = Scratch.CopyOf(values[..(2 * halfWindow + 1)]);
        var sorted = scratch.Span;
        sorted.Sort();
        result[halfWindow] = sorted[halfWindow];
        for (var i = halfWindow + 1; i < values.Length - halfWindow; i++)
        {
            var entering = values[i + halfWindow];
            var from = Profile.FirstAtOrAbove(sorted, values[i - halfWindow - 1]);
            var to = Profile.FirstAtOrAbove(sorted, entering);
            if (to > from)
            {
                sorted[(from + 1)..to].CopyTo(sorted[from..]);
                to--;
            }
            else
            {
                sorted[to..from].CopyTo(sorted[(to + 1)..]);
            }

            sorted[to] = entering;
            result[i] = sorted[halfWindow];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void JoinRuns(Span<double> values, int step)
    {
        ref var first = ref MemoryMarshal.GetReference(values);
        var i = 0;
        for (; i + step + Vector<double>.Count <= values.Length; i += Vector<double>.Count)
        {
            var larger = Vector.MaxNative(
                Vector.LoadUnsafe(ref first, (nuint)i),
                Vector.LoadUnsafe(ref first, (nuint)(i + step))
            );
            larger.StoreUnsafe(ref first, (nuint)i);
        }

        for (; i + step < values.Length; i++)
        {
            values[i] = Math.Max(values[i], values[i + step]);
        }
    }
}
