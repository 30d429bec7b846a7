using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Fills the dips between maxima that lie so close that they belong to one peak (Gullo et al., MaSDA).
/// </summary>
/// <param name="HalfWindow">Half the peak width, in points.</param>
[Step("MPeakSmoothing", "ConvertTo-SmoothedSpectrum -Method MPeak")]
public sealed record MPeakSmoothing(int? HalfWindow = null) : IFillsGaps
{
    public int? HalfWindow { get; } = Require.InRange(HalfWindow, 1, Window.Longest);

    public Spectrum Apply(Spectrum spectrum)
    {
        Require.Profile(spectrum, "Smoothing");
        var half = Window.Half(spectrum, HalfWindow, peakWidths: 0.5, least: 2);
        var values = spectrum.Intensity.ToArray();
        var maxima = LocalMaxima(values);
        var taken = new bool[maxima.Count];

        // The highest maximum gathers its neighbours first. Chaining from each to the next would make one peak of all
        // the noise.
        foreach (
            var top in Enumerable.Range(0, maxima.Count).OrderByDescending(index => spectrum.Intensity[maxima[index]])
        )
        {
            if (taken[top])
            {
                continue;
            }

            taken[top] = true;
            foreach (var side in (ReadOnlySpan<int>)[-1, 1])
            {
                var outer = top;
                while (
                    (uint)(outer + side) < (uint)maxima.Count
                    && !taken[outer + side]
                    && Math.Abs(maxima[outer + side] - maxima[top]) <= half
                )
                {
                    outer += side;
                    taken[outer] = true;
                }

                for (var i = maxima[outer]; i != maxima[top]; i -= side)
                {
                    values[i - side] = Math.Max(values[i - side], values[i]);
                }
            }
        }

        return spectrum.Taking(values);
    }

    private static List<int> LocalMaxima(ReadOnlySpan<double> values)
    {
        List<int> maxima = [];
        for (int i = 1, lastRise = -1; i < values.Length; i++)
        {
            if (values[i] > values[i - 1])
            {
                lastRise = i;
            }
            else if (values[i] < values[i - 1] && lastRise >= 0)
            {
                maxima.Add(lastRise);
                lastRise = -1;
            }
        }

        return maxima;
    }
}
