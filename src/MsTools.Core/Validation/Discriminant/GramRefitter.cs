using System.Numerics.Tensors;
using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;
using MsTools.Core.Sampling;

namespace MsTools.Core.Validating;

/// <summary>
/// Q5 for many splits of fixed features, from one Gram matrix. A split centres its own block of it, so nothing leaks,
/// and the answers are those of training anew. Its cost does not depend on the number of features.
/// </summary>
internal sealed class GramRefitter : Refitter
{
    private readonly Specimen[] specimens;
    private readonly Series[] rows;
    private readonly string?[] rejections;
    private readonly Func<int, FeatureColumn> columnAt;
    private readonly double[][] gram;
    private readonly Lazy<double[][]> sketches;

    private GramRefitter(
        TrialSetting setting,
        Specimen[] specimens,
        Series[] rows,
        string?[] rejections,
        Func<int, FeatureColumn> columnAt,
        WorkContext work
    )
        : base(setting)
    {
        this.specimens = specimens;
        this.rows = rows;
        this.rejections = rejections;
        this.columnAt = columnAt;
        gram = DiscriminantLearner.GramOf(rows, work);
        sketches = new(() => Array.ConvertAll(rows, row => RowSketch.Of(row.AsSpan())));
    }

    private double Threshold => Setting.Threshold ?? ((DiscriminantLearner)Setting.Learner).Threshold;

    /// <summary>Null unless the learner is Q5 and the Gram matrix is the smaller side.</summary>
    public static GramRefitter? For(TrialSetting setting, FeatureTable table, WorkContext work) =>
        setting.Learner is DiscriminantLearner && table.Columns.Count >= table.Rows.Count
            ? new(
                setting,
                [.. table.Rows.Select(Specimen.Of)],
                [.. table.Rows.Select(row => row.Values)],
                new string?[table.Rows.Count],
                index => table.Columns[index],
                work
            )
            : null;

    /// <summary>
    /// For fully processed spectra. Also null if their features, or which of them can be scored, would depend on the
    /// split.
    /// </summary>
    public static GramRefitter? For(TrialSetting setting, StepOutcome[] outcomes, WorkContext work)
    {
        if (
            setting.Learner is not DiscriminantLearner
            || outcomes.Passed() is not [var first, ..] passed
            || first.PointCount < outcomes.Length
            || !passed.All(spectrum => IsLike(spectrum, first))
            || HasRepeats(first.Mz.AsSpan())
        )
        {
            return null;
        }

        // A rejected spectrum takes no part; another holds its place, so that the rows keep their numbers.
        var columns = new Lazy<ValueList<FeatureColumn>>(() =>
            FeatureTables.Of([first.OwningIntensity([.. first.Mz.Select(_ => 1.0)])], WorkContext.Default).Columns
        );
        return new(
            setting,
            Array.ConvertAll(outcomes, outcome => Specimen.Of(outcome.Spectrum)),
            Array.ConvertAll(outcomes, outcome => (outcome.Passed ? outcome.Spectrum : first).Intensity),
            Array.ConvertAll(outcomes, outcome => outcome.Reason),
            index => columns.Value[index],
            work
        );
    }

    public override TrialResult Run(Trial trial, WorkContext work)
    {
        var train = Array.FindAll(trial.Split.Train, row => rejections[row] is null);
        int[] present = [.. train.Select(row => trial.TaughtLabels[row]).Distinct().Order()];
        if (present.Length < 2)
        {
            throw new MsToolsException(
                "The recipe rejects so many spectra that fewer than two classes are left to train on. "
                    + "Loosen its filters."
            );
        }

        var labels = Array.ConvertAll(train, row => Array.IndexOf(present, trial.TaughtLabels[row]));
        var fit = new FisherSolver(labels, ((DiscriminantLearner)Setting.Learner).Component).FromGram(
            gram,
            train,
            work
        );
        var weights = Array.ConvertAll(fit.Axes, axis => Spread(axis, train));
        var coordinates = Array.ConvertAll(weights, axis => Coordinates(axis, train));
        var answers = Answers(trial, new(fit.Means), coordinates, present);
        return new(
            answers,
            Threshold,
            () => Predictions(answers, trial.Split.Test, train, labels, present),
            () => Leading(fit, train, labels)
        )
        {
            TaughtClasses = [.. present.Select(label => Setting.Classes[label])],
            Directions = [.. present.Select((label, i) => Direction(label, fit.Means[i], weights, coordinates))],
        };
    }

    public override double SquaredLength(double[] weights) => TensorPrimitives.Dot<double>(weights, Products(weights));

    private static bool IsLike(Spectrum spectrum, Spectrum first) =>
        !spectrum.IsCentroided
        && spectrum.Mz.Equals(first.Mz)
        && FeatureTables.CoveredRange(spectrum) == FeatureTables.CoveredRange(first)
        && spectrum.Intensity.AsSpan().ContainsAnyExcept(0.0);

