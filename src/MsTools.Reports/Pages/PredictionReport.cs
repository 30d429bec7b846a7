using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

public static class PredictionReport
{
    public static Report Of(IReadOnlyList<Prediction> predictions, PlotOptions options)
    {
        Prediction[] open = [.. predictions.Where(one => one.PredictedClass is null)];
        Prediction[] labelled = [.. predictions.Where(one => one.Class is not null)];
        var answers = predictions
            .Where(one => one.PredictedClass is not null)
            .GroupBy(one => one.PredictedClass!)
            .OrderByDescending(answer => answer.Count())
            .ToArray();
        var classified = predictions.Count - open.Length;
        return new Report(
            "Predictions",
            $"{Words.Whole(classified)} of {Words.Spectra(predictions.Count)} got a class{Summary(answers)}."
        )
        {
            Facts =
            [
                ("Classified", Words.Percent((double)classified / predictions.Count)),
                ("Unclassified", Words.Whole(open.Length)),
                (
                    "Agree with the known class",
                    labelled.Length > 0
                        ? $"{Words.Whole(labelled.Count(one => one.PredictedClass == one.Class))} of "
                            + $"{Words.Whole(labelled.Length)}"
                        : null
                ),
            ],
            Warnings =
            [
                .. Warning([.. open.Where(one => one.NeedsRepeat)], "No usable signal", "Shoot these spots again."),
                .. Warning([.. open.Where(one => !one.NeedsRepeat)], "Unclassified", "The table gives each reason."),
                .. OfWrong(predictions),
                .. OfUnusual(predictions),
                .. Warning(
                    [.. predictions.Where(IsConflicting)],
                    "The spectra of these samples conflict",
                    "Check for a swapped spot."
                ),
            ],
            Tables = [BySpectrum(predictions), ByClass(answers)],
        }
            .Showing(predictions, options)
            .MadeBy(predictions);
    }

    internal static string[] OfWrong(IEnumerable<Prediction> predictions) =>
        Warning(
            [
                .. predictions.Where(one =>
                    one is { Class: not null, PredictedClass: not null } && one.PredictedClass != one.Class
                ),
            ],
            "Not given their known class",
            "Check their labels and their quality."
        );

    internal static string[] OfUnusual(IEnumerable<Prediction> predictions) =>
        Warning(
            [.. predictions.Where(one => one.IsUnusual == true)],
            "Unusual, being unlike anything that the model was trained on",
            "Their answers are less sure."
        );

    private static string Summary(IGrouping<string, Prediction>[] answers)
    {
        var counts = answers.Select(answer => $"{Words.Whole(answer.Count())} as {Words.Short(answer.Key, 60)}");
        return answers.Length switch
        {
            0 => "",
            <= 5 => $": {string.Join(", ", counts)}",
            _ => $", in {Words.Classes(answers.Length)}",
        };
    }

    private static string[] Warning(Prediction[] concerned, string fault, string cure) =>
        concerned.Length == 0 ? [] : [$"{fault}: {DisplayText.Some(concerned.Select(one => one.Name), 5)}. {cure}"];

    private static bool NeedsLook(Prediction one) =>
        one.PredictedClass is null
        || (one.Class ?? one.PredictedClass) != one.PredictedClass
        || one.IsUnusual == true
        || IsConflicting(one);

    private static bool IsConflicting(Prediction one) => one is SamplePrediction { IsConflicting: true };

    private static Table BySpectrum(IReadOnlyList<Prediction> predictions)
    {
        var columns = new Columns<Prediction>()
            .Text("Spectrum", one => one.Name)
            .Text("Spot", one => one.Metadata.GetValueOrDefault("Spot"))
            .Text("Sample", one => one.Sample)
            .Text("Known class", one => one.Class)
            .Text("Predicted class", one => one.PredictedClass ?? Words.Unclassified)
            .Text("Verdict", one => PredictionFacts.VerdictOf(one) is null ? null : SpotStatus.Of(one).Name)
            .Text("Group", PredictionFacts.GroupOf)
            .Score("Score", PredictionFacts.ScoreOf)
            .Text("Runner-up", one => PredictionFacts.RunnerUpOf(one)?.Key)
            .Score("Its score", one => PredictionFacts.RunnerUpOf(one)?.Value)
            .Whole("Peaks matched", one => (one as LibraryPrediction)?.MatchedPeakCount)
            .Whole("Spectra", one => (one as SamplePrediction)?.SpectrumCount)
            .Percent("Agreement", one => (one as SamplePrediction)?.Agreement)
            .Text("Unusual", one => one.IsUnusual == true ? "yes" : null)
            .Text("Reason", one => one.Reason)
            .Text("File", one => one.Path);
        return Table.Of(
            "By spectrum",
            [.. predictions.OrderByDescending(NeedsLook)],
            columns,
            "Those that need a look come first, and are shaded.",
            NeedsLook
        );
    }

    private static Table ByClass(IGrouping<string, Prediction>[] answers) =>
        Table.Of(
            "By class",
            answers,
            new Columns<IGrouping<string, Prediction>>()
                .Text("Predicted class", answer => answer.Key)
                .Whole("Spectra", answer => answer.Count())
                .Score("Lowest score", answer => answer.Min(one => one.Score))
                .Score("Mean score", answer => answer.Average(one => one.Score))
        );
}
