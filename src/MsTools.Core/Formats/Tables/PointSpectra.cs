using System.Runtime.InteropServices;

namespace MsTools.Core.Formats;

/// <summary>Makes spectra of the columns that <see cref="PointColumns"/> has chosen.</summary>
/// <param name="titles">The row above the header, which may name spectra that stand side by side.</param>
internal sealed class PointSpectra(PointValues values, TableRow? header, TableRow? titles)
{
    private readonly bool hasPeakColumns = header?.Find(ColumnNames.MarksPeaks) >= 0;

    /// <summary>
    /// The points that have an intensity. In a table of several spectra, an empty cell means that this one has no such
    /// point. It takes the intensity array for its own.
    /// </summary>
    public static Points WithoutGaps(ReadOnlySpan<double> mz, double[] intensity)
    {
        if (Points.AreFinite(intensity))
        {
            return Points.Checked(mz, intensity);
        }

        var masses = new double[intensity.Length];
        var count = 0;
        for (var i = 0; i < intensity.Length; i++)
        {
            if (!double.IsNaN(intensity[i]))
            {
                masses[count] = mz[i];
                intensity[count++] = intensity[i];
            }
        }

        return Points.Checked(masses.AsSpan(0, count), intensity[..count]);
    }

    public RawSpectrum Alone((List<double> Mz, List<double> Intensity) points, string? remark)
    {
        // Without a header to count the cells by, a split number shows only in whole masses that repeat.
        if (header is null)
        {
            values.RequireNoSplitMasses(points.Mz);
        }

        var spectrum = new RawSpectrum { Remark = remark, HasPeakColumns = hasPeakColumns };
        spectrum.Decode = () => Checked(points, spectrum);
        return spectrum;
    }

    public IEnumerable<RawSpectrum> BelowEachOther(StackedSpectra stacked, int mz, int intensity)
    {
        var style = values.StyleOf(mz, intensity);
        return stacked.Read(hasPeakColumns, (block, spectrum) =>
        {
            // A spectrum without points has one row, for its labels.
            block.RemoveAll(row => row.AsSpan(mz).IsEmpty && row.AsSpan(intensity).IsEmpty);
            return Checked(values.Parse(block, mz, intensity, style), spectrum);
        });
    }

    /// <summary>Each column of intensities goes with the nearest m/z column to its left.</summary>
    public IEnumerable<RawSpectrum> SideBySide(int[] intensities, int[] masses, string? remark = null)
    {
        var spectra = Array.ConvertAll(intensities, column =>
            (Mz: masses.LastOrDefault(candidate => candidate < column, masses[0]), Intensity: column)
        );
        var numbers = values.ParseSideBySide(spectra, masses);
        var hasTitles = titles?.Filled == spectra.Length;
        return spectra.Select(spectrum => new RawSpectrum
        {
            Name = (hasTitles ? titles!.Label(spectrum.Intensity) ?? titles.Label(spectrum.Mz) : null)
                ?? NameOf(spectrum.Intensity),
            Decode = () =>
                WithoutGaps(CollectionsMarshal.AsSpan(numbers[spectrum.Mz]), [.. numbers[spectrum.Intensity]]),
            Remark = remark,
            HasPeakColumns = hasPeakColumns,
        });
    }

    /// <summary>The points of a spectrum, which is warned of them if they look like those of several.</summary>
    private static Points Checked((List<double> Mz, List<double> Intensity) points, RawSpectrum spectrum)
    {
        var mz = CollectionsMarshal.AsSpan(points.Mz);
        spectrum.Warning ??= StackedSpectra.StartsOver(mz)
            ? "The m/z start over, so the table may hold several spectra, which were read as one. "
                + "If so, add a column 'spectrum' that tells them apart."
            : null;
        return Points.Checked(mz, [.. points.Intensity]);
    }

    private string? NameOf(int column) =>
        header?.Label(column) is { } name
        && (!ColumnNames.IsIntensity(name) || header.Count(cell => cell.SequenceEqual(name)) == 1)
            ? name
            : null;
}
