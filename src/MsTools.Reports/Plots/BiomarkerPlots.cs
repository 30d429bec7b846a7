using MsTools.Core.Numerics;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Figures of the markers that a search found.</summary>
public static class BiomarkerPlots
{
    private const int UsualMarkers = 6;
    private const string Rest = "(the rest)";

    /// <summary>The mean profile of each class around each marker, or its box plot where there is no profile.</summary>
    public static Figure CloseUps(IReadOnlyList<Biomarker> markers, PlotOptions options) =>
        markers.Any(marker => marker.CloseUp is null)
            ? BoxPlots(markers, options)
            : Of(
                "Biomarkers",
                markers,
                options,
                "Lines are class means, with bands of one standard deviation.",
                CloseUp
            );

    /// <summary>
    /// Each marker's values by class. Values that only say whether a peak is there make no box, so they become shares.
    /// </summary>
    public static Figure BoxPlots(IReadOnlyList<Biomarker> markers, PlotOptions options)
    {
        var isBinary = markers
            .SelectMany(marker => marker.ClassValues.Values)
            .All(values => values.All(value => value is 0 or 1));
        return Of(
            "Values of the biomarkers",
            markers,
            options,
            isBinary ? "Each value is 0 or 1." : Boxes.Caption,
            (marker, groups) =>
            {
                var values = marker
                    .ClassValues.Where(pair => pair.Value.Length > 0)
                    .GroupBy(pair => groups.FitColours || pair.Key == marker.Class ? pair.Key : Rest)
                    .ToDictionary(group => group.Key, group => group.SelectMany(pair => pair.Value).ToArray());
                var shown = groups.FitColours ? groups : new([marker.Class, Rest], keepOrder: true);
                return isBinary
                    ? Boxes.Bars(
                        values.ToDictionary(pair => pair.Key, pair => 100 * pair.Value.Average()),
                        shown,
                        "Samples that have it (%)"
                    )
                    : Boxes.Of(
                        values.ToDictionary(pair => pair.Key, pair => Quartiles(pair.Value)),
                        shown,
                        marker.Mz is null ? "Value" : "Intensity (a.u.)"
                    );
            }
        );
    }

    private static Series Quartiles(double[] values) =>
        Series.From(Enumerable.Range(0, 5).Select(quarter => OrderStatistics.Quantile(values, quarter / 4.0)));

    private static Figure Of(
        string title,
        IReadOnlyList<Biomarker> markers,
        PlotOptions options,
        string caption,
        Func<Biomarker, Groups, Panel> panelOf
    )
    {
        var groups = new Groups(markers.SelectMany(marker => marker.ClassValues.Keys));
        Panel[] panels =
        [
            .. markers
                .Take(options.Top ?? UsualMarkers)
                .Select(marker =>
                    panelOf(marker, groups) with
                    {
                        Title =
                            $"{Words.Feature(marker.Name, marker.FeatureMz)}, AUC {Words.Score(marker.Auc)}"
                            + (groups.Names.Count > 2 ? $" for {groups.ShortName(marker.Class)}" : ""),
                    }
                ),
        ];
        return Boxes.Grid(title, panels) with
        {
            Caption = caption + Words.FirstOf(panels.Length, markers.Count, "first markers"),
        };
    }

    private static Panel CloseUp(Biomarker marker, Groups groups)
    {
        var view = marker.CloseUp!;
        Colour ColourOf(string label) =>
            groups.FitColours ? groups.ColourOf(label)
            : label == marker.Class ? Colour.Vermilion
            : Colour.Grey;
        string LegendOf(string label) =>
            groups.FitColours ? groups.ShortName(label)
            : label == marker.Class ? "The marker's class"
            : "Other classes";
        string[] classes = [.. view.ClassMeans.Keys.OrderBy(label => !groups.FitColours && label == marker.Class)];
        List<Mark> marks =
        [
            .. classes
                .Where(label => groups.FitColours || label == marker.Class)
                .Select(label =>
                    ClassMean.Band(
                        view.Mz,
                        view.ClassMeans[label],
                        view.ClassDeviations[label],
                        PlotOptions.Printed,
                        1
                    ) with
                    {
                        Colour = ColourOf(label),
                    }
                ),
            .. classes.Select(label => new Line([.. view.Mz], [.. view.ClassMeans[label]])
            {
                Colour = ColourOf(label),
                Width = 1.5,
                Legend = LegendOf(label),
                Name = label,
            }),
        ];
        if (marker is { Mz: { } peak, FeatureMz: { } tested })
        {
            var (low, high) = Interval.Of(marks.Select(mark => mark.Y));
            marks.Add(new Line([tested, tested], [low, high]) { Dash = Dash.Dotted, Legend = "Tested m/z" });
            marks.Add(new Dots([peak], [low - 0.04 * (high - low)]) { Symbol = Symbol.Triangle, Legend = "Peak" });
        }

        return new(Axis.Mz, new("Intensity (a.u.)"), marks);
    }
}
