using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsTools.Core.Numerics;

/// <summary>
/// Random numbers (xoshiro256**, Blackman and Vigna) that stay the same across .NET versions. Each parallel job takes
/// its own stream, so results do not depend on the number of cores.
/// </summary>
public sealed class SeededRandom
{
    public const int DefaultSeed = 1;

    private ulong a,
        b,
        c,
        d;

    public SeededRandom(int seed, long stream = 0)
    {
        var state = (ulong)seed;
        state = SplitMix(ref state) ^ ((ulong)stream * 0xD1342543DE82EF95);
        (a, b, c, d) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        var result = BitOperations.RotateLeft(b * 5, 7) * 9;
        var shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }

    /// <summary>A whole number from 0 up to, but not including, the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int limit) => (int)Math.BigMul(NextBits(), (ulong)limit, out _);

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    public double NextDouble(double minimum, double maximum) => minimum + (maximum - minimum) * NextDouble();

    /// <summary>A standard normal number, by Marsaglia's polar method.</summary>
    public double NextGaussian()
    {
        while (true)
        {
            var (u, v) = (NextDouble(-1, 1), NextDouble(-1, 1));
            var radius = u * u + v * v;
            if (radius is > 0 and < 1)
            {
                return u * Math.Sqrt(-2 * Math.Log(radius) / radius);
            }
        }
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var other = Next(i + 1);
            (items[i], items[other]) = (items[other], items[i]);
        }
    }

    private static ulong SplitMix(ref ulong state)
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
