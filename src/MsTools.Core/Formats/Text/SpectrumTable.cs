using System.Runtime.InteropServices;

namespace MsTools.Core.Formats;

/// <summary>Finds the spectra in a table.</summary>
internal static class SpectrumTable
{
    private const string Cure = "Remove the line or export the spectrum again.";

    public static IEnumerable<RawSpectrum> Read(Table table, ReadOptions options)
    {
        var top = table.Rows.Take(1000).ToList();
        var first = top.FindIndex(row => NumberStyle.LooksNumeric(row[0]) && NumberStyle.LooksNumeric(row[1]));
        var header = top.Take(first < 0 ? 1 : first).LastOrDefault();
        var isNamed = header is not null && header.Find(ColumnNames.IsMz) >= 0 && header.Find(ColumnNames.IsIntensity) >= 0;
        if (!isNamed && (first < 0 || header?.Find(ColumnNames.IsLabel) >= 0))
        {
            throw FileFaults.NotASpectrum("text without columns of m/z and intensity");
        }

        var (mzColumn, intensityColumn) = isNamed ? (header!.Find(ColumnNames.IsMz), header!.Find(ColumnNames.IsIntensity)) : (0, 1);
        var rows = table.Rows.Skip(first < 0 ? 1 : first).Where(row => !row.IsComment);
        var style = NumberStyle.Of(table, rows.SelectMany(row => new[] { (row, row[mzColumn]), (row, row[intensityColumn]) }), options);
        List<double> mz = [], intensity = [];
        foreach (var row in rows)
        {
            mz.Add(style.Parse(row, mzColumn, Cure));
            intensity.Add(style.Parse(row, intensityColumn, Cure));
        }

        yield return mz.Count > 0 ? RawSpectrum.Of(Points.Checked(CollectionsMarshal.AsSpan(mz), [.. intensity])) : throw header!.Fault("No points follow the header.");
    }
}
