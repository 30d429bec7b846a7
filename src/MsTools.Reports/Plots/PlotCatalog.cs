using MsTools.Core.Learning;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>
/// Knows which figures there are for each sort of object, and which of them suit the objects at hand.
/// </summary>
public static class PlotCatalog
{
    private const int MostOverlaid = 3;
    private const int MostStacked = 12;

    private static readonly PlotKind[] KindsWithRange =
    [
        PlotKind.Overlay,
        PlotKind.Stack,
        PlotKind.Mirror,
        PlotKind.Gel,
        PlotKind.ClassMean,
        PlotKind.BeforeAfter,
        PlotKind.Peak,
        PlotKind.KeptSignal,
        PlotKind.ValleyDepth,
        PlotKind.Importance,
        PlotKind.Discriminant,
        PlotKind.Library,
        PlotKind.SelectionFrequency,
        PlotKind.Prototype,
        PlotKind.Segment,
        PlotKind.Loading,
        PlotKind.LibraryMatch,
    ];

    private static readonly PlotKind[] KindsWithTop =
    [
        PlotKind.Mirror,
        PlotKind.BeforeAfter,
        PlotKind.Peak,
        PlotKind.Importance,
        PlotKind.Discriminant,
        PlotKind.BoxPlot,
        PlotKind.Library,
        PlotKind.SelectionFrequency,
        PlotKind.Biomarker,
        PlotKind.Prototype,
        PlotKind.Loading,
        PlotKind.HeatMap,
        PlotKind.LibraryMatch,
    ];

