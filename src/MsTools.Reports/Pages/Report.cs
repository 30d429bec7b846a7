using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

/// <summary>What a report says about one result, in the order in which it is read. All of it is plain text.</summary>
/// <param name="Result">The outcome in one sentence.</param>
public sealed record Report(string Title, string Result)
{
    public IReadOnlyList<(string Name, string? Value)> Facts { get; init; } = [];

    /// <summary>What a reader works from. It stands before all else, and is all that is printed.</summary>
    public WorkSheet? WorkSheet { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    public IReadOnlyList<Table> Tables { get; init; } = [];

    /// <summary>Each pipeline that led to the result, as its commands.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Pipelines { get; init; } = [];

    /// <summary>Adds each figure that suits the result.</summary>
    internal Report Showing(IReadOnlyList<object> result, PlotOptions options)
    {
        var (figures, warnings) = PlotCatalog.ForReport(result, options);
        return this with { Figures = figures, Warnings = [.. Warnings, .. warnings] };
    }

    /// <summary>Adds the recipes, the class sizes and the warnings of the models that made some predictions.</summary>
    internal Report MadeBy(IEnumerable<Prediction> predictions)
    {
        var models = ModelsOf(predictions);
        var sizes = new Columns<KeyValuePair<string, int>>()
            .Text("Class", size => size.Key)
            .Whole("Training spectra", size => size.Value);
        return this with
        {
            Warnings = [.. Warnings, .. WarningsOf(models)],
            Tables =
            [
                .. Tables,
                .. models.Select(model => Table.Of("Classes of the model", [.. model.ClassSizes], sizes)),
            ],
            Pipelines = [.. models.Select(CommandsOf)],
        };
    }

    /// <summary>How many spectra each class has. Without classes it has no rows, and so is not shown.</summary>
    internal static Table ClassSizes(IEnumerable<string?> classes) =>
        ClassSizes(classes.OfType<string>().CountBy(label => label));

    internal static Table ClassSizes(IEnumerable<KeyValuePair<string, int>> sizes) =>
        Table.Of(
            "Classes",
            [.. sizes.OrderBy(size => size.Key, StringComparer.Ordinal)],
            new Columns<KeyValuePair<string, int>>()
                .Text("Class", size => size.Key)
                .Whole("Spectra", size => size.Value)
        );

    internal static SpectrumModel[] ModelsOf(IEnumerable<Prediction> predictions) =>
        [.. predictions.Select(one => one.Model).OfType<SpectrumModel>().Distinct()];

    internal static IEnumerable<string> WarningsOf(SpectrumModel[] models) =>
        models.SelectMany(model => model.Warnings).Select(text => $"At training: {text}");

    internal static string[] CommandsOf(Recipe recipe) => [.. recipe.Steps.Select(step => step.Command)];

    internal static string[] CommandsOf(SpectrumModel model) => [.. CommandsOf(model.Recipe), model.Command];
}

/// <summary>A figure, and tables that are shown whole.</summary>
public sealed record WorkSheet(Figure Figure, IReadOnlyList<Table> Tables);
