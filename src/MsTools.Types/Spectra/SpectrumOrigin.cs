using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools;

/// <summary>What a spectrum was before any step ran.</summary>
/// <param name="Fingerprint">Equal for equal raw points. Models save it, so its formula must never change.</param>
/// <param name="Range">What the instrument measured. Null for a peak list, whose ends say nothing about that.</param>
/// <param name="FlatTops">
/// Where the detector was saturated, if anywhere. Smoothing or removing a baseline hides that.
/// </param>
/// <param name="Signal">The tops of the peaks that sparse counts bear out. Null unless the counts were sparse.</param>
/// <param name="CutOffMz">Where zeros take the place of the counts, in a file that was not copied to its end.</param>
/// <param name="WasProcessed">Whether its file says that it had been through steps, which are no longer known.</param>
internal sealed record SpectrumOrigin(
    long Fingerprint,
    MassRange? Range,
    ValueList<MassRange>? FlatTops = null,
    ValueList<MassRange>? Signal = null,
    double? CutOffMz = null,
    bool WasProcessed = false
)
{
    public static SpectrumOrigin Of(Series mz, Series intensity, bool isCentroided)
    {
        var fingerprint = FingerprintOf(intensity.AsSpan(), mz.Fingerprint);
        return isCentroided || mz.Length == 0
            ? new(fingerprint, null)
            : new(
                fingerprint,
                new(mz[0], mz[^1]),
                Saturation.FlatTops(mz, intensity.AsSpan()),
                SparseCounts.Signal(mz, intensity)
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long FingerprintOf(ReadOnlySpan<double> values, long start = 0)
    {
        // Four chains, because each multiplication has to wait for the one before it.
        var bits = MemoryMarshal.Cast<double, ulong>(values);
        ulong a = (ulong)start + (ulong)values.Length,
            b = 1,
            c = 2,
            d = 3;
        for (; bits.Length >= 4; bits = bits[4..])
        {
            (a, b, c, d) = (Mix(a, bits[0]), Mix(b, bits[1]), Mix(c, bits[2]), Mix(d, bits[3]));
        }

        foreach (var rest in bits)
        {
            a = Mix(a, rest);
        }

        return (long)Mix(Mix(Mix(a, b), c), d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, ulong bits) =>
        (BitOperations.RotateLeft(hash, 29) ^ bits) * 0x9E3779B97F4A7C15;
}
