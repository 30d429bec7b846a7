using MsTools.Core.Learning;
using MsTools.Core.Numerics;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Figures of one number for each feature: along m/z, or as bars where the features are not masses.</summary>
public static class FeaturePlots
{
    private const int UsualLabels = 10;
    private const int UsualBars = 20;
    private const int MostLabelCandidates = 400;
    private const int MostAxes = 3;

    public static Figure Importance(SpectrumModel model, PlotOptions options) =>
        Importance([.. Importances.Of(model)], ImportanceName(model), options);

    public static Figure Importance(IReadOnlyList<FeatureImportance> features, string quantity, PlotOptions options) =>
        Of(
            "Feature importance",
            [new([.. features.Select(one => new Feature(one.Name, one.Mz, one.Score))], quantity)],
            options
        );

    public static Figure SelectionFrequency(IReadOnlyList<FeatureSelection> features, PlotOptions options)
    {
        if (features.Count == 0)
        {
            throw new MsToolsException(
                "The models of this validation rank no features, so none was selected. "
                    + "Validate a committee, a forest or a discriminant."
            );
        }

        Feature[] shares = [.. features.Select(one => new Feature(one.Name, one.Mz, 100 * one.Frequency))];
        var figure = Of("Selection frequency", [new(shares, "Share of the splits (%)")], options);
        return figure with
        {
            Caption = $"How often a feature was among the leading ones of a split's model. {figure.Caption}".Trim(),
        };
    }

    /// <summary>The weights of Q5's first discriminants (Lilien et al. 2003, figure 5).</summary>
    public static Figure Discriminant(DiscriminantModel model, PlotOptions options)
    {
        ModelPlots.RequireAxes(model);
        string Towards(int axis, int sign) =>
            Words.Short(
                model.Classes[
                    Enumerable.Range(0, model.Classes.Count).MaxBy(label => sign * model.ClassMeans[label][axis])
                ]
            );
        FeatureSet WeightsOf(Series weights, int axis) =>
            new(
                [.. model.Columns.Zip(weights, (column, weight) => new Feature(column.Name, column.Mz, weight))],
                "Weight (unit length)",
                $"Discriminant {Words.Whole(axis + 1)}: positive towards {Towards(axis, 1)}, "
                    + $"negative towards {Towards(axis, -1)}"
            );
        var figure = Of("Q5 discriminant", [.. model.Axes.Take(MostAxes).Select(WeightsOf)], options);
        return figure with
        {
            Caption = (
                figure.Caption + Words.FirstOf(figure.Panels.Count, model.Axes.Count, "best discriminants")
            ).Trim(),
        };
    }

    public static Figure Loadings(PrincipalComponents components, PlotOptions options)
    {
        FeatureSet SetOf(int component) =>
            new(
                [.. components.Loadings.Select(one => new Feature(one.Name, one.Mz, one.Values[component]))],
                "Loading",
                ComponentPlots.NameOf(components, component)
            );
        return Of("Loadings", [.. Enumerable.Range(0, Math.Min(2, components.ComponentCount)).Select(SetOf)], options);
    }

    internal static string ImportanceName(SpectrumModel model) =>
        model switch
        {
            SpectrumForest => "Accuracy lost when permuted (0 to 1)",
            SpectrumEnsemble => "Share of the importance (0 to 1)",
            DiscriminantModel => "Significance (a.u.)",
            StumpCommittee => "Share of the votes (0 to 1)",
            _ => "Importance (a.u.)",
        };

    private static Figure Of(string title, FeatureSet[] sets, PlotOptions options)
    {
        if (sets[0].Features.All(feature => feature.Mz is not null))
        {
            Panel[] along =
            [
                .. sets.Select(set =>
                    Stems(set.Features, set.Quantity, options, sets.Length) with
                    {
                        Title = set.Title,
                    }
                ),
            ];
            return new(title, along) { SharesX = true, PanelHeight = Math.Max(190, Curves.HeightOfEach(sets.Length)) };
        }

        if (options.Range is not null)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "These features are not masses, so -Minimum and -Maximum do not apply. Leave them out."
            );
        }

        var bars = Math.Min(options.Top ?? UsualBars, sets[0].Features.Length);
        return new(title, [.. sets.Select(set => Bars(set.Features, set.Quantity, bars) with { Title = set.Title })])
        {
            Width = 680,
            PanelHeight = Math.Max(80, 18 * bars),
            Caption = Words.FirstOf(bars, sets[0].Features.Length, "leading features").Trim(),
        };
    }

    private static Panel Stems(Feature[] features, string quantity, PlotOptions options, int panels)
    {
        (double Mz, double Value)[] all =
        [
            .. features
                .Select(one => (Mz: one.Mz!.Value, one.Value))
                .Where(one => options.Shows(one.Mz))
                .OrderBy(one => one.Mz),
        ];

        // A stem takes three points: its base, its tip and a gap.
        var thinned = Thinning.Of(
            [.. all.Select(one => one.Mz)],
            [.. all.Select(one => one.Value)],
            options.PointsInEachOf(panels) / 3
        );
        var leading = all.Where(one => one.Value != 0)
            .OrderByDescending(one => Math.Abs(one.Value))
            .Leading(MostLabelCandidates)
            .ToLookup(one => one.Value > 0);
        var stems = Line.Stems(thinned.X.Zip(thinned.Y).Where(tip => tip.Second != 0)) with
        {
            Colour = Colour.Blue,
            Width = all.Count(one => one.Value != 0) < 100 ? 2 : 1,
            Name = quantity,
        };

        // Permutation importance dips a little below zero by chance, which deserves no label.
        var range = Interval.Of([stems.Y]);
        var isSigned = -range.Low > 0.25 * range.High;
        Mark[] marks =
        [
            (all.Length == 0 ? new Line([], []) : new([all[0].Mz, all[^1].Mz], [0, 0])) with
            {
                Colour = Colour.Grey,
            },
            stems,
            Curves.MzLabels(leading[true], options.Top ?? UsualLabels),
            Curves.MzLabels(isSigned ? leading[false] : [], options.Top ?? UsualLabels) with
            {
                Place = LabelPlace.Below,
            },
        ];
        var x = Curves.MzAxis(options) with { RoomBelow = 0.03, RoomAbove = 0.03 };
        return new(
            x,
            new(quantity)
            {
                Zoom = AxisZoom.Fit,
                RoomAbove = 0.12,
                RoomBelow = isSigned ? 0.12 : 0.02,
            },
            marks
        );
    }

    private static Panel Bars(Feature[] features, string quantity, int count)
    {
        Feature[] best = [.. features.OrderByDescending(feature => Math.Abs(feature.Value)).Leading(count)];
        var bars = Area.Boxes(best.Select((feature, row) => (0.0, -row - 0.35, feature.Value, -row + 0.35))) with
        {
            Colour = Colour.Blue,
        };
        return new(
            new(quantity) { RoomBelow = 0.005 },
            Categories.Down("Feature", Words.Short([.. best.Select(feature => feature.Name)]), 18),
            [bars]
        );
    }

    private readonly record struct Feature(string Name, double? Mz, double Value);

    /// <summary>What one panel shows.</summary>
    private sealed record FeatureSet(Feature[] Features, string Quantity, string? Title = null);
}
