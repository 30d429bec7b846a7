using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>ROC curves: one for each class of a validation, or one for each model of a comparison.</summary>
public static class RocPlots
{
    private const int MostNamedCurves = 6;
    private const int MostRocPoints = 4000;
    private const int StepsOfMeanCurve = 400;

    public static Figure Of(Validation validation)
    {
        ClassPerformance[] curves =
        [
            .. validation.ByClass.Where(one =>
                one.Roc.Count > 0 && (validation.PositiveClass ?? one.Class) == one.Class
            ),
        ];
        if (curves.Length == 0)
        {
            throw new MsToolsException(
                "This validation has no ROC curve, which needs scored spectra of two classes. Draw its ConfusionMatrix."
            );
        }

        var named =
            curves.Length <= Colour.Palette.Count ? curves : [.. curves.OrderBy(one => one.Auc).Take(MostNamedCurves)];
        var groups = new Groups(
            curves.Length <= Colour.Palette.Count ? curves.Select(one => one.Class) : named.Select(one => one.Class)
        );
        List<Mark> marks =
        [
            Line.Guide(0, 0, 100, 100) with
            {
                Colour = Colour.Grey,
            },
            .. curves
                .Except(named)
                .Select(one =>
                    RocLine(one) with
                    {
                        Colour = Colour.Grey,
                        Width = 1,
                        Legend = $"The other {Words.Classes(curves.Length - named.Length)}",
                    }
                ),
            .. named.Select(one =>
                RocLine(one) with
                {
                    Colour = groups.ColourOf(one.Class),
                    Dash = (Dash)(groups.IndexOf(one.Class) % 4),
                    Legend = $"{groups.ShortName(one.Class)}, AUC {Words.Score(one.Auc)}",
                }
            ),
        ];
        return new("ROC curve", [new(Axis.Percent("100 - specificity"), Axis.Percent("Sensitivity"), marks)])
        {
            Width = 480,
            PanelHeight = 390,
            Caption =
                (validation.ByClass.Count > 2 ? "Each class against all the others. " : "")
                + (named.Length < curves.Length ? "Those with the lowest AUC are named. " : "")
                + "The diagonal is chance.",
        };
    }

    public static Figure Of(ClassifierComparison comparison)
    {
        ModelDifference[] ranked =
        [
            .. comparison
                .Differences.Where(model => model.Validation.Auc is not null)
                .OrderByDescending(model => model.Validation.Auc),
        ];
        if (ranked.Length == 0)
        {
            throw new MsToolsException("This comparison has no ROC curve, which needs scored spectra of two classes.");
        }

        var namedCount = ranked.Length <= Colour.Palette.Count ? ranked.Length : MostNamedCurves;
        var others = ranked[namedCount..]
            .Select(model =>
                CurveOf(model) with
                {
                    Colour = Colour.Grey,
                    Width = 1,
                    Legend = $"The other {Words.Count(ranked.Length - namedCount, "model")}",
                }
            );
        var named = ranked[..namedCount]
            .Select(
                (model, rank) =>
                    CurveOf(model) with
                    {
                        Colour = Colour.Of(rank),
                        Dash = (Dash)(rank % 4),
                        Legend = $"{Words.Short(model.Name, 48)}, AUC {Words.Score(model.Validation.Auc)}",
                    }
            );
        List<Mark> marks = [Line.Guide(0, 0, 100, 100) with { Colour = Colour.Grey }, .. others, .. named];
        var subject = comparison.Validations[0].PositiveClass is { } positive
            ? $"The positive class is '{Words.Short(positive)}'."
            : "Each curve is the mean over the classes.";
        return new("ROC curves", [new(Axis.Percent("100 - specificity"), Axis.Percent("Sensitivity"), marks)])
        {
            Width = 480,
            PanelHeight = 390,
            Caption = $"{subject} The diagonal is chance.",
        };
    }

    private static Line CurveOf(ModelDifference model)
    {
        var validation = model.Validation;
        if (validation.PositiveClass is not null)
        {
            return RocLine(validation.ByClass.First(one => one.Class == validation.PositiveClass)) with
            {
                Name = model.Name,
            };
        }

        var curves = validation
            .ByClass.Where(one => one.Roc.Count > 0)
            .Select(one =>
                (
                    X: one.Roc.Select(point => point.FalsePositiveRate).ToArray(),
                    Y: one.Roc.Select(point => point.TruePositiveRate).ToArray()
                )
            )
            .ToList();
        double[] rates = [.. Enumerable.Range(0, StepsOfMeanCurve + 1).Select(step => (double)step / StepsOfMeanCurve)];

        // Just past a rate, the curve has made any upright step that it has there.
        var sensitivities = rates.Select(rate =>
            100 * curves.Average(curve => Profile.At(curve.X, curve.Y, rate + 1e-12))
        );
        return new([0, .. rates.Select(rate => 100 * rate)], [0, .. sensitivities]) { Width = 2, Name = model.Name };
    }

    private static Line RocLine(ClassPerformance one) =>
        Thinning.Of(
            [.. one.Roc.Select(point => 100 * point.FalsePositiveRate)],
            [.. one.Roc.Select(point => 100 * point.TruePositiveRate)],
            MostRocPoints
        ) with
        {
            Width = 2,
            Name = one.Class,
        };
}
