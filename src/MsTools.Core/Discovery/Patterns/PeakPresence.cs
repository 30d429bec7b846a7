using System.Numerics.Tensors;

namespace MsTools.Core.Discovery;

/// <summary>The spectra of one class, as bits.</summary>
internal sealed record ClassRows(string Class, int Size, ulong[] Rows);

/// <summary>
/// Which spectra have each peak and each class, as bits. A peak is there where the table is above zero.
/// </summary>
internal sealed class PeakPresence
{
    private readonly FeatureColumn[] columns;
    private readonly int rowCount;
    private readonly ulong[] labelled;

    /// <param name="fewest">Peaks in fewer spectra are left out.</param>
    /// <param name="most">So are those in more.</param>
    public PeakPresence(FeatureTable table, int fewest, double most)
    {
        bool IsWithinLimits(int count) => count >= fewest && count <= most;

        var rows = table.Rows;
        rowCount = rows.Count;
        AllRows = ClosedSets.Bits(rows.Count, _ => true);
        var peaks = table
            .Columns.Select(
                (column, index) => (Column: column, Rows: ClosedSets.Bits(rowCount, row => rows[row].Values[index] > 0))
            )
            .Where(peak => IsWithinLimits(ClosedSets.CountBoth(peak.Rows, AllRows)))
            .ToArray();
        columns = Array.ConvertAll(peaks, peak => peak.Column);
        RowsOfPeak = Array.ConvertAll(peaks, peak => peak.Rows);
        labelled = ClosedSets.Bits(rowCount, row => rows[row].Class is not null);
        Classes =
        [
            .. rows.Select(row => row.Class)
                .OfType<string>()
                .CountBy(label => label)
                .OrderBy(pair => pair.Key, StringComparer.Ordinal)
                .Select(pair => new ClassRows(
                    pair.Key,
                    pair.Value,
                    ClosedSets.Bits(rowCount, row => rows[row].Class == pair.Key)
                )),
        ];
    }

    public ulong[] AllRows { get; }

    public ulong[][] RowsOfPeak { get; }

    public ClassRows[] Classes { get; }

    public int UnlabelledCount => rowCount - Classes.Sum(members => members.Size);

    /// <summary>The confidence of a set that was found among the spectra of one class, for that class.</summary>
    public double Confidence(ClosedSet set) =>
        (double)set.Support / ClosedSets.CountBoth(RowsWith(set.Items), labelled);

    public PeakPattern Describe(ClosedSet set)
    {
        var rows = RowsWith(set.Items);
        var names = Array.ConvertAll(Classes, members => members.Class);
        var counts = Array.ConvertAll(Classes, members => ClosedSets.CountBoth(rows, members.Rows));
        double[] shares = [.. counts.Zip(Classes, (count, members) => (double)count / members.Size)];
        var all = ClosedSets.CountBoth(rows, AllRows);
        var having = Math.Max(1, counts.Sum());
        var highest = shares.DefaultIfEmpty().Max();
        return new()
        {
            Peaks = [.. set.Items.Select(item => columns[item])],
            Support = (double)all / rowCount,
            SpectrumCount = all,
            BestClass =
                shares.Length > 1 && shares.Count(share => share == highest) == 1
                    ? names[Array.IndexOf(shares, highest)]
                    : null,
            Confidence = new(names, counts.Select(count => (double)count / having)),
            Lift = new(names, shares.Select(share => share * (rowCount - UnlabelledCount) / having)),
            ClassSupport = new(names, shares),
        };
    }

    private ulong[] RowsWith(int[] peaks)
    {
        ulong[] rows = [.. AllRows];
        foreach (var peak in peaks)
        {
            TensorPrimitives.BitwiseAnd<ulong>(rows, RowsOfPeak[peak], rows);
        }

        return rows;
    }
}