    // The first figure that suits is the default, and a report shows all that do.
    private static readonly Entry[] Entries =
    [
        Many<Spectrum>(PlotKind.BeforeAfter, StepPlots.BeforeAfter, spectra =>
            spectra.Count <= MostStacked && StepPlots.AreStages(spectra)
        ),
        Many<Spectrum>(PlotKind.Peak, StepPlots.Peaks, spectra => spectra is [{ HasPeakList: true }]),
        Many<Spectrum>(PlotKind.Overlay, SpectrumPlots.Overlay, spectra => spectra.Count <= MostOverlaid),
        Many<Spectrum>(PlotKind.Stack, StackPlots.Stack, spectra => spectra.Count is > MostOverlaid and <= MostStacked),
        Many<Spectrum>(PlotKind.Gel, StackPlots.Gel, spectra => spectra.Count > MostStacked),
        Many<Spectrum>(PlotKind.ClassMean, ComparisonPlots.ClassMeans, spectra =>
            spectra.DistinctBy(spectrum => spectrum.Class).Count() < spectra.Count
        ),
        Many<Spectrum>(PlotKind.Mirror, ComparisonPlots.Mirror, _ => false),
        Many<Spectrum>(PlotKind.QQ, (spectra, _) => SattenPlots.QuantileQuantile(spectra), _ => false),
        Many<Spectrum>(PlotKind.KeptSignal, SattenPlots.KeptSignal, _ => false),
        Many<Spectrum>(PlotKind.ValleyDepth, StepPlots.ValleyDepths, _ => false),
        Many<Spectrum>(PlotKind.HeatMap, HeatMapPlot.Of, _ => false),
        One<FeatureTable>(PlotKind.HeatMap, HeatMapPlot.Of),
        One<PrincipalComponents>(PlotKind.PrincipalComponent, ComponentPlots.Scores),
        One<PrincipalComponents>(PlotKind.Loading, FeaturePlots.Loadings),
        Many<SegmentedSpectrum>(PlotKind.Segment, StepPlots.Segments),
        One<StumpCommittee>(PlotKind.BoxPlot, (model, options) => ModelPlots.BoxPlots(model.Stumps, options)),
        One<DiscriminantModel>(
            PlotKind.Projection,
            (model, _) => ModelPlots.Projection(model),
            model => model.Axes.Count > 0
        ),
        One<DiscriminantModel>(PlotKind.Discriminant, FeaturePlots.Discriminant, model => model.Axes.Count > 0),
        One<SpectrumLibrary>(PlotKind.Library, (model, options) => ModelPlots.Library(model.Entries, options)),
        One<SpectrumModel>(PlotKind.Importance, FeaturePlots.Importance, model =>
            Learner.Of(model).Importance(model) is not null
        ),
        One<StumpCommittee>(
            PlotKind.Evolution,
            (model, _) => ModelPlots.Evolution(model),
            model => model.FitnessHistory.Count > 1
        ),
        Many<Stump>(PlotKind.BoxPlot, ModelPlots.BoxPlots),
        Many<LibraryEntry>(PlotKind.Library, ModelPlots.Library),
        Many<FeatureImportance>(PlotKind.Importance, (features, options) =>
            FeaturePlots.Importance(features, "Importance (a.u.)", options)
        ),
        One<Validation>(PlotKind.ConfusionMatrix, (result, _) => ValidationPlots.Confusion(result.ConfusionMatrix)),
        One<Validation>(PlotKind.Roc, (result, _) => RocPlots.Of(result), result => result.Auc is not null),
        One<Validation>(PlotKind.Threshold, (result, _) => ValidationPlots.Thresholds(result)),
        One<Validation>(
            PlotKind.SelectionFrequency,
            (result, options) => FeaturePlots.SelectionFrequency(result.SelectionFrequency, options),
            result => result.SelectionFrequency.Count > 0
        ),
        One<Validation>(PlotKind.Score, (result, _) => ModelPlots.Scores(result.Predictions), _ => false),
        One<ClassifierComparison>(
            PlotKind.Roc,
            (result, _) => RocPlots.Of(result),
            result => result.Validations[0].Auc is not null
        ),
        One<ConfusionMatrix>(PlotKind.ConfusionMatrix, (matrix, _) => ValidationPlots.Confusion(matrix)),
        Many<FeatureSelection>(PlotKind.SelectionFrequency, FeaturePlots.SelectionFrequency),
        Many<LibraryPrediction>(PlotKind.LibraryMatch, ComparisonPlots.LibraryMatches, answers =>
            answers.Count <= MostOverlaid && answers.Any(answer => answer.Matches.Count > 0)
        ),
        One<QuantityValidation>(PlotKind.PredictedValue, (result, _) => QuantityPlots.Of(result.Predictions)),
        Many<QuantityPrediction>(PlotKind.PredictedValue, (answers, _) => QuantityPlots.Of(answers)),
        Many<Prediction>(
            PlotKind.Score,
            (answers, _) => ModelPlots.Scores(answers),
            answers => answers[0] is not QuantityPrediction
        ),
        Many<LibraryPrediction>(PlotKind.LibraryMatch, ComparisonPlots.LibraryMatches, answers =>
            answers.Count > MostOverlaid && answers.Any(answer => answer.Matches.Count > 0)
        ),
        Many<Prediction>(PlotKind.Plate, (answers, _) => PlatePlots.Of(answers), _ => false),
        Many<SpectrumQuality>(
            PlotKind.Plate,
            (reports, _) => PlatePlots.Of(reports),
            reports => reports.Any(one => PlateSpot.Of(one.Metadata) is not null)
        ),
        Many<SpectrumQuality>(PlotKind.Drift, (reports, _) => InstrumentPlots.Drift(reports)),
        Many<SpectrumCalibration>(PlotKind.ControlChart, (checks, _) => InstrumentPlots.ControlChart(checks)),
        Many<Biomarker>(PlotKind.Biomarker, BiomarkerPlots.CloseUps),
        Many<Biomarker>(PlotKind.BoxPlot, BiomarkerPlots.BoxPlots, markers =>
            markers.All(marker => marker.CloseUp is not null)
        ),
        One<SpectrumClustering>(
            PlotKind.Dendrogram,
            (result, _) => ClusterPlots.Dendrogram(result),
            result => result.CutHeight is not null
        ),
        One<SpectrumClustering>(PlotKind.PrincipalCoordinate, (result, _) => ClusterPlots.PrincipalCoordinates(result)),
        One<SpectrumClustering>(
            PlotKind.Silhouette,
            (result, _) => ClusterPlots.Silhouettes(result),
            result => result.SilhouetteByCount.Count > 1
        ),
        One<SpectrumClustering>(PlotKind.Prototype, ClusterPlots.Prototypes, result =>
            result.Prototypes.All(prototype => prototype.Mz.Length > 0)
        ),
        Many<ClusterPrototype>(PlotKind.Prototype, ClusterPlots.Prototypes),
    ];

