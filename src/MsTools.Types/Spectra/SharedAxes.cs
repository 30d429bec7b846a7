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
    /// <param name="mz">They must be finite and ascending.</param>
    public static Series Of(ReadOnlySpan<double> mz)
    {
        lock (Gate)
        {
            if (Find(mz) is { } known)
            {
                return known;
            }

            Prune();
            var axis = Series.Own(mz.ToArray());
            Known[Series.HashOf(mz)] = new(axis);
            return axis;
        }
    }

    /// <summary>The axis with these values, if one is in use. They then need no check.</summary>
    public static Series? Find(ReadOnlySpan<double> mz)
    {
        Series? known = null;
        lock (Gate)
        {
            Known.GetValueOrDefault(Series.HashOf(mz))?.TryGetTarget(out known);
        }

        return known is not null && AreSame(mz, known.AsSpan()) ? known : null;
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
