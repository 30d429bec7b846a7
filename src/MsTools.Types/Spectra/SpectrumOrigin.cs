using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools;

/// <summary>What a spectrum was before any step ran.</summary>
/// <param name="Fingerprint">Equal for equal raw points. Models save it, so its formula must never change.</param>
/// <param name="Range">What the instrument measured. Null for a peak list, whose ends say nothing about that.</param>
internal sealed record SpectrumOrigin(long Fingerprint, MassRange? Range)
{
    public static SpectrumOrigin Of(Series mz, Series intensity, bool isCentroided) =>
        new(FingerprintOf(intensity.AsSpan(), FingerprintOf(mz.AsSpan())), isCentroided || mz.Length == 0 ? null : new(mz[0], mz[^1]));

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
