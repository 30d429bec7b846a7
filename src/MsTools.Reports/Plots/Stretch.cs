namespace MsTools.Reports.Plots;

/// <summary>Neighbours with one value. Drawn as one box, they show no seams between them.</summary>
internal sealed record Stretch<T>(T Value, int First, int Last)
{
    public int Size => Last - First + 1;

    public double Middle => (First + Last) / 2.0;
}

internal static class Stretch
{
    public static List<Stretch<T>> Of<T>(IEnumerable<T> values)
    {
        List<Stretch<T>> stretches = [];
        foreach (var (index, value) in values.Index())
        {
            if (stretches.Count > 0 && EqualityComparer<T>.Default.Equals(stretches[^1].Value, value))
            {
                stretches[^1] = stretches[^1] with { Last = index };
            }
            else
            {
                stretches.Add(new(value, index, index));
            }
        }

        return stretches;
    }
}
