using MsTools.Core.Steps;
using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Workbench;

/// <summary>Draws the chosen spectra before and after the selected step, and at the end of the recipe.</summary>
internal sealed class PreviewFigure(Draft draft, DraftRecipe recipe, IReadOnlyList<Trace> traces)
{
    // The page asks again after each zoom, so what it shows needs only the lowest and the highest point under each
    // pixel, and the rest enough to pan over.
    private const int PointsInPixel = 2;
    private const int PointsBeside = 400;

    public Figure Draw()
    {
        Panel[] panels = [.. Panels()];
        return new("", [.. panels[..^1].Select(panel => panel with { X = panel.X with { Title = "" } }), panels[^1]])
        {
            SharesX = true,
        };
    }

    private static Dots PeakClassMarks(FeatureTable table) =>
        Dots.At(table.Columns.Select(column => (column.Mz!.Value, 0.0))) with
        {
            Symbol = Symbol.Triangle,
            Size = 5,
            Legend = "Peak class",
            Names = [.. table.Columns.Select(column => $"Peak class {column.Name}")],
        };

    private IEnumerable<Panel> Panels()
    {
        var count = recipe.Steps.Count;
        if (draft.Selected is not { } selected)
        {
            yield return PanelAfter(0, traces[0].After(0)!.Recipe.Steps.Count == 0 ? "Raw" : "As piped in");
        }
        else
        {
            var before = PanelAfter(selected, $"Before step {selected + 1}");
            yield return before with
            {
                Marks = [.. before.Marks, .. BaselineOf(selected)],
            };
            yield return PanelAfter(
                selected + 1,
                recipe.Steps[selected].Source.IsOn
                    ? $"After step {selected + 1}"
                    : $"Step {selected + 1} is switched off"
            );
        }

        if (recipe.Steps.Skip(draft.Selected + 1 ?? 0).Any(step => step.Source.IsOn))
        {
            yield return PanelAfter(count, "After the whole recipe");
        }
    }

    private Panel PanelAfter(int steps, string title)
    {
        Spectrum?[] states = [.. traces.Select(trace => trace.After(steps))];
        if (!states.OfType<Spectrum>().Any())
        {
            return new(Axis.Mz, new("") { Ticks = [], Zoom = AxisZoom.Fixed }, [])
            {
                Title = $"{title}: {traces[0].Obstacle}",
            };
        }

        List<Mark> marks =
        [
            .. states.Select((spectrum, index) => spectrum is null ? null : CurveOf(spectrum, index)).OfType<Mark>(),
        ];
        if (states[0] is { HasPeakList: true } first)
        {
            title += $": {Words.Count(first.Peaks.Count, "peak")}";
        }

        marks.AddRange(
            states.SelectMany((spectrum, index) => spectrum is { HasPeakList: true } ? PeakMarks(spectrum, index) : [])
        );

        if (traces[0].Stage?.Table is { } table && !recipe.Steps.Skip(steps).Any(step => step.Source.IsOn))
        {
            marks.Add(PeakClassMarks(table));
        }

        // The panels are too low for a longer title.
        var intensity = Curves.IntensityAxis(states.OfType<Spectrum>());
        intensity = intensity with
        {
            Title = states.OfType<Spectrum>().All(Curves.IsStandardized) ? "Intensity (IQR)" : intensity.Title,
            RoomAbove = 0.15,
        };
        return new(Axis.Mz, intensity, marks) { Title = title };
    }

    private Line CurveOf(Spectrum spectrum, int index) =>
        (spectrum.IsCentroided ? Curves.Of(spectrum, PlotOptions.Zoomable) : Thinned(spectrum)) with
        {
            Name = spectrum.Name,
            Colour = Colour.Of(index),
            Legend = LegendOf(index),
        };

    // Of several spectra, each has dots in its own colour, and only the first has labels.
    private IEnumerable<Mark> PeakMarks(Spectrum spectrum, int index) =>
        Curves
            .PeakMarks(spectrum, PlotOptions.Zoomable)
            .Where(mark => index == 0 || mark is Dots)
            .Select(mark =>
                traces.Count == 1 ? mark : mark with { Colour = Colour.Of(index), Legend = LegendOf(index) }
            );

    private string? LegendOf(int index) =>
        traces.Count == 1
            ? null
            : Words.Short(SpectrumPlots.DistinctNames([.. traces.Select(trace => trace.After(0)!)])!)[index];

    private IEnumerable<Mark> BaselineOf(int step)
    {
        if (
            recipe.Steps[step].Active?.Request is Baseline
            && traces[0].After(step) is { } before
            && traces[0].After(step + 1) is { } after
        )
        {
            var baseline = before.WithIntensity(before.Intensity.Zip(after.Intensity, (whole, rest) => whole - rest));
            yield return Thinned(baseline) with
            {
                Colour = traces.Count > 1 ? Colour.Grey : Colour.Vermilion,
                Width = 1.5,
                Name = "Baseline",
                Legend = "Baseline",
            };
        }
    }

    private Line Thinned(Spectrum spectrum)
    {
        Line Part(Range range, int points)
        {
            var mz = spectrum.Mz.AsSpan()[range];
            var (from, to) = mz.IsEmpty ? (0, 0) : (mz[0], mz[^1]);
            return Thinning.Of(
                mz,
                spectrum.Intensity.AsSpan()[range],
                points,
                spectrum.Peaks.Select(peak => peak.Mz).Where(peak => peak >= from && peak <= to)
            );
        }

        var view = draft.Zoom is [var low, var high] ? Profile.Between(spectrum.Mz.AsSpan(), low, high) : Range.All;
        Line[] parts =
        [
            Part(..view.Start, PointsBeside),
            Part(view, PointsInPixel * Math.Clamp(draft.Pixels, 500, 8000)),
            Part(view.End.., PointsBeside),
        ];
        return new([.. parts.SelectMany(part => part.X)], [.. parts.SelectMany(part => part.Y)]);
    }
}
