using MsTools.Core.Learning;
using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

public static class ModelReport
{
    private const int MostFeatures = 100;

    public static Report Of(SpectrumModel model, PlotOptions options)
    {
        var description = ModelDescription.Of(model);
        var outcome = Outcomes.Of(model);
        return new Report(
            "Model",
            $"{description.Name} for {outcome ?? Words.Classes(model.Classes.Count)}, trained on "
                + $"{Words.Spectra(outcome is null ? model.ClassSizes.Values.Sum() : model.Fingerprints.Count)}. "
                + "Measure-SpectrumClassifier tells how well it does on new ones."
        )
        {
            Facts =
            [
                .. description.Facts,
                ("Features", model.Columns.Count > 0 ? Words.Whole(model.Columns.Count) : null),
                ("Threshold", outcome is null ? Words.Number(model.Threshold) : null),
                (
                    "Range of m/z",
                    model.MassRange is { } range ? $"{Words.Mz(range.Minimum)} to {Words.Mz(range.Maximum)}" : null
                ),
            ],
            Warnings = model.Warnings,
            Tables = [ByClass(model, description), .. description.Tables, ByFeature(model)],
            Pipelines = [Report.CommandsOf(model)],
        }.Showing([model], options);
    }

    private static Table ByClass(SpectrumModel model, ModelDescription description)
    {
        var shared = new Columns<string>()
            .Text("Class", label => label)
            .Whole("Training spectra", label => model.ClassSizes.GetValueOrDefault(label));
        return Table.Of("Classes", model.Classes, shared.Concat(description.ClassColumns));
    }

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
