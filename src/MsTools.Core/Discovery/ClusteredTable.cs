using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>The most varying columns of a table, standardized, with like rows and like columns side by side.</summary>
/// <param name="Values">By row and then by column, in standard deviations from the column's mean.</param>
public sealed record ClusteredTable(FeatureRow[] Rows, FeatureColumn[] Columns, double[][] Values)
{
    /// <param name="mostRows">Of more, as many are taken at even steps.</param>
    public static ClusteredTable Of(FeatureTable table, int mostRows, int mostColumns, WorkContext work)
    {
        var count = Math.Min(mostRows, table.Rows.Count);
        table = table with
        {
            Rows =
            [
                .. Enumerable.Range(0, count).Select(row => table.Rows[(int)((long)row * table.Rows.Count / count)]),
            ],
        };
        var spreads = Array.ConvertAll(
            ComponentAnalysis.Turned(ComponentAnalysis.Centred(table, scale: false)),
            column => VectorMath.Dot(column, column)
        );
        int[] kept =
        [
            .. Enumerable.Range(0, spreads.Length).OrderByDescending(column => spreads[column]).Leading(mostColumns),
        ];
        var values = Array.ConvertAll(ComponentAnalysis.Centred(table, scale: true), row =>
            Array.ConvertAll(kept, column => row[column])
        );
        var (rows, columns) = (OrderOf(values, work), OrderOf(ComponentAnalysis.Turned(values), work));
        return new(
            Array.ConvertAll(rows, row => table.Rows[row]),
            Array.ConvertAll(columns, column => table.Columns[kept[column]]),
            Array.ConvertAll(rows, row => Array.ConvertAll(columns, column => values[row][column]))
        );
    }

    private static int[] OrderOf(double[][] vectors, WorkContext work)
    {
        const DistanceMeasure Measure = DistanceMeasure.Euclidean;
        var distances = new Embedding(row => vectors[row], vectors.Length, Measure, work).Matrix(
            [.. Enumerable.Range(0, vectors.Length)],
            work
        );
        var tree = new SpectrumClustering
        {
            Assignments = [.. vectors.Select(_ => new ClusterAssignment())],
            Merges = Linkage.Tree(distances, ClusterMethod.Ward, Measure, work),
            CutHeight = 0,
        };
        return [.. tree.GetLeafOrder()];
    }
}
