using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Figures of the inside of a model, and of its answers.</summary>
public static class ModelPlots
{
    private const int UsualBoxPlots = 12;
    private const int UsualEntries = 30;

    public static Figure Projection(DiscriminantModel model)
    {
        RequireAxes(model);
        var groups = new Groups(model.Classes);
        const string Caption = "These are the training spectra, which always look better separated than new ones will.";
        if (model.Axes.Count == 1)
        {
            Strips.Point[] points =
            [
                .. model.Projection.Select(one => new Strips.Point(one.Class, one.Coordinates[0], one.Name)),
            ];
            return Strips.Of("Q5 projection", new("Discriminant 1 (a.u.)"), "Class", groups, points) with
            {
                Caption = Caption,
            };
        }

        Mark[] marks =
        [
            .. groups.Scatter(
                model.Projection,
                one => one.Class,
                one => (one.Coordinates[0], one.Coordinates[1]),
                one => $"{one.Name} ({one.Class})"
            ),
            Labels.At(
                model
                    .Classes.Zip(model.ClassMeans, (label, mean) => (mean[0], mean[1], groups.ShortName(label)))
                    .Where(_ => !groups.FitSymbols)
            ),
        ];
        var panel = new Panel(new("Discriminant 1 (a.u.)"), new("Discriminant 2 (a.u.)"), marks);
        return new("Q5 projection", [panel])
        {
            Width = 640,
            PanelHeight = 440,
            Caption = Caption,
        };
    }

    /// <summary>
    /// The training values of each rule's peak in its two classes, with its threshold (Reynès et al. 2008, figure 3).
    /// </summary>
    public static Figure BoxPlots(IReadOnlyList<Stump> stumps, PlotOptions options)
    {
        var groups = new Groups(stumps.SelectMany(stump => stump.Quartiles.Keys));
        Stump[] shown =
        [
            .. stumps.OrderByDescending(stump => stump.TrainingAccuracy).Take(options.Top ?? UsualBoxPlots),
        ];
        Panel PanelOf(Stump stump)
        {
            var panel = Boxes.Of(stump.Quartiles, groups, stump.Mz is null ? "Value" : "Intensity (a.u.)");
            var threshold = Line.Guide(-0.5, stump.Threshold, stump.Quartiles.Count - 0.5, stump.Threshold) with
            {
                Legend = "Threshold",
                Name = "Threshold",
            };
            return panel with { Marks = [.. panel.Marks, threshold], Title = Words.Feature(stump.Name, stump.Mz) };
        }

        return Boxes.Grid("Peaks of the committee", [.. shown.Select(PanelOf)]) with
        {
            Caption =
                $"{Boxes.Caption} They are those of the training spectra."
                + Words.FirstOf(shown.Length, stumps.Count, "most accurate rules"),
        };
    }

    public static Figure Evolution(StumpCommittee committee)
    {
        var history = committee.FitnessHistory;
        double[] generations = [.. history.Select(one => (double)one.Generation)];
        Line LineOf(Func<GenerationFitness, double> value, string name) =>
            new(generations, [.. history.Select(value)]) { Name = name, Width = 1.2 };
        var x = new Axis("Generation") { RoomBelow = 0.01, RoomAbove = 0.01 };
        Mark[] fitness =
        [
            LineOf(one => one.BestFitness, "Best") with
            {
                Colour = Colour.Blue,
                Legend = "Best committee",
            },
            LineOf(one => one.MeanFitness, "Mean") with
            {
                Colour = Colour.Vermilion,
                Legend = "Mean of the population",
            },
        ];
        var size = LineOf(one => one.MeanStumpCount, "Mean") with { Colour = Colour.Vermilion };
        return new(
            "Progress of the genetic algorithm",
            [new(x, new("Fitness (a.u.)"), fitness), new(x, new("Stumps in a committee") { Minimum = 0 }, [size])]
        )
        {
            SharesX = true,
            Width = 680,
            PanelHeight = 190,
            Caption = "Fitness is accuracy plus rewards for few stumps and wide margins, so it can exceed 1.",
        };
    }

    public static Figure Library(IReadOnlyList<LibraryEntry> entries, PlotOptions options)
    {
        Spectrum[] shown =
        [
            .. entries
                .Take(options.Top ?? UsualEntries)
                .Select(entry => new Spectrum(
                    entry.Class,
                    entry.Consensus.Mz,
                    entry.Consensus.Intensity,
                    isCentroided: true
                )),
        ];
        return StackPlots.Stack(shown, options) with
        {
            Title = "Library entries",
            Caption =
                "Each consensus is scaled to its own highest peak."
                + Words.FirstOf(shown.Length, entries.Count, "first entries"),
        };
    }

    public static Figure Scores(IReadOnlyList<Prediction> predictions)
    {
        static string AnswerOf(Prediction one) => one.PredictedClass ?? Words.Unclassified;
        var groups = new Groups(
            predictions
                .OrderBy(one => one.PredictedClass is null)
                .ThenBy(one => one.PredictedClass, StringComparer.Ordinal)
                .Select(AnswerOf),
            keepOrder: true
        );
        Strips.Point[] points = [.. predictions.Select(one => new Strips.Point(AnswerOf(one), one.Score, one.Name))];
        return Strips.Of("Scores", Axis.Between("Score (0 to 1)", -0.02, 1.02), "Predicted class", groups, points) with
        {
            Caption = "Each dot is one prediction.",
        };
    }

    internal static void RequireAxes(DiscriminantModel model)
    {
        if (model.Axes.Count == 0)
        {
            throw new MsToolsException(
                "This model found no discriminant, as its classes have the same mean. Check the labels and the steps."
            );
        }
    }
}
