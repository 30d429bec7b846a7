using static System.FormattableString;

namespace MsTools;

/// <summary>The default views of a validation and of a comparison.</summary>
internal static class ValidationText
{
    public static string Of(Validation result)
    {
        var failing = result.ByClass.Where(one => one.Sensitivity < 0.5).ToList();
        (string Label, string? Value)[] figures =
        [
            (nameof(result.Scheme), result.Scheme),
            (nameof(result.SampleCount), DisplayText.Of(result.SampleCount)),
            (nameof(result.Accuracy), Share(result.Accuracy, result.AccuracyInterval, result.AccuracySpread)),
            (nameof(result.GuessingAccuracy), $"{Share(result.GuessingAccuracy)} by always naming the largest class"),
            (
                nameof(result.SampleAccuracy),
                result.SampleAccuracy == result.Accuracy ? null : Share(result.SampleAccuracy)
            ),
            (
                nameof(result.BalancedAccuracy),
                result.TestsSeveralClasses
                    ? Share(result.BalancedAccuracy, result.BalancedAccuracyInterval, result.BalancedAccuracySpread)
                    : null
            ),
            (
                nameof(result.Classified),
                Invariant($"{Share(result.Classified, null, result.ClassifiedSpread)} at threshold {result.Threshold}")
            ),
            (nameof(result.AccuracyWhenClassified), result.AccuracyWhenClassified is { } share ? Share(share) : null),
            (nameof(result.Verdicts), result.Verdicts?.ToString()),
            (nameof(result.Auc), Auc(result)),
            (
                nameof(result.DiscriminantAgreement),
                result.DiscriminantAgreement is { } agreement ? Invariant($"{agreement:0.000}") : null
            ),
            (nameof(result.FailingClasses), failing.Count == 0 ? null : Failing(failing)),
        ];
        return Lines(figures, result.ConfusionMatrix.ToText(), result.Warnings);
    }

    public static string Of(ClassifierComparison result)
    {
        var rows = result
            .Differences.OrderByDescending(one => one.Accuracy)
            .Select(one =>
                $"{Share(one.Accuracy), 8}  "
                + $"{(one.IsBest ? "" : $"{Share(one.Difference)} ({one.DifferenceInterval.AsPercent()})"), -28} "
                + $"{one.Name}"
            );
        (string Label, string? Value)[] figures =
        [
            (nameof(result.Scheme), result.Scheme),
            (nameof(result.SampleCount), DisplayText.Of(result.SampleCount)),
            (
                nameof(result.ChosenAccuracy),
                $"{Share(result.ChosenAccuracy, result.ChosenAccuracyInterval)} to expect from picking the best"
            ),
        ];
        return Lines(
            figures,
            string.Join(Environment.NewLine, rows.Prepend($"Accuracy  {"Difference (95% interval)", -28} Name")),
            result.Warnings
        );
    }

    /// <summary>Lists the figures that have a value, then a table, then the warnings.</summary>
    public static string Lines(
        IEnumerable<(string Label, string? Value)> figures,
        string? table,
        IEnumerable<string> warnings
    ) =>
        string.Join(
            Environment.NewLine,
            [
                .. figures.Where(one => one.Value is not null).Select(one => $"{one.Label, -22} : {one.Value}"),
                .. table is null ? [] : new[] { "", table },
                .. warnings.Select(warning => $"{Environment.NewLine}Warning: {warning}"),
            ]
        );

    private static string? Auc(Validation result)
    {
        var subject = result.PositiveClass ?? "mean over the classes";
        return result.Auc is null
            ? null
            : Invariant($"{result.Auc:0.000} ({subject}; 95% interval {result.AucInterval})");
    }

    private static string Failing(List<ClassPerformance> classes)
    {
        const int Most = 5;
        var named = classes
            .OrderBy(one => one.Sensitivity)
            .Take(Most)
            .Select(one => $"{one.Class} ({Share(one.Sensitivity!.Value)} right)");
        return string.Join(", ", named) + (classes.Count > Most ? $" and {classes.Count - Most} more" : "");
    }

    private static string Share(double share, ConfidenceInterval? interval = null, double? spread = null)
    {
        string?[] notes =
        [
            spread is null ? null : Invariant($"SD {spread:0.0%}"),
            interval is null ? null : $"95% interval {interval.AsPercent()}",
        ];
        var note = string.Join("; ", notes.OfType<string>());
        return DisplayText.Share(share) + (note.Length == 0 ? "" : $" ({note})");
    }
}
