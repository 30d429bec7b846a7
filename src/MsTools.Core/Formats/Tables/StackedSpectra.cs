using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsTools.Core.Formats;

/// <summary>Spectra below each other in one table, where further columns say to which one each point belongs.</summary>
internal sealed class StackedSpectra
{
    private const int ShortestRun = 10;

    private readonly IEnumerable<TableRow> rows;
    private readonly int[] keys;
    private readonly int[] repeats;
    private readonly int id;
    private readonly int name;
    private readonly int label;
    private readonly int sample;
    private readonly int path;
    private readonly int centroided;
    private readonly int processed;

    private bool isInBlocks = true;

    private StackedSpectra(TableRow header, IEnumerable<TableRow> rows, int[] furtherKeys)
    {
        this.rows = rows;
        id = header.Find(ColumnNames.IsId);
        name = header.Find(ColumnNames.IsName);
        label = header.Find(ColumnNames.IsClass);
        sample = header.FindSample();
        path = header.Find(ColumnNames.IsPath);
        centroided = header.Find(ColumnNames.IsCentroided);
        processed = header.Find(ColumnNames.IsProcessed);
        repeats =
        [
            .. Enumerable
                .Range(0, header.Cells.Length)
                .Where(column => ColumnNames.IsRepeat(header[column]))
                .Union(furtherKeys),
        ];
        keys = [.. new[] { id, name, label, sample, path }.Where(column => column >= 0), .. repeats];
    }

    /// <summary>
    /// Null if the table holds one spectrum. A peak list may have a column that names or numbers each peak.
    /// </summary>
    /// <param name="furtherKeys">Columns that tell the spectra apart although their names do not say so.</param>
    public static StackedSpectra? Of(TableRow header, IEnumerable<TableRow> rows, int[] furtherKeys)
    {
        var stacked = new StackedSpectra(header, rows, furtherKeys);
        return stacked.keys.Length > 0 && stacked.Survey() ? stacked : null;
    }

    /// <summary>Whether the m/z look like those of several spectra, below each other or in turns.</summary>
    public static bool Recur(List<double> mz) =>
        StartsOver(CollectionsMarshal.AsSpan(mz)) || 2 * mz.Distinct().Count() <= mz.Count;

    /// <summary>
    /// Whether the m/z rise in a few long runs that overlap, as those of spectra below each other do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool StartsOver(ReadOnlySpan<double> mz)
    {
        if (Points.IsAscending(mz))
        {
            return false;
        }

        var runs = 1;
        var start = 0;
        for (var i = 1; i < mz.Length; i++)
        {
            if (mz[i] < mz[i - 1])
            {
                if (i - start < ShortestRun || mz[i] > mz[(start + i) / 2])
                {
                    return false;
                }

                runs++;
                start = i;
            }
        }

        return runs > 1 && mz.Length - start >= ShortestRun && mz[^1] > mz[0];
    }

    public IEnumerable<RawSpectrum> Read(bool hasPeakColumns, Func<List<TableRow>, RawSpectrum, Points> decode)
    {
        foreach (var block in isInBlocks ? Blocks() : rows.GroupBy(KeyOf).Select(group => group.ToList()))
        {
            var spectrum = new RawSpectrum
            {
                Name = block[0].Label(name) ?? block[0].Label(id) ?? block[0].Label(path) ?? NameByParts(block[0]),
                Class = block[0].Label(label),
                Sample = block[0].Label(sample),
                HasPeakColumns = hasPeakColumns,
            };
            spectrum.TakeFlags(block[0][centroided], block[0][processed]);
            spectrum.Decode = () => decode(block, spectrum);
            yield return spectrum;
        }
    }

    private string? NameByParts(TableRow row) =>
        string.Join('_', repeats.Prepend(sample).Select(row.Label).OfType<string>()) is { Length: > 0 } joined
            ? joined
            : null;

    private string KeyOf(TableRow row) => row.KeyOf(keys);

    private bool Survey()
    {
        HashSet<string> seen = [];
        var count = 0L;
        TableRow? last = null;
        foreach (var row in rows)
        {
            count++;
            if (last is null || !row.AgreesWith(last, keys))
            {
                isInBlocks &= seen.Add(KeyOf(row));
                last = row;
            }
        }

        return centroided >= 0 || (2L * seen.Count <= count && !seen.Contains(new('\0', keys.Length - 1)));
    }

    private IEnumerable<List<TableRow>> Blocks()
    {
        List<TableRow> block = [];
        foreach (var row in rows)
        {
            if (block.Count > 0 && !row.AgreesWith(block[0], keys))
            {
                yield return block;
                block = new(block.Count);
            }

            block.Add(row);
            Limits.RequirePoints(block.Count);
        }

        yield return block;
    }
}
