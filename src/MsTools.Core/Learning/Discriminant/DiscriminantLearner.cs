using System.Numerics.Tensors;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Learning;

/// <summary>
/// Q5: principal components, a linear discriminant, and the nearest class mean (Lilien, Farid and Donald 2003).
/// </summary>
[Step("Discriminant", "New-SpectrumDiscriminant")]
public sealed record DiscriminantLearner(double Threshold = DiscriminantLearner.DefaultThreshold, int? Component = null)
    : TableLearner<DiscriminantModel>
{
    public const double DefaultThreshold = 0.5;

    private const int ColumnsAtOnce = 1024;

    public double Threshold { get; } = Require.InRange(Threshold, 0, 1);

    public int? Component { get; } = Require.InRange(Component, 1, int.MaxValue);

    /// <summary>
    /// The Gram matrix about the mean. Any other origin would give the same axes, with more rounding.
    /// </summary>
    internal static double[][] GramOf(Series[] rows, WorkContext work)
    {
        // A part of the columns at a time, so that no centred copy of the whole set is needed.
        var mean = RowAlgebra.Mean(rows);
        var parts = Array.ConvertAll(rows, _ => new double[Math.Min(mean.Length, ColumnsAtOnce)]);
        var gram = Array.ConvertAll(rows, _ => new double[rows.Length]);
        for (var start = 0; start < mean.Length; start += ColumnsAtOnce)
        {
            var columns = start..Math.Min(mean.Length, start + ColumnsAtOnce);
            work.For("Centring spectra", rows.Length, row =>
            {
                VectorMath.Subtract(rows[row].AsSpan()[columns], mean.AsSpan(columns), parts[row]);
                parts[row].AsSpan(columns.End.Value - columns.Start.Value).Clear();
            });
            GramMatrix.AddTo(gram, parts, work);
        }

        return gram;
    }

    public override IEnumerable<double[]> ClassDirections(SpectrumModel model)
    {
        var q5 = (DiscriminantModel)model;
        return q5.ClassMeans.Select(mean =>
            BackProjection.Towards(mean.AsSpan(), q5.Columns.Count, axis => q5.Axes[axis].AsSpan())
        );
    }

    protected override DiscriminantModel Fit(TrainingSet set, WorkContext work)
    {
        Series[] rows = [.. set.Table.Rows.Select(row => row.Values)];
        var center = RowAlgebra.Mean(rows);
        var centered = Centered(rows, center, work);
        var fit = Solve(new(set.Labels, Component), centered, work);
        if (fit.Axes.Length == 0)
        {
            work.Warn(
                "The classes have the same mean in every component, so Q5 leaves every spectrum unclassified. "
                    + "Check the labels and the steps."
            );
        }

        return new()
        {
            Threshold = Threshold,
            ComponentCount = fit.ComponentCount,
            Center = Series.Own(center),
            Axes = [.. fit.Axes.Select(Series.Own)],
            ClassMeans = [.. fit.Means.Select(Series.Own)],
            Significance = Series.Own(BackProjection.Significance(rows, set.Labels, fit.Axes, fit.Means)),
            Projection =
            [
                .. set.Specimens.Select(
                    (specimen, row) =>
                        new ProjectedSpectrum
                        {
                            Name = specimen.Name,
                            Class = specimen.Class!,
                            Coordinates = Series.Own(
                                Array.ConvertAll(fit.Axes, axis => TensorPrimitives.Dot<double>(axis, centered[row]))
                            ),
                        }
                ),
            ],
        };
    }

    protected override RowScorer Scorer(DiscriminantModel model)
    {
        var closeness = new ClassCloseness([.. model.ClassMeans.Select(mean => mean.ToArray())]);
        double[] origin = [.. model.Axes.Select(axis => TensorPrimitives.Dot(axis.AsSpan(), model.Center.AsSpan()))];
        return values =>
        {
            var point = new double[origin.Length];
            var scores = new double[model.Classes.Count];
            for (var axis = 0; axis < point.Length; axis++)
            {
                point[axis] = TensorPrimitives.Dot(model.Axes[axis].AsSpan(), values) - origin[axis];
            }

            return ClassCloseness.PredictionOf(model.Classes, scores, closeness.Rate(point, scores));
        };
    }

    protected override void CheckParts(DiscriminantModel model)
    {
        ModelFile.Require(
            model.Axes.Append(model.Center).Append(model.Significance).All(part => part.Holds(model.Columns.Count)),
            "axes"
        );
        ModelFile.Require(model.Classes.Count > 1 && model.ClassMeans.Count == model.Classes.Count, "classes");
        ModelFile.Require(
            model
                .ClassMeans.Concat(model.Projection.Select(one => one.Coordinates))
                .All(part => part.Holds(model.Axes.Count)),
            "means"
        );
    }

    protected override IReadOnlyList<double> ImportanceOf(DiscriminantModel model) => model.Significance;

    private static double[][] Centered(Series[] rows, double[] center, WorkContext work) =>
        work.Map("Centring spectra", rows.Length, row => RowAlgebra.Minus(rows[row].AsSpan(), center));

    /// <summary>Works from the smaller side: the rows' Gram matrix, or the features' scatter matrix.</summary>
    private static FisherAxes Solve(FisherSolver solver, double[][] centered, WorkContext work)
    {
        var features = centered[0].Length;
        if (features < centered.Length)
        {
            return solver.FromColumns(
                work.Map("Centring spectra", features, column => Array.ConvertAll(centered, row => row[column])),
                work
            );
        }

        var fit = solver.FromGram(GramMatrix.Of(centered, work), [.. Enumerable.Range(0, centered.Length)], work);
        return fit with
        {
            Axes = Array.ConvertAll(fit.Axes, weights => RowAlgebra.Combine(weights, features, row => centered[row])),
        };
    }
}
