using System.Numerics.Tensors;
using MsTools.Core.Features;

namespace MsTools.Core.Discovery;

/// <summary>
/// The intensities of a set on common columns. A row is worked out when it is asked for, so they take no memory.
/// </summary>
/// <param name="Mz">Empty for a table whose columns are not masses.</param>
/// <param name="Row">Returns a new array each time.</param>
internal sealed record IntensityRows(Series Mz, bool IsCentroided, Func<int, double[]> Row)
{
    public static IntensityRows Of(FeatureTable table) =>
        new(
            table.Columns.All(column => column.Mz is not null)
                ? Series.From(table.Columns.Select(column => column.Mz!.Value))
                : Series.Empty,
            !ProfileColumns.AreProfilePoints(table),
            row => table.Rows[row].Values.ToArray()
        );

    /// <summary>
    /// The points of the finest axis, within the range that all cover. The order of the spectra does not matter.
    /// </summary>
    public static IntensityRows OfProfiles(IReadOnlyList<Spectrum> spectra)
    {
        var range = CommonRange(spectra);
        var finest = spectra
            .Select(spectrum =>
                (spectrum.Mz, Inside: Profile.Between(spectrum.Mz.AsSpan(), range.Minimum, range.Maximum))
            )
            .MaxBy(axis =>
                (axis.Inside.End.Value - axis.Inside.Start.Value, axis.Mz[0], axis.Mz[^1], axis.Mz[axis.Mz.Length / 2])
            );
        var mz = SharedAxes.Of(finest.Mz.AsSpan()[finest.Inside]);
        return new(mz, false, row =>
            Profile.Resample(spectra[row].Mz.AsSpan(), spectra[row].Intensity.AsSpan(), mz.AsSpan())
        );
    }

    /// <summary>A column for every class of peaks, however rare.</summary>
    public static IntensityRows OfPeaks(IReadOnlyList<Spectrum> spectra, MassTolerance tolerance, WorkContext work)
    {
        if (!spectra.Any(spectrum => spectrum.Peaks.Any(peak => peak.Mz > 0)))
        {
            throw new MsToolsException(
                "No spectrum has a peak, so there is nothing to compare. Lower -SignalToNoise in Find-SpectrumPeak."
            );
        }

        var classes = (PeakColumns)new PeakClasses(tolerance, MinimumPresence: 0, MissingPeak.Zero).Fit(spectra, work);
        return new(Series.From(classes.Columns.Select(column => column.Mz!.Value)), true, row =>
            classes.Measure(spectra[row])
        );
    }

    public static MassRange CommonRange(IReadOnlyList<Spectrum> spectra) =>
        spectra.FirstOrDefault(spectrum => spectrum.PointCount == 0) is { } empty
            ? throw new MsToolsException($"{empty.Name}: It has no points. Leave it out.")
            : MassRange.Common(spectra.Select(spectrum => spectrum.MassRange!))
                ?? throw new MsToolsException(
                    "The spectra have no m/z range in common. Leave out those that were measured over another range."
                );

    public double[] Mean(int[] rows) => MeanOf(rows, Row);

    public static double[] MeanOf(int[] rows, Func<int, double[]> valuesOf)
    {
        double[]? mean = null;
        foreach (var values in rows.Select(valuesOf))
        {
            mean ??= new double[values.Length];
            TensorPrimitives.MultiplyAdd(values, 1.0 / rows.Length, mean, mean.AsSpan());
        }

        return mean ?? [];
    }
}
