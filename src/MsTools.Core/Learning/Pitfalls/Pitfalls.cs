using MsTools.Core.Features;
using MsTools.Core.Steps;

namespace MsTools.Core.Learning;

/// <summary>Warns of what makes a model look better than it is. Training and validation share these checks.</summary>
public static class Pitfalls
{
    private const int FewestSamples = 5;
    private const double MatrixRegionEnd = 1000;
    private const double MostFromMatrixRegion = 1.0 / 3;

    // A model saves only the text of its warnings, so each of these opens with its kind.
    internal const string OwnEstimate = "The model's own estimate of its accuracy is too good";
    private const string MatrixRegion = "The model rests on the matrix region";
    private const string Duplicates = "The set holds duplicate spectra";
    private const string MissingLabels = "Some classes look like missing values";
    private const string SmallClasses = "There are too few samples of";

    private static readonly string MatrixAdvice =
        "Differences there often come from how the samples were prepared and run. "
        + $"See what remains after Limit-SpectrumRange -Minimum {MatrixRegionEnd}.";

    /// <summary>Looks for confounding, duplicates and small classes among labelled spectra.</summary>
    public static void WarnOfSet(IReadOnlyList<Specimen> specimens, WorkContext work)
    {
        WarnOfMeasurement(specimens, work);
        WarnOfSmallClasses(specimens, work);
    }

    /// <summary>Looks for doubtful labels, confounding, duplicates and short spectra.</summary>
    /// <param name="remedy">What to do about a confounder, up to its name.</param>
    public static void WarnOfMeasurement(
        IReadOnlyList<Specimen> specimens,
        WorkContext work,
        string remedy = "validate with -GroupBy"
    )
    {
        WarnOfLabels(specimens, work);
        WarnOfConfounding(specimens, remedy, work);
        WarnOfDuplicates(specimens, work);
        ShortRanges.Warn(specimens, specimen => specimen.Covered, specimen => specimen.Name, work);
    }

    /// <summary>The features were chosen with the very labels on which such a model then scores itself.</summary>
    public static void WarnOfChosenFeatures(SpectrumModel model, WorkContext work)
    {
        var usedLabels = model.Recipe.Steps.Any(step =>
            step.Request is FeatureChoice { Top: not null, RankBy: FeatureRanking.Anova }
        );
        if (usedLabels && model is SpectrumForest or SpectrumEnsemble)
        {
            work.Warn(
                OwnEstimate,
                $"{OwnEstimate}, because Select-Feature chose its features on all of these samples. "
                    + "Measure-SpectrumClassifier -Fold 5 chooses anew in each fold, and gives the figure to report."
            );
        }
    }

    public static void WarnOfLowMass(SpectrumModel model, WorkContext work)
    {
        if (
            !model.Columns.Any(column => column.Mz < MatrixRegionEnd)
            || Learner.Of(model).Importance(model) is not { } scores
        )
        {
            return;
        }

        var leading = Importances.Leading(scores);
        int[] low = [.. leading.Where(index => model.Columns[index].Mz < MatrixRegionEnd)];
        var share = low.Sum(index => scores[index]) / leading.Sum(index => scores[index]);
        if (low.Length > 0 && share >= MostFromMatrixRegion)
        {
            work.Warn(
                MatrixRegion,
                $"{MatrixRegion}: {DisplayText.Percent(share)} of the importance of its leading features lies below "
                    + $"m/z {MatrixRegionEnd}, most at {DisplayText.Mz(model.Columns[low[0]].Mz!.Value)}. "
                    + MatrixAdvice
            );
        }
    }

    /// <summary>The same for markers, of which a single one there is worth a warning.</summary>
    public static void WarnOfLowMass(IEnumerable<double> markers, WorkContext work)
    {
        string[] low = [.. markers.Where(mz => mz < MatrixRegionEnd).Select(DisplayText.Mz).Distinct()];
        if (low.Length > 0)
        {
            work.Warn(
                $"Some markers lie in the matrix region, below m/z {MatrixRegionEnd}: {DisplayText.Some(low)}. "
                    + $"{MatrixAdvice}"
            );
        }
    }

    private static void WarnOfLabels(IReadOnlyList<Specimen> specimens, WorkContext work)
    {
        string?[] warnings =
        [
            LabelText.SpellingWarning(specimens.Select(specimen => specimen.Class), "classes"),
            LabelText.SpellingWarning(specimens.Select(specimen => specimen.Sample), "samples"),
        ];
        foreach (var warning in warnings.OfType<string>())
        {
            work.Warn(warning);
        }

        var missing = specimens
            .Select(specimen => specimen.Class)
            .OfType<string>()
            .Distinct()
            .Where(LabelText.LooksMissing)
            .ToList();
        if (missing.Count > 0)
        {
            work.Warn(
                MissingLabels,
                $"{MissingLabels}, and are learnt like any other: {DisplayText.Some(missing, 5)}. If they mean 'not "
                    + "known', "
                    + "leave those out with Where-Object Class -NotIn "
                    + $"{string.Join(", ", missing.Select(label => $"'{label}'"))}."
            );
        }
    }

    private static void WarnOfConfounding(IReadOnlyList<Specimen> specimens, string remedy, WorkContext work)
    {
        var keys = specimens
            .SelectMany(specimen => specimen.Metadata.Keys)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Where(Acquisition.IsCondition);
        foreach (var key in keys)
        {
            if (Acquisition.Confounding(specimens, key) is { } association)
            {
                var kind = $"The class is confounded with {key} (";
                work.Warn(
                    kind,
                    $"{kind}Cramér's V is {DisplayText.Of(Math.Round(association, 2))}), so a model may learn the "
                        + "measurement instead of the sample. Spread each class over several, "
                        + $"and {remedy} {PipelineText.Literal(key)}."
                );
            }
        }
    }

    private static void WarnOfDuplicates(IReadOnlyList<Specimen> specimens, WorkContext work)
    {
        var twins = specimens
            .Where(specimen => !specimen.IsCoarse)
            .GroupBy(specimen => specimen.Fingerprint)
            .Where(same => same.Count() > 1)
            .ToList();
        if (twins.Count == 0)
        {
            return;
        }

        var conflict = twins.Find(same => same.DistinctBy(specimen => specimen.Class).Count() > 1);
        var example = DisplayText.Some((conflict ?? twins[0]).Select(specimen => specimen.Name));
        work.Warn(
            Duplicates,
            $"{Duplicates}: {twins.Sum(same => same.Count() - 1)} of the {specimens.Count} are identical to another, "
                + $"as are {example}{(conflict is null ? "" : ", whose classes differ")}. "
                + "Each copy counts again but adds nothing. Check for files that were saved twice."
        );
    }

    private static void WarnOfSmallClasses(IReadOnlyList<Specimen> specimens, WorkContext work)
    {
        static object SampleOf(Specimen one) => one.Sample ?? (one.IsCoarse ? new object() : one.Fingerprint);
        var small = specimens
            .DistinctBy(specimen => (specimen.Class, SampleOf(specimen)))
            .CountBy(specimen => specimen.Class!)
            .Where(size => size.Value < FewestSamples)
            .OrderBy(size => size.Value)
            .ToList();
        if (small.Count > 0)
        {
            work.Warn(
                SmallClasses,
                $"{SmallClasses} {DisplayText.Some(small.Select(size => size.Key))}: as few as {small[0].Value}. "
                    + $"With fewer than {FewestSamples}, neither a model nor its figures say much about new samples of "
                    + "a class. Measure more samples."
            );
        }
    }
}
