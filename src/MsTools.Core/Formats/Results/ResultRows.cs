namespace MsTools.Core.Formats;

/// <summary>
/// Flattens results. Other programs read these columns by name and by place, so docs/methods/results.md lists them,
/// and they never change.
/// </summary>
public static class ResultRows
{
    private const string ValidationFigures =
        "Scheme SampleCount Accuracy AccuracyInterval SampleAccuracy GuessingAccuracy BalancedAccuracy "
        + "BalancedAccuracyInterval Classified AccuracyWhenClassified Auc AucInterval PositiveClass Threshold";

    public static IEnumerable<ResultRow> Of(object result) =>
        result switch
        {
            Prediction one => [Of(one)],
            Validation validation => Of(validation),
            QuantityValidation validation => Of(validation),
            ClassifierComparison comparison => Of(comparison),
            ConfusionMatrix matrix => Of(matrix),
            SpectrumClustering clustering => Of(clustering),
            SpectrumCalibration check => check.Masses.Select(mass => Of(check, mass)),
            PrincipalComponents components => Of(components),
            DistanceMatrix matrix => matrix.GetPairs().Select(Single),
            SpectrumLibrary library => library.Entries.Select(Single),
            _ => [Single(result)],
        };

    private static ResultRow Row(string part, object source, string members) =>
        new ResultRow(part).From(source, members);

