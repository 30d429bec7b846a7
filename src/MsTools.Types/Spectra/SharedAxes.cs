using System.Runtime.InteropServices;

namespace MsTools;

/// <summary>Gives equal m/z axes one array, which halves the memory of a set and makes comparing axes free.</summary>
internal static class SharedAxes
{
    private const int FewestBeforePruning = 256;

    private static readonly Dictionary<int, WeakReference<Series>> Known = [];
    private static readonly Lock Gate = new();
    private static int pruneAt = FewestBeforePruning;

    /// <summary>Returns the axis with these values, copying them only if it is new.</summary>
    public static Series Of(ReadOnlySpan<double> mz)
    {
        var hash = Series.HashOf(mz);
        lock (Gate)
        {
            if (
                Known.TryGetValue(hash, out var reference)
                && reference.TryGetTarget(out var known)
                && AreSame(mz, known.AsSpan())
            )
            {
                return known;
            }

            Prune();
            var axis = Series.Own(mz.ToArray());
            Known[hash] = new(axis);
            return axis;
        }
    }

    /// <summary>Compares bytes, which .NET does many at a time, and not doubles, which it does one by one.</summary>
    public static bool AreSame(ReadOnlySpan<double> one, ReadOnlySpan<double> other) =>
        MemoryMarshal.AsBytes(one).SequenceEqual(MemoryMarshal.AsBytes(other));

    private static void Prune()
    {
        if (Known.Count < pruneAt)
        {
            return;
        }

        foreach (var (hash, reference) in Known)
        {
            if (!reference.TryGetTarget(out _))
            {
                Known.Remove(hash);
            }
        }

        pruneAt = Math.Max(FewestBeforePruning, 2 * Known.Count);
    }
}
