using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>Principal components, from the smaller of the two matrices of dot products.</summary>
public static class ComponentAnalysis
{
    // The decomposition takes cubic time: about a minute at this size.
    private const int LargestSide = 4000;
    private const double Negligible = 1e-12;

    /// <param name="scale">Whether each column is first brought to a standard deviation of 1.</param>
    public static PrincipalComponents Of(FeatureTable table, int count, bool scale, WorkContext work)
    {
        RequireSize(table);
        var rows = Centred(table, scale);
        var isWide = rows.Length <= table.Columns.Count;
        var gram = GramMatrix.Of(isWide ? rows : Turned(rows), work);
        var total = gram.Select((row, index) => row[index]).Sum();
        using var eigen = new SymmetricEigen(gram.Length, (row, target) => gram[row].CopyTo(target), work.Cancellation);
        int[] leading = [.. eigen.Descending().Take(count).Where(index => eigen.Values[index] > Negligible * total)];
        if (leading.Length == 0)
        {
            throw new MsToolsException(
                "The spectra are all the same, so they have no components. Check what was read."
            );
        }

        var directions = Array.ConvertAll(leading, index =>
            Oriented(
                isWide
                    ? RowAlgebra.Combine(eigen.Eigenvector(index), rows[0].Length, row => rows[row])
                    : eigen.Eigenvector(index)
            )
        );
        return new()
        {
            Recipe = table.Recipe,
            ExplainedVariance = Series.From(leading.Select(index => Math.Min(1, eigen.Values[index] / total))),
            Scores = [.. table.Rows.Zip(rows, (row, values) => ScoreOf(row, values, directions))],
            Loadings =
            [
                .. table.Columns.Select(
                    (column, index) =>
                        new ComponentLoading
                        {
                            Name = column.Name,
                            Mz = column.Mz,
                            Values = Series.Own(Array.ConvertAll(directions, direction => direction[index])),
                        }
                ),
            ],
        };
    }

    internal static double[][] Centred(FeatureTable table, bool scale)
    {
        var mean = RowAlgebra.Mean([.. table.Rows.Select(row => row.Values)]);
        double[][] rows = [.. table.Rows.Select(row => RowAlgebra.Minus(row.Values.AsSpan(), mean))];
        for (var column = 0; scale && column < mean.Length; column++)
        {
            var deviation = Math.Sqrt(rows.Sum(row => row[column] * row[column]) / Math.Max(1, rows.Length - 1));
            foreach (var row in rows)
            {
                row[column] = deviation > Negligible * Math.Abs(mean[column]) ? row[column] / deviation : 0;
            }
        }

        return rows;
    }

    internal static double[][] Turned(double[][] rows) =>
        [.. Enumerable.Range(0, rows[0].Length).Select(column => Array.ConvertAll(rows, row => row[column]))];

    private static void RequireSize(FeatureTable table)
    {
        if (table.Rows.Count < 2 || table.Columns.Count == 0)
        {
            throw new MsToolsException("Principal components need two spectra and a feature. Pipe in more.");
        }

        if (Math.Min(table.Rows.Count, table.Columns.Count) > LargestSide)
        {
            throw new MsToolsException(
                ErrorKind.LimitExceeded,
                $"There are {table.Rows.Count} spectra of {table.Columns.Count} features, and one of the two must be "
                    + "at most "
                    + $"{LargestSide}. Put Find-SpectrumPeak and Group-PeakClass first."
            );
        }
    }

    /// <summary>Its sign is arbitrary. Making the largest weight positive keeps figures the same way round.</summary>
    private static double[] Oriented(double[] direction)
    {
        var length = Math.Sqrt(VectorMath.Dot(direction, direction));
        VectorMath.Rescale(direction, 0, Math.CopySign(length, direction.MaxBy(Math.Abs)), direction);
        return direction;
    }

    private static ComponentScore ScoreOf(FeatureRow row, double[] centred, double[][] directions) =>
        new()
        {
            Name = row.Name,
            Class = row.Class,
            Sample = row.Sample,
            Path = row.Path,
            Metadata = row.Metadata,
            Values = Series.Own(Array.ConvertAll(directions, direction => VectorMath.Dot(centred, direction))),
        };
}
