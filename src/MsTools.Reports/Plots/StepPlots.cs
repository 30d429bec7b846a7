using MsTools.Core.Steps;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Figures of what a step did to a spectrum.</summary>
public static class StepPlots
{
    private const int MostPanels = 12;
    private const double BinsInDecade = 12;

    /// <summary>Whether these are one measurement, each with more steps behind it than the one before.</summary>
    public static bool AreStages(IReadOnlyList<Spectrum> spectra) =>
        spectra.Count > 1
        && spectra
            .Zip(spectra.Skip(1))
            .All(pair =>
                pair.First.Origin == pair.Second.Origin
                && pair.First.Recipe.Steps.Count < pair.Second.Recipe.Steps.Count
            );

    public static Figure BeforeAfter(IReadOnlyList<Spectrum> stages, PlotOptions options)
    {
        if (stages.Count is < 2 or > MostPanels)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"BeforeAfter shows 2 to {MostPanels} stages of one spectrum, "
                    + $"and {Words.Spectra(stages.Count)} arrived. Pipe in, say: $raw, ($raw | Remove-SpectrumBaseline)"
            );
        }

        Panel PanelOf(Spectrum stage, int index)
        {
            var next = stages.ElementAtOrDefault(index + 1);
            Mark[] marks =
            [
                Curves.Of(stage, options, stages.Count),
                .. next is null ? [] : Removed(stage, next, options),
                .. Curves.PeakMarks(stage, options),
            ];
            var steps = StepsSince(index == 0 ? null : stages[index - 1], stage).Select(step => step.Command).ToArray();
            var title =
                steps.Length > 0 ? $"After {Words.Short(string.Join(" | ", steps), 200)}"
                : stage.Recipe.Steps.Count == 0 ? "As measured"
                : "After the same steps";
            return new(Curves.MzAxis(options), Curves.IntensityAxis(stage), marks) { Title = title };
        }

        return new(
            Words.Short(string.Join(", ", stages.Select(stage => stage.Name).Distinct()), 80),
            [.. stages.Select(PanelOf)]
        )
        {
            SharesX = true,
            PanelHeight = Curves.HeightOfEach(stages.Count),
        };
    }

    public static Figure Peaks(IReadOnlyList<Spectrum> spectra, PlotOptions options)
    {
        var caption = spectra.All(spectrum => spectrum.HasPeakList)
            ? ""
            : "The peaks are those of Find-SpectrumPeak on its defaults.";
        var figure = OnePanelEach(spectra, caption, spectrum =>
        {
            var searched = Curves.WithPeaks(spectrum);
            return new(
                Curves.MzAxis(options),
                Curves.IntensityAxis(spectrum),
                [Curves.Of(searched, options, spectra.Count), .. Curves.PeakMarks(searched, options)]
            );
        });
        return figure with { Title = $"Peaks of {figure.Title}" };
    }

    public static Figure Segments(IReadOnlyList<SegmentedSpectrum> segmented, PlotOptions options)
    {
        var figure = OnePanelEach(
            segmented,
            one => one.Spectrum,
            "",
            one =>
                new(
                    Curves.MzAxis(options),
                    Curves.IntensityAxis(one.Spectrum),
                    [
                        Curves.Of(one.Spectrum, options, segmented.Count) with
                        {
                            Legend = "Spectrum",
                            Colour = Colour.Of(5),
                            Width = 2,
                        },
                        Curves.Of(one.Segments, options) with
                        {
                            Legend = "Segments",
                        },
                    ]
                )
                {
                    Title =
                        $"{Words.Short(one.Name)}: {Words.Count(one.SegmentCount, "segment")} for "
                        + $"{Words.Count(one.PointCount, "point")}",
                }
        );
        return figure with { Title = "Derivative segment approximation (DSA)" };
    }

    /// <summary>The depths of all local maxima, beside those of the peaks (Reynès et al. 2008, figure 1).</summary>
    public static Figure ValleyDepths(IReadOnlyList<Spectrum> spectra, PlotOptions options)
    {
        var request = spectra[0].Recipe.Steps.Select(step => step.Request).OfType<ValleyPeaks>().LastOrDefault();
        var everyMaximum = new ValleyPeaks(request?.HalfWindow, SignalToNoise: 0, Tolerance: request?.Tolerance);
        Dictionary<int, int> Histogram(Func<Spectrum, ValueList<Peak>> peaksOf) =>
            options
                .Work.Map("Finding peaks", spectra.Count, index =>
                    peaksOf(spectra[index])
                        .Where(peak => peak.ValleyDepth > 0 && options.Shows(peak.Mz))
                        .Select(peak => (int)Math.Floor(BinsInDecade * Math.Log10(peak.ValleyDepth)))
                        .ToArray()
                )
                .SelectMany(bins => bins)
                .CountBy(bin => bin)
                .ToDictionary();
        var kept = Histogram(Curves.PeaksOf);
        var all = spectra.Any(spectrum => spectrum.IsCentroided)
            ? []
            : Histogram(spectrum => everyMaximum.Apply(spectrum).Peaks);
        if (all.Count + kept.Count == 0)
        {
            throw new MsToolsException(
                "No maximum here has a valley depth: a peak list has none, nor has a flat stretch. Pipe in profiles."
            );
        }

        // Rounding errors leave a few depths that are many decades below all the others.
        var lowest = all.Keys.Concat(kept.Keys).Max() - 8 * BinsInDecade;
        Area Bars(Dictionary<int, int> counts) =>
            Area.Boxes(
                counts
                    .Where(bar => bar.Key >= lowest)
                    .Select(bar => (bar.Key / BinsInDecade, 0.0, (bar.Key + 0.9) / BinsInDecade, (double)bar.Value))
            );
        List<Mark> marks =
        [
            Bars(all) with
            {
                Colour = Colour.Grey,
                Opacity = 0.6,
                Legend = $"All local maxima ({Words.Whole(all.Values.Sum())})",
            },
            Bars(kept) with
            {
                Colour = Colour.Blue,
                Opacity = 0.8,
                Legend = $"Peaks ({Words.Whole(kept.Values.Sum())})",
            },
        ];
        if (request?.ValleyDepth is { } least and > 0)
        {
            marks.Add(
                Line.Guide(Math.Log10(least), 0, Math.Log10(least), all.Values.Concat(kept.Values).Max()) with
                {
                    Legend = $"Threshold {Words.Number(least)}",
                }
            );
        }

        var x = new Axis("Valley depth (units of intensity, logarithmic)");
        x = x with { Ticks = Ticks.Logarithmic(x.RangeOf(marks.Select(mark => mark.X))), Zoom = AxisZoom.Fixed };
        return new(
            $"Valley depths in {SpectrumPlots.TitleOf(spectra)}",
            [new(x, new("Number of maxima") { Minimum = 0 }, marks)]
        )
        {
            Width = 680,
            Caption =
                "A valley depth is the height of a maximum over the higher of its two valleys. "
                + "The valleys of a peak lie beyond the ripples on its flanks.",
        };
    }

    internal static Figure OnePanelEach(
        IReadOnlyList<Spectrum> spectra,
        string caption,
        Func<Spectrum, Panel> panelOf
    ) =>
        OnePanelEach(
            spectra,
            spectrum => spectrum,
            caption,
            spectrum => panelOf(spectrum) with { Title = spectra.Count > 1 ? Words.Short(spectrum.Name, 48) : null }
        );

    private static Figure OnePanelEach<T>(
        IReadOnlyList<T> items,
        Func<T, Spectrum> spectrumOf,
        string caption,
        Func<T, Panel> panelOf
    )
    {
        Panel PanelOf(T item)
        {
            try
            {
                return panelOf(item);
            }
            catch (MsToolsException fault)
            {
                throw fault.About(spectrumOf(item).Name);
            }
        }

        return items.Count <= MostPanels
            ? new(SpectrumPlots.TitleOf([.. items.Select(spectrumOf)]), [.. items.Select(PanelOf)])
            {
                SharesX = true,
                PanelHeight = Curves.HeightOfEach(items.Count),
                Caption = caption,
            }
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"This figure gives each spectrum a panel, and {Words.Whole(items.Count)} are too many to read. "
                    + $"Put Select-Object -First {MostPanels} before it."
            );
    }

    private static IEnumerable<RecipeStep> StepsSince(Spectrum? before, Spectrum after)
    {
        var shared = (before?.Recipe.Steps ?? [])
            .Zip(after.Recipe.Steps)
            .TakeWhile(pair => pair.First.Command == pair.Second.Command)
            .Count();
        return after.Recipe.Steps.Skip(shared);
    }

    /// <summary>What the next step takes away, drawn on the spectrum that it is taken from.</summary>
    private static Mark[] Removed(Spectrum before, Spectrum after, PlotOptions options) =>
        StepsSince(before, after).FirstOrDefault()?.Request switch
        {
            _ when !AreStages([before, after]) => [],
            Baseline step => [BaselineOf(before, step, options)],
            NoiseThreshold step => [SattenPlots.Cutoff(before, step, options)],
            _ => [],
        };

    private static Line BaselineOf(Spectrum spectrum, Baseline step, PlotOptions options)
    {
        var shown = Curves.Shown(spectrum.Mz, options);
        double[] baseline = [.. spectrum.Intensity.Zip(step.Apply(spectrum).Intensity, (whole, rest) => whole - rest)];
        return Thinning.Of(spectrum.Mz.AsSpan()[shown], baseline.AsSpan()[shown], options.PointsInEachOf(4)) with
        {
            Colour = Colour.Vermilion,
            Width = 1.5,
            Legend = "Baseline",
        };
    }
}
