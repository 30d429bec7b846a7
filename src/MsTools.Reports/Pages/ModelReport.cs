using MsTools.Core.Learning;
using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

public static class ModelReport
{
    private const int MostFeatures = 100;

    public static Report Of(SpectrumModel model, PlotOptions options) =>
        new Report(
            "Model",
            $"{NameOf(model)} for {Words.Classes(model.Classes.Count)}, trained on "
                + $"{Words.Spectra(model.ClassSizes.Values.Sum())}. "
                + "Measure-SpectrumClassifier tells how well it does on new ones."
        )
        {
            Facts =
            [
                .. FactsOf(model),
                ("Features", model.Columns.Count > 0 ? Words.Whole(model.Columns.Count) : null),
                ("Threshold", Words.Number(model.Threshold)),
                (
                    "Range of m/z",
                    model.MassRange is { } range ? $"{Words.Mz(range.Minimum)} to {Words.Mz(range.Maximum)}" : null
                ),
            ],
            Warnings = model.Warnings,
            Tables = [ByClass(model), .. RulesOf(model), ByFeature(model)],
            Pipelines = [Report.CommandsOf(model)],
        }.Showing([model], options);

    private static string NameOf(SpectrumModel model) =>
        model switch
        {
            StumpCommittee => "A stump committee",
            SpectrumForest => "A random forest",
            DiscriminantModel => "A Q5 discriminant",
            SpectrumLibrary => "A library",
            LinearModel => "A linear classifier",
            NearestNeighborModel => "A nearest-neighbour classifier",
            TreeModel => "A classification tree",
            _ => "A classifier",
        };

    private static (string, string?)[] FactsOf(SpectrumModel model) =>
        model switch
        {
            StumpCommittee committee =>
            [
                ("Stumps", Words.Whole(committee.Stumps.Count)),
                ("Accuracy in training (optimistic)", Words.Percent(committee.TrainingAccuracy)),
            ],
            SpectrumForest forest =>
            [
                ("Out-of-bag error", forest.OutOfBagError is { } error ? Words.Percent(error) : null),
                ("Trees", Words.Whole(forest.TreeCount)),
            ],
            DiscriminantModel q5 =>
            [
                ("Principal components", Words.Whole(q5.ComponentCount)),
                ("Discriminants", Words.Whole(q5.Axes.Count)),
            ],
            SpectrumLibrary library =>
            [
                ("Tolerance", library.Tolerance.ToString()),
                ("Largest drift", library.MaximumDrift.ToString()),
            ],
            _ => [],
        };

    private static Table ByClass(SpectrumModel model)
    {
        var errors = (model as SpectrumForest)?.OutOfBagErrorByClass ?? new();
        var peaks = ((model as SpectrumLibrary)?.Entries ?? []).ToDictionary(
            entry => entry.Class,
            entry => entry.PeakCount
        );
        return Table.Of(
            "Classes",
            model.Classes,
            new Columns<string>()
                .Text("Class", label => label)
                .Whole("Training spectra", label => model.ClassSizes.GetValueOrDefault(label))
                .Percent("Out-of-bag error", label => errors.TryGetValue(label, out var error) ? error : null)
                .Whole("Consensus peaks", label => peaks.TryGetValue(label, out var count) ? count : null)
        );
    }

    private static Table[] RulesOf(SpectrumModel model) =>
        model switch
        {
            StumpCommittee committee =>
            [
                Table.Of(
                    "Rules",
                    committee.Stumps,
                    new Columns<Stump>()
                        .Feature(stump => stump.Name, stump => stump.Mz)
                        .Number("Threshold", stump => stump.Threshold)
                        .Text("Vote if above", stump => stump.ClassAbove)
                        .Text("Vote if not", stump => stump.ClassBelow)
                        .Percent("Accuracy in training", stump => stump.TrainingAccuracy)
                ),
            ],
            TreeModel tree =>
            [
                Table.Of("Rules", tree.Rules, new Columns<string>().Text("Tests, and the answer", rule => rule)),
            ],
            _ => [],
        };

    private static Table ByFeature(SpectrumModel model)
    {
        FeatureImportance[] leading = Learner.Of(model).Importance(model) is null
            ? []
            : [.. Importances.Of(model).Where(feature => feature.Score > 0).Take(MostFeatures)];
        var columns = new Columns<FeatureImportance>()
            .Feature(row => row.Name, row => row.Mz)
            .Number(FeaturePlots.ImportanceName(model), row => row.Score);
        return Table.Of("Leading features", leading, columns, "Get-FeatureImportance lists all features.");
    }
}
