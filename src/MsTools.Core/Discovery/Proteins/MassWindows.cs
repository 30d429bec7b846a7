namespace MsTools.Core.Discovery;

/// <summary>A window around each of some ascending masses, with a count of the ions that fell into it.</summary>
internal sealed class MassWindows
{
    private readonly double[] lowers;
    private readonly double[] uppers;

    // By how much each window's count exceeds that of the one before, so that an ion costs the same however many
    // windows hold it.
    private readonly long[] steps;

    /// <param name="reach">Half the width at a mass. Neither end of the window may fall as the mass rises.</param>
    public MassWindows(double[] masses, Func<double, double> reach)
    {
        lowers = Array.ConvertAll(masses, mz => Math.Max(0, mz - reach(mz)));
        uppers = Array.ConvertAll(masses, mz => mz + reach(mz));
        steps = new long[masses.Length + 1];
    }

    /// <summary>Counts an ion, and returns the windows that hold it.</summary>
    public (int Start, int End) Add(double mz)
    {
        var start = Profile.FirstAtOrAbove(uppers, mz);
        var end = Profile.FirstAtOrAbove(lowers, Math.BitIncrement(mz));
        steps[start]++;
        steps[end]--;
        return (start, end);
    }

    public double Width(int window) => uppers[window] - lowers[window];

    /// <summary>For each window, its ions for each unit of m/z.</summary>
    public double[] Densities()
    {
        var count = 0L;
        return [.. lowers.Select((_, window) => (count += steps[window]) / Width(window))];
    }
}
