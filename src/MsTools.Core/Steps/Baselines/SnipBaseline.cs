using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Clips each point to the mean of the two that lie k points away, for each k up to the iterations (Ryan et al. 1988).
/// </summary>
/// <param name="Increasing">Whether k runs upwards. Downwards gives a smoother baseline.</param>
[Step("SnipBaseline", "Remove-SpectrumBaseline")]
public sealed record SnipBaseline(int? Iteration = null, bool Increasing = false) : Baseline, IRevisedSpectrumStep
{
    private const int MostUsualPasses = 200;
    private const int CacheLine = 8;

    public int? Iteration { get; } = Require.InRange(Iteration, 1, Window.Longest);

    private int MostPasses { get; init; } = Window.Longest;

    /// <summary>
    /// The usual reach grows with the points on a peak, and the time would grow with their square. So a finely sampled
    /// spectrum gets only every second or third k, which is what a coarser one would get.
    /// </summary>
    Spectrum IRevisedSpectrumStep.ApplyRevised(Spectrum spectrum) =>
        (Iteration is null ? this with { MostPasses = MostUsualPasses } : this).Apply(spectrum.WithZeros());

    protected override void Estimate(Spectrum spectrum, Span<double> baseline)
    {
        var count = baseline.Length;
        var reach = Math.Min(
            Iteration
                ?? ChosenValues.Note(
                    nameof(Iteration),
                    PeakWidth.HalfWindow(spectrum.Intensity.AsSpan(), ReachInPeakWidths)
                ),
            (count - 1) / 2
        );

        var stride = Math.Max(1, (reach + MostPasses - 1) / MostPasses);
        var passes = (reach + stride - 1) / stride;

        // A pass must read only the pass before it. Writing each result k places to the left, over a value that is no
        // longer needed, does that in one buffer, so the stores hit the cache. The data thus creep leftwards.
        using var scratch = new Scratch(2 * count);
        var buffer = scratch.Span;
        var start = count;
        spectrum.Intensity.AsSpan().CopyTo(buffer[start..]);
        for (var pass = 0; pass < passes; pass++)
        {
            var k = reach - stride * (Increasing ? passes - 1 - pass : pass);
            if (start < k)
            {
                buffer.Slice(start, count).CopyTo(buffer[count..]);
                start = count;
            }

            var values = buffer.Slice(start, count);
            start -= k;
            values[..k].CopyTo(buffer[start..]);
            ClipLeftwards(values, k);
            values[^k..].CopyTo(values[^(2 * k)..]);
        }

        buffer.Slice(start, count).CopyTo(baseline);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ClipLeftwards(Span<double> values, int k)
    {
        ref var left = ref MemoryMarshal.GetReference(values);
        ref var middle = ref values[k];
        ref var right = ref values[2 * k];
        var count = (nuint)(values.Length - 2 * k);
        var lanes = (nuint)Vector<double>.Count;
        var half = new Vector<double>(0.5);

        // Stores that straddle two cache lines are slow, so the vectors start at the beginning of one.
        var toNextLine =
            (nuint)(-Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref left)) / sizeof(double) % CacheLine;
        var i = Math.Min(count, toNextLine);
        ClipOneByOne(values, k, 0, (int)i);

        // This is the costliest loop of the usual steps, and .NET's own vectors stop at half this width.
        for (; Vector512.IsHardwareAccelerated && i + CacheLine <= count; i += CacheLine)
        {
            var mean = (Vector512.LoadUnsafe(ref left, i) + Vector512.LoadUnsafe(ref right, i)) * 0.5;
            Vector512.MinNative(mean, Vector512.LoadUnsafe(ref middle, i)).StoreUnsafe(ref left, i);
        }

        for (; i + lanes <= count; i += lanes)
        {
            var mean = (Vector.LoadUnsafe(ref left, i) + Vector.LoadUnsafe(ref right, i)) * half;
            Vector.MinNative(mean, Vector.LoadUnsafe(ref middle, i)).StoreUnsafe(ref left, i);
        }

        ClipOneByOne(values, k, (int)i, (int)count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ClipOneByOne(Span<double> values, int k, int start, int end)
    {
        for (var i = start; i < end; i++)
        {
            values[i] = double.MinNative((values[i] + values[i + 2 * k]) * 0.5, values[i + k]);
        }
    }
}
