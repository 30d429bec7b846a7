using MsTools.Core.Features;
using MsTools.Core.Numerics;

namespace MsTools.Core.Validating;

/// <summary>Validates several models on the same splits, and says what picking the best of them is worth.</summary>
public static class ModelComparer
{
    private const int UsualFolds = 5;
    private const int Resamples = 2000;

    /// <param name="measure">Validates one model on the spectra that the specimens stand for.</param>
    public static ClassifierComparison Compare(
        IReadOnlyList<SpectrumModel> models,
        IReadOnlyList<Specimen> specimens,
        ValidationPlan plan,
        Func<SpectrumModel, ValidationPlan, WorkContext, Validation> measure,
        WorkContext work
    )
    {
        var log = new WarningLog(work);
        var common = plan with
        {
            Fold = plan.Retrains || !models.Any(model => Leaks.WasTrainedOn(model, specimens)) ? plan.Fold : UsualFolds,
            KeepsSamplesWhole = models.Any(model => model.Recipe.Steps.Any(step => step.Action is IMergeStep)),
        };
        var names = Names(models);
        var validations = models
            .Select((model, index) => Naming(names[index], () => measure(model, common, log.Work)))
            .ToArray();
        var best = validations.MaxBy(validation => validation.Accuracy)!;
        var chosen = ChosenAccuracies(validations, new(plan.Seed));
        var expected = chosen.Length == 0 ? best.Accuracy : Math.Min(best.Accuracy, chosen.Average());
        return new()
        {
            Differences =
            [
                .. validations.Zip(names, (validation, name) => Difference(validation, best) with { Name = name }),
            ],
            ChosenAccuracy = expected,
            ChosenAccuracyInterval = Confidence.OfShare(
                [.. best.BySample.Select(sample => new SharePart(sample.Key, sample.Value.Tested, expected))],
                Confidence.InflationBySplits
            )!,
            Warnings = log.Messages,
        };
    }

    private static Validation Naming(string name, Func<Validation> measure)
    {
        try
        {
            return measure();
        }
        catch (MsToolsException fault)
        {
            throw fault.About($"Model {name}");
        }
    }

    /// <summary>Each model's number and command, after the steps that not all of them have.</summary>
    private static string[] Names(IReadOnlyList<SpectrumModel> models)
    {
        var steps = models.Select(model => model.Recipe.Steps.Select(step => step.Command).ToList()).ToList();
        var own = steps.Select(commands =>
            commands.Where(command => !steps.TrueForAll(others => others.Contains(command)))
        );
        var needsSteps = models.DistinctBy(model => model.Command).Count() < models.Count;
        return
        [
            .. own.Select(
                (commands, index) =>
                    $"{index + 1}. {string.Join(" | ", (needsSteps ? commands : []).Append(models[index].Command))}"
            ),
        ];
    }

    private static ModelDifference Difference(Validation validation, Validation best)
    {
        static double Share((int Right, int Tested) sample) => (double)sample.Right / sample.Tested;
        var difference = validation.Accuracy - best.Accuracy;
        SharePart[] pairs =
        [
            .. best
                .BySample.Where(sample => validation.BySample.ContainsKey(sample.Key))
                .Select(sample => new SharePart(
                    sample.Key,
                    sample.Value.Tested,
                    Share(validation.BySample[sample.Key]) - Share(sample.Value)
                )),
        ];
        var isBest = ReferenceEquals(validation, best);
        return new()
        {
            Validation = validation,
            IsBest = isBest,
            Difference = difference,
            DifferenceInterval = isBest ? new(0, 0) : Confidence.OfDifference(difference, pairs),
        };
    }

    /// <summary>
    /// Picks the best model on a resample of the samples, and scores it on those left out, again and again: the
    /// bootstrap bias correction of Tsamardinos et al. (2018).
    /// </summary>
    private static double[] ChosenAccuracies(Validation[] validations, SeededRandom random)
    {
        int[] samples = [.. validations[0].BySample.Keys.Order()];
        var counts = Array.ConvertAll(validations, validation =>
            Array.ConvertAll(samples, sample => validation.BySample.GetValueOrDefault(sample))
        );
        var right = Array.ConvertAll(counts, model => Array.ConvertAll(model, sample => (double)sample.Right));
        var tested = Array.ConvertAll(counts, model => Array.ConvertAll(model, sample => (double)sample.Tested));
        double Accuracy(int model, double[] weights) =>
            VectorMath.Dot(right[model], weights) / VectorMath.Dot(tested[model], weights);

        List<double> accuracies = [];
        int[] order = [.. Enumerable.Range(0, validations.Length)];
        for (var round = 0; round < Resamples; round++)
        {
            var drawn = new double[samples.Length];
            for (var draw = 0; draw < samples.Length; draw++)
            {
                drawn[random.Next(samples.Length)]++;
            }

            // A tie goes to any of the equals.
            random.Shuffle(order.AsSpan());
            var winner = order.MaxBy(model => Accuracy(model, drawn));
            accuracies.Add(Accuracy(winner, Array.ConvertAll(drawn, times => times == 0 ? 1.0 : 0)));
        }

        return [.. accuracies.Where(double.IsFinite)];
    }
}
