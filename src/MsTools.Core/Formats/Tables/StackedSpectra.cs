namespace MsTools.Core.Formats;

/// <summary>Spectra below each other in one table, where further columns say to which one each point belongs.</summary>
internal sealed class StackedSpectra
{
    private readonly IEnumerable<TableRow> rows;
    private readonly int id, name, label, sample, path, centroided;
    private bool isInBlocks = true;

    private StackedSpectra(TableRow header, IEnumerable<TableRow> rows)
    {
        this.rows = rows;
        (id, name, label) = (header.Find(ColumnNames.IsId), header.Find(ColumnNames.IsName), header.Find(ColumnNames.IsClass));
        (sample, path, centroided) = (header.Find(ColumnNames.IsSample), header.Find(ColumnNames.IsPath), header.Find(ColumnNames.IsCentroided));
    }

    /// <summary>Null if the table holds one spectrum. A peak list may have a column that names or numbers each peak.</summary>
    public static StackedSpectra? Of(TableRow header, IEnumerable<TableRow> rows)
    {
        var stacked = new StackedSpectra(header, rows);
        return (stacked.id >= 0 || header.Find(ColumnNames.IsLabel) >= 0) && stacked.Survey() ? stacked : null;
    }

    public IEnumerable<RawSpectrum> Read(Func<IEnumerable<TableRow>, Points> decode) =>
        (isInBlocks ? Blocks() : rows.GroupBy(KeyOf).Select(group => group.ToList())).Select(block => new RawSpectrum
        {
            Name = block[0].Label(name) ?? block[0].Label(id) ?? block[0].Label(path) ?? block[0].Label(sample),
            Class = block[0].Label(label),
            Sample = block[0].Label(sample),
            IsCentroided = bool.TryParse(block[0][centroided], out var flag) ? flag : null,
            Decode = () => decode(block),
        });

    private (string, string, string, string, string) KeyOf(TableRow row) => (row[id], row[name], row[label], row[sample], row[path]);

    private bool Survey()
    {
        HashSet<(string, string, string, string, string)> keys = [];
        var (count, last) = (0L, default((string, string, string, string, string)));
        foreach (var key in rows.Select(KeyOf))
        {
            count++;
            isInBlocks &= key == last || !keys.Contains(key);
            keys.Add(last = key);
        }

        return centroided >= 0 || (2L * keys.Count <= count && !keys.Contains(("", "", "", "", "")));
    }

    private IEnumerable<List<TableRow>> Blocks()
    {
        List<TableRow> block = [];
        foreach (var row in rows)
        {
            if (block.Count > 0 && KeyOf(row) != KeyOf(block[0]))
            {
                yield return block;
                block = [];
            }

            block.Add(row);
            Limits.RequirePoints(block.Count);
        }

        yield return block;
    }
}
