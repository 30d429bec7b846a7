using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Figures that set classes, or two spectra, against each other.</summary>
public static class ComparisonPlots
{
    private const int MostOverlaidMeans = 2;
    private const int UsualMatches = 4;
    private const int UsualMirrorLabels = 12;

    public static Figure ClassMeans(IReadOnlyList<Spectrum> spectra, PlotOptions options)
    {
        var groups = new Groups(spectra.Select(spectrum => spectrum.Class));
        var means = ClassMean.Of(spectra, groups, options.Work);
        if (!groups.FitColours)
        {
            return StackPlots.Stack([.. means.Select(one => one.Mean)], options) with { Title = TitleOfMeans(options) };
        }

        string NameOf(ClassMean one) =>
            $"{groups.ShortName(one.Class)} (n = "
            + $"{Words.Whole(spectra.Count(spectrum => spectrum.Class == one.Class))})";
        var curves = 3 * means.Length;
        var isOverlaid = means.Length <= MostOverlaidMeans && !spectra.Any(spectrum => spectrum.IsCentroided);
        Panel PanelOf(ClassMean[] shown) =>
            new(
                Curves.MzAxis(options),
                Curves.IntensityAxis(spectra),
                [
                    .. shown
                        .Where(one => one.Deviation is not null)
                        .Select(one =>
                            ClassMean.Band(one.Mean.Mz, one.Mean.Intensity, one.Deviation!, options, curves) with
                            {
                                Colour = groups.ColourOf(one.Class),
                            }
                        ),
                    .. shown.Select(one =>
                        Curves.Of(one.Mean, options, curves) with
                        {
                            Colour = groups.ColourOf(one.Class),
                            Legend = isOverlaid ? NameOf(one) : null,
                        }
                    ),
                ]
            )
            {
                Title = isOverlaid ? null : NameOf(shown[0]),
            };
        Panel[] panels = [.. means.Chunk(isOverlaid ? means.Length : 1).Select(PanelOf)];
        return new(TitleOfMeans(options), Curves.OnOneScale(panels))
        {
            SharesX = true,
            PanelHeight = Curves.HeightOfEach(panels.Length),
            Caption = Array.Exists(means, one => one.Deviation is not null)
                ? "A band reaches one standard deviation to each side of its mean."
                : null,
        };
    }

    /// <summary>Two spectra, or the means of two classes, with the second upside down.</summary>
    public static Figure Mirror(IReadOnlyList<Spectrum> spectra, PlotOptions options)
    {
        var groups = new Groups(spectra.Select(spectrum => spectrum.Class));
        var pair =
            spectra.Count == 2 ? spectra
            : groups.Names.Count == 2 ? [.. ClassMean.Of(spectra, groups, options.Work).Select(one => one.Mean)]
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "A mirror shows two spectra or the means of two classes, "
                    + $"and {Words.Spectra(spectra.Count)} of {Words.Classes(groups.Names.Count)} arrived. Pipe in two."
            );
        var names = Words.Short(SpectrumPlots.DistinctNames(pair), 48);
        IEnumerable<Mark> Half(int index, int sign)
        {
            var line = Curves.Of(pair[index], options, 2);
            var scale = sign * 100 / Curves.HeightOf(line);
            yield return line with
            {
                Y = Array.ConvertAll(line.Y, y => scale * y),
                Colour = Colour.Of(index),
                Legend = names[index],
            };
            yield return MirrorLabels(
                Curves
                    .PeaksOf(pair[index])
                    .Where(peak => options.Shows(peak.Mz))
                    .Select(peak => (peak.Mz, scale * peak.Intensity)),
                sign,
                options
            ) with
            {
                BelongsTo = names[index],
            };
        }

        return new(
            spectra.Count == 2 ? "Two spectra, mirrored" : $"{TitleOfMeans(options)}, mirrored",
            [new(Curves.MzAxis(options), MirrorAxis, [.. Half(0, 1), .. Half(1, -1)])]
        )
        {
            PanelHeight = 400,
            Caption = "Each is scaled to its own highest point.",
        };
    }

    /// <summary>Each query above the library entry that it matches best.</summary>
    public static Figure LibraryMatches(IReadOnlyList<LibraryPrediction> predictions, PlotOptions options)
    {
        LibraryPrediction[] matched = [.. predictions.Where(prediction => prediction.Matches.Count > 0)];
        if (matched.Length == 0)
        {
            throw new MsToolsException($"{predictions[0].Name} has no library match to draw. {predictions[0].Reason}");
        }

        Panel[] panels =
        [
            .. matched
                .OrderBy(prediction => prediction.Score)
                .Take(options.Top ?? UsualMatches)
                .Select(one => MatchPanel(one, options with { Top = null })),
        ];
        return new("Library match", panels)
        {
            SharesX = true,
            PanelHeight = panels.Length == 1 ? 400 : 240,
            Caption =
                "The query points up, and the library entry down."
                + Words.FirstOf(panels.Length, predictions.Count, "weakest matches"),
        };
    }

    private static string TitleOfMeans(PlotOptions options) =>
        options.ColorBy is { } key && !key.Equals("Class", StringComparison.OrdinalIgnoreCase)
            ? $"Means by {key}"
            : "Class means";

    private static Axis MirrorAxis =>
        Axis.Between("Relative intensity (%)", -120, 120) with
        {
            IsMirrored = true,
            Ticks = [.. Enumerable.Range(-2, 5).Select(step => new Tick(50 * step, Words.Whole(Math.Abs(50 * step))))],
        };

    private static Labels MirrorLabels(IEnumerable<(double Mz, double Height)> tips, int sign, PlotOptions options) =>
        Curves.MzLabels(tips, options.Top ?? UsualMirrorLabels) with
        {
            Place = sign > 0 ? LabelPlace.Above : LabelPlace.Below,
        };

    private static Panel MatchPanel(LibraryPrediction prediction, PlotOptions options)
    {
        var match = prediction.Matches[0];
        IEnumerable<Mark> Half(IEnumerable<LibraryPeak> peaks, Func<MatchedPeak, double> mzOf, int sign, string legend)
        {
            var paired = match.MatchedPeaks.Select(mzOf).ToHashSet();
            var scale = sign * 100 / peaks.Select(peak => peak.Intensity).Append(1e-300).Max();
            (double Mz, double Height)[] tips =
            [
                .. peaks.Where(peak => options.Shows(peak.Mz)).Select(peak => (peak.Mz, scale * peak.Intensity)),
            ];
            yield return Line.Stems(tips.Where(tip => paired.Contains(tip.Mz))) with
            {
                Colour = sign > 0 ? Colour.Blue : Colour.Vermilion,
                Width = 1.4,
                Legend = legend,
            };
            yield return Line.Stems(tips.Where(tip => !paired.Contains(tip.Mz))) with
            {
                Colour = Colour.Grey,
                Legend = "Unmatched",
            };
            yield return MirrorLabels(tips, sign, options) with
            {
                BelongsTo = legend,
            };
        }

        Mark[] marks =
        [
            .. Half(prediction.Peaks, peak => peak.Mz, 1, "Matched in the query"),
            .. Half(match.Entry.Peaks, peak => peak.LibraryMz, -1, "Matched in the library"),
        ];
        return new(Curves.MzAxis(options), MirrorAxis, marks)
        {
            Title =
                $"{Words.Short(prediction.Name)} on {Words.Short(match.Class)}: score {Words.Score(match.Score)}, "
                + $"{Words.Count(match.MatchedPeakCount, "peak")} matched"
                + (prediction.PredictedClass is null ? ", unclassified" : ""),
        };
    }
}
