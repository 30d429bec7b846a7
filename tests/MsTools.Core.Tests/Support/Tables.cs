using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Support;

/// <summary>Small feature tables for tests.</summary>
public static class Tables
{
    public static FeatureTable Of(IEnumerable<(string Class, double[] Values)> rows)
    {
        ValueList<FeatureRow> all =
        [
            .. rows.Select(
                (row, index) => new FeatureRow($"row{index}", Series.From(row.Values)) { Class = row.Class }
            ),
        ];
        return new()
        {
            Rows = all,
            Columns =
            [
                .. all[0].Values.Select((_, index) => new FeatureColumn { Name = $"f{index}", Mz = 1000 + index }),
            ],
        };
    }

    /// <summary>Standard normal values in classes c0, c1 and so on. Column i is raised by the shift in class i.</summary>
    public static FeatureTable Gaussian(int classes, int rowsInClass, int columns, double shift, int seed = 1)
    {
        var random = new SeededRandom(seed);
        return Of(
            Enumerable
                .Range(0, classes * rowsInClass)
                .Select(row =>
                    (
                        $"c{row % classes}",
                        Enumerable
                            .Range(0, columns)
                            .Select(column => random.NextGaussian() + (column == row % classes ? shift : 0))
                            .ToArray()
                    )
                )
        );
    }

    public static double Accuracy(this IEnumerable<Prediction> predictions) =>
        predictions.Average(prediction => prediction.PredictedClass == prediction.Class ? 1.0 : 0);
}