    private static ResultRow Single(object result) =>
        result switch
        {
            Biomarker one => Row(
                    "Markers",
                    one,
                    "Name Mz FeatureMz Class IsHigher IsChosen PValue FalseDiscoveryRate Delta FoldChange Auc "
                        + "PanelAuc Warnings"
                )
                .And(one.ClassMeans, "Mean."),
            SpectrumQuality one => Row(
                    "Quality",
                    one,
                    "Name Sample Class IsUsable Reason PeakCount SignalToNoise ReplicateAgreement DriftPpm Quality "
                        + "Retain Peak ClippedShare DuplicateOf Path"
                )
                .And(one.Metadata),
            ClusterAssignment one => Row("Assignments", one, "Name Sample Class Cluster Silhouette X Y Path")
                .And(one.Metadata),
            ClusterPrototype one => Row("Clusters", one, "Cluster Size Medoid").And(one.ClassSizes, "Count."),
            ClassPerformance one => Row(
                "ByClass",
                one,
                "Class Tested Sensitivity SensitivityInterval Specificity SpecificityInterval "
                    + "PositivePredictiveValue NegativePredictiveValue Auc AucInterval"
            ),
            ThresholdPerformance one => Row(
                "ByThreshold",
                one,
                "Threshold Accuracy Classified AccuracyWhenClassified PositivePredictiveValue Sensitivity Specificity"
            ),
            SplitPerformance one => Row(
                "BySplit",
                one,
                "Repeat Split Group Tested Accuracy BalancedAccuracy Classified"
            ),
            ModelDifference one => Row("Models", one, "Name IsBest Difference DifferenceInterval")
                .From(one.Validation, ValidationFigures),
            ComponentScore one => Row("Scores", one, "Name Sample Class Path")
                .And(Numbered(one.Values), "PC")
                .And(one.Metadata),
            ComponentLoading one => Row("Loadings", one, "Name Mz").And(Numbered(one.Values), "PC"),
            FeatureSelection one => Row("Features", one, "Name Mz Frequency"),
            FeatureImportance one => Row("Importance", one, "Name Mz Score"),
            SpectrumComparison one => Row("Distances", one, "Name Class ReferenceName ReferenceClass Measure Distance"),
            SpectrumPeak one => Row("Peaks", one, "Name Sample Class Mz Intensity SignalToNoise Area Width"),
            PeakPattern one => Row("Patterns", one, "Peaks Support SpectrumCount BestClass")
                .And(one.Confidence, "Confidence.")
                .And(one.Lift, "Lift."),
            ProteinMatch one => Row(
                "Proteins",
                one,
                "Mz Accession EntryName Description Organism Gene Mass Charge LosesMethionine CalculatedMz ErrorDa "
                    + "MatchCount ExpectedByChance"
            ),
            LibraryEntry one => Row(
                "Entries",
                one,
                "Class Group SpectrumCount PeakCount Threshold MinimumHeightCosine"
            ),
            _ => throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"A {result.GetType().Name} is no result that has a table. Pipe in results as the cmdlets return "
                    + "them, without "
                    + "Select-Object or Format-Table. For spectra use Export-Spectrum, and for a feature table "
                    + "Export-FeatureTable."
            ),
        };

    private static ResultRow Of(Prediction one) =>
        Row("Predictions", one, "Name Sample Class PredictedClass")
            .With("Verdict", PredictionFacts.VerdictOf(one))
            .With("Group", PredictionFacts.GroupOf(one))
            .With("Components", PredictionFacts.ComponentsOf(one))
            .With("BestClass", one.BestClass)
            .With("Score", PredictionFacts.ScoreOf(one))
            .With("Margin", PredictionFacts.MarginOf(one))
            .With("RunnerUp", PredictionFacts.RunnerUpOf(one)?.Key)
            .From(
                one,
                "PredictedValue Value NeedsRepeat IsUnusual SpectrumCount Agreement IsConflicting Repeat Split "
                    + "Reason Path"
            )
            .And(one.Metadata);

    private static ResultRow Of(SpectrumCalibration check, CalibrantPeak mass) =>
        Row("Calibration", check, "Name Sample Passed WorstErrorPpm Tolerance")
            .From(mass, "StandardMz FoundMz ErrorPpm Resolution SignalToNoise")
            .With("MassPassed", mass.Passed)
            .From(check, "Reason Path")
            .And(check.Metadata);

    private static IEnumerable<ResultRow> Of(Validation validation) =>
        [
            Row("Validation", validation, ValidationFigures)
                .With("BalancedAccuracy", validation.TestsSeveralClasses ? validation.BalancedAccuracy : null)
                .From(validation.Verdicts ?? new object(), "Right Wrong GroupOnly Unanswered StrangersTurnedAway")
                .With("Model", PipelineOf(validation.Model))
                .From(validation, "Warnings"),
            .. validation.ByClass.Select(Single),
            .. Of(validation.ConfusionMatrix),
            .. validation.ByThreshold.Select(Single),
            .. validation.BySplit.Select(Single),
            .. validation.SelectionFrequency.Select(Single),
            .. validation.Predictions.Select(one => Of(one)),
        ];

    private static IEnumerable<ResultRow> Of(QuantityValidation validation) =>
        [
            Row(
                    "Errors",
                    validation,
                    "Outcome Scheme SampleCount Rmse RmseInterval GuessingRmse MeanAbsoluteError RSquared"
                )
                .With("Model", PipelineOf(validation.Model))
                .From(validation, "Warnings"),
            .. validation.Predictions.Select(one => Of(one)),
        ];

    private static IEnumerable<ResultRow> Of(ClassifierComparison comparison) =>
        [
            .. comparison.Differences.Select(Single),
            Row("Comparison", comparison, "Scheme SampleCount ChosenAccuracy ChosenAccuracyInterval Warnings"),
        ];

    private static IEnumerable<ResultRow> Of(ConfusionMatrix matrix) =>
        matrix.Rows.Select(row =>
            Row("ConfusionMatrix", row, "Class Unclassified")
                .And(matrix.Classes.Select(given => KeyValuePair.Create(given, matrix[row.Class, given])), "Predicted.")
        );

    private static IEnumerable<ResultRow> Of(SpectrumClustering clustering) =>
        [
            .. clustering.Assignments.Select(Single),
            .. clustering.Prototypes.Select(Single),
            Row(
                "Clustering",
                clustering,
                "Method Measure ClusterCount CutHeight Silhouette AdjustedRandIndex FMeasure Entropy Recipe Warnings"
            ),
        ];

    private static IEnumerable<ResultRow> Of(PrincipalComponents components) =>
        [
            .. components.Scores.Select(Single),
            .. components.Loadings.Select(Single),
            .. components.ExplainedVariance.Select(
                (share, index) =>
                    new ResultRow("Components").With("Component", index + 1).With("ExplainedVariance", share)
            ),
        ];

    private static IEnumerable<KeyValuePair<string, double>> Numbered(Series values) =>
        values.Select((value, index) => KeyValuePair.Create($"{index + 1}", value));

    private static string PipelineOf(SpectrumModel model) =>
        string.Join(" | ", model.Recipe.Steps.Select(step => step.Command).Append(model.Command));
}