    private static bool HasRepeats(ReadOnlySpan<double> mz) =>
        mz.Length > 1 && RowAlgebra.Minus(mz[1..], mz[..^1]).Contains(0);

    private static ClassDirection Direction(int label, double[] mean, double[][] weights, double[][] coordinates)
    {
        // The weights sum to zero, so their product with the coordinates is their quadratic form in the Gram matrix.
        var count = weights.Length == 0 ? 0 : weights[0].Length;
        var direction = BackProjection.Towards(mean, count, axis => weights[axis]);
        var squared = TensorPrimitives.Dot<double>(
            direction,
            BackProjection.Towards(mean, count, axis => coordinates[axis])
        );
        TensorPrimitives.Multiply(direction, squared > 0 ? 1 / Math.Sqrt(squared) : 0, direction);
        return new(label, direction, squared > 0 ? 1 : 0);
    }

    private double[] Products(double[] weights) =>
        Array.ConvertAll(gram, products => VectorMath.Dot(products, weights));

    private double[] Spread(double[] weights, int[] train)
    {
        var spread = new double[rows.Length];
        for (var i = 0; i < train.Length; i++)
        {
            spread[train[i]] = weights[i];
        }

        return spread;
    }

    /// <summary>Where every row lies on an axis whose origin is the mean of the training rows.</summary>
    private double[] Coordinates(double[] weights, int[] train)
    {
        var coordinates = Products(weights);
        TensorPrimitives.Subtract(coordinates, train.Average(row => coordinates[row]), coordinates);
        return coordinates;
    }

    private Answer[] Answers(Trial trial, ClassCloseness closeness, double[][] coordinates, int[] present)
    {
        var point = new double[coordinates.Length];

        // One array for all, because collecting garbage takes time for each object that stays.
        var scores = new double[trial.Split.Test.Length * present.Length];
        var used = 0;
        return Array.ConvertAll<int, Answer>(trial.Split.Test, row =>
        {
            if (rejections[row] is not null)
            {
                return new(
                    trial.Labels[row],
                    Best: -1,
                    Given: -1,
                    Score: 0,
                    Labels: [],
                    Scores: ArraySegment<double>.Empty
                );
            }

            for (var axis = 0; axis < point.Length; axis++)
            {
                point[axis] = coordinates[axis][row];
            }

            var rated = new ArraySegment<double>(scores, used, present.Length);
            used += present.Length;
            var nearest = closeness.Rate(point, rated);
            if (nearest < 0)
            {
                return new(trial.Labels[row], Best: -1, Given: -1, rated.Max(), present, rated);
            }

            // Making a prediction of each answer would take longer than the fit, so they are made only when they are
            // read.
            var given = Scores.Reaches(rated[nearest], Threshold) ? present[nearest] : -1;
            return new(trial.Labels[row], present[nearest], given, rated[nearest], present, rated);
        });
    }

    private IEnumerable<Prediction> Predictions(
        Answer[] answers,
        int[] tested,
        int[] train,
        int[] labels,
        int[] present
    )
    {
        var units = SamplingUnits.Of(Array.ConvertAll(train, row => specimens[row]), "", WorkContext.Default);
        var sketch = Familiarity.Learn(
            Array.ConvertAll(train, row => sketches.Value[row]),
            labels,
            units,
            WorkContext.Default
        );
        var familiarity = sketch is null ? null : new Familiarity(sketch);
        return answers.Zip(tested, (answer, row) =>
            PredictionOf(answer, row, present) with
            {
                IsUnusual = answer.IsScored ? familiarity?.IsUnusual(sketches.Value[row]) : null,
            }
        );
    }

    private Prediction PredictionOf(Answer answer, int row, int[] present)
    {
        var scored = rejections[row] is { } reason
            ? new Prediction { Reason = reason, NeedsRepeat = true }
            : ClassCloseness.PredictionOf(
                [.. present.Select(label => Setting.Classes[label])],
                [.. answer.Scores],
                Array.IndexOf(present, answer.Best)
            );
        return Predictor.Named(
            scored.AtThreshold(Threshold),
            specimens[row] with
            {
                Class = Setting.Classes[answer.Known],
            }
        );
    }

    private FeatureColumn[] Leading(FisherAxes fit, int[] train, int[] labels)
    {
        var training = Array.ConvertAll(train, row => rows[row]);
        var axes = Array.ConvertAll(fit.Axes, weights =>
            RowAlgebra.Combine(weights, rows[0].Length, row => training[row].AsSpan())
        );
        return
        [
            .. Importances.Leading(BackProjection.Significance(training, labels, axes, fit.Means)).Select(columnAt),
        ];
    }
}
