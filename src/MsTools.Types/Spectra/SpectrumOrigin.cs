using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools;

/// <summary>What a spectrum was before any step ran.</summary>
/// <param name="Fingerprint">Equal for equal raw points. Models save it, so its formula must never change.</param>
/// <param name="Range">What the instrument measured. Null for a peak list, whose ends say nothing about that.</param>
/// <param name="FlatTops">Where the detector was saturated, if anywhere. Smoothing or removing a baseline hides that.</param>
internal sealed record SpectrumOrigin(long Fingerprint, MassRange? Range, ValueList<MassRange>? FlatTops = null)
{
    public static SpectrumOrigin Of(Series mz, Series intensity, bool isCentroided)
    {
        var fingerprint = FingerprintOf(intensity.AsSpan(), FingerprintOf(mz.AsSpan()));
        return isCentroided || mz.Length == 0 ? new(fingerprint, null) : new(fingerprint, new(mz[0], mz[^1]), Saturation.FlatTops(mz, intensity.AsSpan()));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long FingerprintOf(ReadOnlySpan<double> values, long start = 0)
    {
        var hash = (ulong)start + (ulong)values.Length;
        foreach (var bits in MemoryMarshal.Cast<double, ulong>(values))
        {
            hash = (BitOperations.RotateLeft(hash, 29) ^ bits) * 0x9E3779B97F4A7C15;
        }

        return (long)hash;
    }
}
