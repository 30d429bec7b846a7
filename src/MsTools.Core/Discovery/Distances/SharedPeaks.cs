using System.Runtime.CompilerServices;

namespace MsTools.Core.Discovery;

/// <summary>Compares two peak lists by their masses alone.</summary>
internal static class SharedPeaks
{
    /// <summary>
    /// One minus Dice's coefficient. On a line, pairing from the left gives the most one-to-one pairs possible.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Distance(ReadOnlySpan<double> one, ReadOnlySpan<double> other, MassTolerance tolerance)
    {
        var (constant, share) = tolerance.IsRelative ? (0, tolerance.At(1)) : (tolerance.Value, 0.0);
        var pairs = 0;
        for (int i = 0, j = 0; i < one.Length && j < other.Length; )
        {
            var difference = one[i] - other[j];
            var reach = constant + share * Math.Abs(one[i] + other[j]) / 2;

            // A hot loop, kept free of branches.
            var takesOne = difference <= reach ? 1 : 0;
            var takesOther = difference >= -reach ? 1 : 0;
            pairs += takesOne & takesOther;
            i += takesOne;
            j += takesOther;
        }

        return one.IsEmpty && other.IsEmpty ? 0 : 1 - 2.0 * pairs / (one.Length + other.Length);
    }
}
