using MsTools.Core.Recipes;

namespace MsTools.Core.Features;

/// <summary>
/// Fitted peak classes. A spectrum's value in a class is its highest peak between the class's bounds.
/// </summary>
[Step("PeakColumns")]
public sealed record PeakColumns(ValueList<FeatureColumn> Columns, MissingPeak Missing) : IFeatureStep
{
    public ValueList<FeatureColumn> Columns { get; } =
        AreOrdered(Columns) ? Columns : throw SavedJson.Damaged("Its peak classes are out of order.");

    public double[] Measure(Spectrum spectrum)
    {
        if (!spectrum.HasPeakList)
        {
            // Classes that were fitted on profiles have a search for peaks before them in their recipe.
            throw new MsToolsException(
                "It is a profile, and the peak classes were made of peak lists. Give a peak list, or train on profiles."
            );
        }

        var masses = spectrum.PeakList.Mz.AsSpan();
        var heights = spectrum.PeakList.Intensity.AsSpan();
        var values = new double[Columns.Count];
        var next = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var column = Columns[i];
            var highest = double.NegativeInfinity;
            for (; next < masses.Length && masses[next] <= column.UpperMz; next++)
            {
                if (masses[next] >= column.LowerMz)
                {
                    highest = Math.Max(highest, heights[next]);
                }
            }

            values[i] = double.IsFinite(highest) ? highest : Substitute(spectrum, column);
        }

        return values;
    }

    /// <summary>For each class, whether the spectrum has a peak in it.</summary>
    internal ValueList<bool> FoundIn(Spectrum spectrum)
    {
        var masses = spectrum.PeakList.Mz;
        bool HasPeak(FeatureColumn column)
        {
            var first = Profile.FirstAtOrAbove(masses.AsSpan(), column.LowerMz!.Value);
            return first < masses.Length && masses[first] <= column.UpperMz;
        }

        return [.. Columns.Select(HasPeak)];
    }

    private double Substitute(Spectrum spectrum, FeatureColumn column)
    {
        var mz = column.Mz!.Value;

        // Between the peaks of a peak list, and beyond the ends of a profile, nothing was measured.
        var isUnmeasured =
            spectrum.IsCentroided || spectrum.PointCount == 0 || mz < spectrum.Mz[0] || mz > spectrum.Mz[^1];
        if (Missing == MissingPeak.Zero || isUnmeasured)
        {
            return 0;
        }

        var lowest = spectrum.IntensityAt(mz);
        if (Missing == MissingPeak.Minimum)
        {
            var stretch = Profile.Between(spectrum.Mz.AsSpan(), column.LowerMz!.Value, column.UpperMz!.Value);
            foreach (var value in spectrum.Intensity.AsSpan()[stretch])
            {
                lowest = Math.Min(lowest, value);
            }
        }

        return lowest;
    }

    private static bool AreOrdered(ValueList<FeatureColumn> columns) =>
        columns.All(column => column.LowerMz <= column.Mz && column.Mz <= column.UpperMz)
        && columns.Zip(columns.Skip(1)).All(pair => pair.First.UpperMz <= pair.Second.LowerMz);
}
