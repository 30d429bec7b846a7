using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Figures of principal components.</summary>
public static class ComponentPlots
{
    public static Figure Scores(PrincipalComponents components, PlotOptions options)
    {
        const string Title = "Principal components";
        var groups = new Groups(components.Scores.Select(score => score.Class));
        var grouping = options.ColorBy ?? "class";
        if (components.ComponentCount == 1)
        {
            Strips.Point[] points =
            [
                .. components.Scores.Select(one => new Strips.Point(one.Class ?? Groups.NoClass, one.PC1, one.Name)),
            ];
            return Strips.Of(Title, new(NameOf(components, 0)), grouping, groups, points);
        }

        var dots = groups.Scatter(
            components.Scores,
            one => one.Class,
            one => (one.PC1, one.PC2!.Value),
            one => $"{one.Name} ({one.Class ?? "none"})",
            repeatsSigns: true
        );
        return new(Title, [new(new(NameOf(components, 0)), new(NameOf(components, 1)), [.. dots])])
        {
            Width = 680,
            PanelHeight = 440,
            Caption = groups.FitSymbols
                ? $"Coloured by {grouping}."
                : $"Coloured by {grouping}. Its {Words.Whole(groups.Names.Count)} values are too many for a key, "
                    + "and several share each sign.",
        };
    }

    internal static string NameOf(PrincipalComponents components, int index) =>
        $"Component {index + 1} ({Words.Percent(components.ExplainedVariance[index])} of the variance)";
}