    /// <param name="kind">Null for the figure that suits best.</param>
    public static Figure Draw(IReadOnlyList<object> items, PlotKind? kind, PlotOptions options)
    {
        items = Recolouring.Apply(items, options.ColorBy);
        items = items is [FeatureTable table] && kind != PlotKind.HeatMap ? Curves.RowsOf(table) : items;
        var entry = Choose(items, kind);
        Refuse("-Top", options.Top is not null, entry.Kind, KindsWithTop);
        Refuse("-Minimum or -Maximum", options.Range is not null, entry.Kind, KindsWithRange);
        var figure = entry.Draw(items, options);
        return figure.Panels.SelectMany(panel => panel.Marks).Any(mark => mark.X.Length > 0)
            ? figure
            : throw options.NothingToShow();
    }

    /// <summary>
    /// Every figure that suits. One that cannot be drawn becomes a warning, as it must not cost the whole report.
    /// </summary>
    internal static (List<Figure> Figures, List<string> Warnings) ForReport(
        IReadOnlyList<object> items,
        PlotOptions options
    )
    {
        (List<Figure> Figures, List<string> Warnings) result = ([], []);
        items = items.All(Recolouring.Takes) ? Recolouring.Apply(items, options.ColorBy) : items;
        foreach (var entry in Entries.Where(entry => entry.Takes(items) && entry.Suits(items)))
        {
            try
            {
                result.Figures.Add(entry.Draw(items, options));
            }
            catch (MsToolsException fault)
            {
                result.Warnings.Add($"The figure {entry.Kind} is left out. {fault.Message}");
            }
        }

        return result;
    }

    private static void Refuse(string parameter, bool isGiven, PlotKind kind, PlotKind[] kindsThatTakeIt)
    {
        if (isGiven && !kindsThatTakeIt.Contains(kind))
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"The figure {kind} takes no {parameter}. Leave it out, or choose another -Kind."
            );
        }
    }

    private static Entry Choose(IReadOnlyList<object> items, PlotKind? kind)
    {
        if (items.Count == 0)
        {
            throw new MsToolsException("Nothing arrived to draw. Check the commands before this one in the pipeline.");
        }

        var sorts = string.Join(
            " and ",
            items.CountBy(item => item.GetType().Name).Select(sort => $"{Words.Whole(sort.Value)} {sort.Key}")
        );
        var fitting = Array.FindAll(Entries, entry => entry.Takes(items));
        if (fitting.Length == 0)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"There is no figure of {sorts}. Pipe in spectra, predictions or biomarkers, or one feature table, "
                    + "model, validation or clustering."
            );
        }

        return kind is null
            ? Array.Find(fitting, entry => entry.Suits(items)) ?? fitting[0]
            : Array.Find(fitting, entry => entry.Kind == kind)
                ?? throw new MsToolsException(
                    ErrorKind.InvalidArgument,
                    $"-Kind {kind} cannot be drawn of {sorts}. "
                        + $"Choose from {string.Join(", ", fitting.Select(entry => entry.Kind).Distinct().Order())}."
                );
    }

    private static Entry Many<T>(
        PlotKind kind,
        Func<IReadOnlyList<T>, PlotOptions, Figure> draw,
        Func<IReadOnlyList<T>, bool>? suits = null
    ) =>
        new(
            kind,
            items => items.All(item => item is T),
            items => suits?.Invoke([.. items.Cast<T>()]) ?? true,
            (items, options) => draw([.. items.Cast<T>()], options)
        );

    private static Entry One<T>(PlotKind kind, Func<T, PlotOptions, Figure> draw, Func<T, bool>? suits = null) =>
        new(
            kind,
            items => items is [T],
            items => suits?.Invoke((T)items[0]) ?? true,
            (items, options) => draw((T)items[0], options)
        );

    private sealed record Entry(
        PlotKind Kind,
        Func<IReadOnlyList<object>, bool> Takes,
        Func<IReadOnlyList<object>, bool> Suits,
        Func<IReadOnlyList<object>, PlotOptions, Figure> Draw
    );
}
