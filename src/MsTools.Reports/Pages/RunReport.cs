using MsTools.Core.Learning;
using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

/// <summary>The report on predictions whose spots are known: a sheet to work from at the bench.</summary>
public static class RunReport
{
    private const double NearTie = 0.05;

    public static Report Of(IReadOnlyList<Prediction> predictions, PlotOptions options)
    {
        Prediction[] spectra = [.. PlatePlots.SpectraOf(predictions).OrderBy(OrderOf, StringComparer.Ordinal)];
        SamplePrediction[] isolates = [.. SampleVote.Merge(spectra).Cast<SamplePrediction>()];
        var repeats = ToRepeat(isolates);
        var hasPlates = spectra.DistinctBy(one => PlateSpot.Of(one.Metadata)?.Plate).Count() > 1;
        var general = PredictionReport.Of(predictions, options);
        return general with
        {
            Title = TitleOf(spectra) ?? general.Title,
            Result =
                $"{Words.Whole(isolates.Count(one => one.PredictedClass is not null))} of "
                + $"{Words.Count(isolates.Length, "isolate")} got a name. "
                + (
                    repeats.Count == 0
                        ? "No spot needs repeating."
                        : $"Shoot {Words.Count(repeats.Count, "spot")} again."
                ),
            Facts = [],
            Warnings = [.. PredictionReport.OfWrong(predictions), .. Report.WarningsOf(Report.ModelsOf(predictions))],
            WorkSheet = new(PlatePlots.Of(spectra), [Repeats(repeats, hasPlates), Isolates(isolates, hasPlates)]),
        };
    }

    /// <summary>The names of the runs or, where the files give none, of the plates.</summary>
    private static string? TitleOf(Prediction[] spectra)
    {
        string? Names(Func<NamedValues<string>, string?> nameOf)
        {
            var names = spectra.Select(one => nameOf(one.Metadata)).OfType<string>().Distinct().ToList();
            return names.Count == 0 ? null : string.Join(", ", names.Take(3)) + (names.Count > 3 ? " and more" : "");
        }

        return Names(metadata => metadata.GetValueOrDefault("Run")) is { } runs ? $"Run {runs}"
            : Names(PlateSpot.PlateOf) is { } plates ? $"Results of {plates}"
            : null;
    }

    private static string OrderOf(Prediction one) => PlateSpot.Of(one.Metadata)?.Order ?? "\uffff";

    private static string SpotOf(Prediction one) => PlateSpot.Of(one.Metadata)?.Name ?? one.Name;

    /// <summary>The spots of which no shot was good.</summary>
    private static List<(Prediction Spot, SamplePrediction Isolate)> ToRepeat(SamplePrediction[] isolates) =>
        [
            .. isolates
                .SelectMany(isolate => isolate.Predictions.Select(one => (Spot: one, Isolate: isolate)))
                .GroupBy(one => PlateSpot.Of(one.Spot.Metadata) ?? (object)one.Spot)
                .Where(shots => shots.All(one => one.Spot.NeedsRepeat))
                .Select(shots => shots.First())
                .OrderBy(one => OrderOf(one.Spot), StringComparer.Ordinal),
        ];

    private static Table Repeats(List<(Prediction Spot, SamplePrediction Isolate)> repeats, bool hasPlates) =>
        Table.Of(
            "Spots to repeat",
            repeats,
            new Columns<(Prediction Spot, SamplePrediction Isolate)>()
                .Text("Plate", one => hasPlates ? PlateSpot.Of(one.Spot.Metadata)?.Plate : null)
                .Text("Spot", one => SpotOf(one.Spot))
                .Text("Isolate", one => one.Isolate.Name)
                .Text("Named from another spot", one => one.Isolate.PredictedClass is null ? null : "yes")
                .Text("Why", one => one.Spot.Reason)
        );

    private static Table Isolates(SamplePrediction[] isolates, bool hasPlates) =>
        Table.Of(
            "Isolates",
            isolates,
            new Columns<SamplePrediction>()
                .Text("Plate", one => hasPlates ? PlateSpot.Of(one.Predictions[0].Metadata)?.Plate : null)
                .Text("Spots", one => string.Join(' ', one.Predictions.Select(SpotOf).Distinct()))
                .Text("Isolate", one => one.Name)
                .Text("Verdict", one => SpotStatus.Of(one).Name)
                .Text("Best match", one => one.NeedsRepeat ? null : MatchOf(one))
                .Score("Score", PredictionFacts.ScoreOf)
                .Score("Margin", PredictionFacts.MarginOf)
                .Percent("Agreement", one => one.SpectrumCount > 1 && one.Agreement > 0 ? one.Agreement : null)
                .Text("Note", NoteOf),
            "In plate order. Shaded lines need a look. A name in brackets is only the nearest, and no identification.",
            one => one.PredictedClass is null || NoteOf(one) is not null
        );

    private static string? MatchOf(SamplePrediction one) =>
        one.PredictedClass
        ?? (one.Components.Count > 0 ? string.Join(" + ", PredictionFacts.ComponentsOf(one)) : null)
        ?? (one.BestClass is null ? one.Group : $"{one.Group} ({one.BestClass})".TrimStart());

    private static string? NoteOf(SamplePrediction one)
    {
        if (one.IsConflicting)
        {
            var named = one.Predictions.Where(spot => spot.PredictedClass is not null);
            return "Conflict: "
                + $"{string.Join("; ", named.Select(spot => $"{SpotOf(spot)} is {spot.PredictedClass}").Distinct())}";
        }

        if (
            one.Verdict != LibraryVerdict.Mixture
            && one.Predictions.FirstOrDefault(spot => PredictionFacts.ComponentsOf(spot).Any()) is { } mixed
        )
        {
            return $"{SpotOf(mixed)} is a mixture of {string.Join(" and ", PredictionFacts.ComponentsOf(mixed))}";
        }

        var isNear =
            one.Verdict is not (LibraryVerdict.Unknown or LibraryVerdict.Mixture)
            && (one.Verdict == LibraryVerdict.Ambiguous || PredictionFacts.MarginOf(one) < NearTie);
        return isNear && PredictionFacts.RunnerUpOf(one) is { } next ? $"Near tie with {next.Key}"
            : one.PredictedClass is not null && one.IsUnusual == true ? "Unusual"
            : null;
    }
}
