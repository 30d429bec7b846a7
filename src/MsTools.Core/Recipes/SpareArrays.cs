namespace MsTools.Core.Recipes;

/// <summary>
/// The intensities of spectra that only ever lay between two steps, for a later step to write into. A new array for
/// each step would cost more in collecting and in fresh memory than most steps do.
/// </summary>
internal static class SpareArrays
{
    private const int MostArrays = 16;
    private const int LongestKept = 250_000;

    private static readonly List<double[]> Spare = [];
    private static readonly Lock Gate = new();

    /// <summary>An array of just this length, with any content.</summary>
    public static double[] Take(int length)
    {
        lock (Gate)
        {
            // The newest is likeliest to be in the cache.
            for (var i = Spare.Count - 1; i >= 0; i--)
            {
                if (Spare[i] is var array && array.Length == length)
                {
                    Spare.RemoveAt(i);
                    return array;
                }
            }
        }

        return GC.AllocateUninitializedArray<double>(length);
    }

    /// <summary>Nothing may refer to the series any more.</summary>
    public static void Give(Series series)
    {
        if (series.Length is 0 or > LongestKept)
        {
            return;
        }

        lock (Gate)
        {
            if (Spare.Count == MostArrays)
            {
                Spare.RemoveAt(0);
            }

            Spare.Add(series.Surrender());
        }
    }
}
