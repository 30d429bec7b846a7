using MathNet.Numerics.Distributions;
using MsTools.Core.Recipes;
using MsTools.Core.Steps;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>The figures by which Satten et al. (2004) tell signal from noise.</summary>
public static class SattenPlots
{
    private const int QuantileDots = 600;
    private const double UsualNoiseLevelsShown = 20;

    /// <summary>
    /// The standardized intensities against normal quantiles. Noise lies on a line, and signal rises above it.
    /// </summary>
    public static Figure QuantileQuantile(IReadOnlyList<Spectrum> spectra)
    {
        var caption =
            "Noise follows the line, and signal rises above it. Triangles stand for values beyond the axis."
            + Remark(spectra);
        var figure = StepPlots.OnePanelEach(spectra, caption, QuantilePanel);
        var columns = Math.Min(spectra.Count, spectra.Count == 4 ? 2 : 3);
        return figure with
        {
            Title = $"Normal q-q plot of {figure.Title}",
            SharesX = false,
            Columns = columns,
            Width = columns == 1 ? 560 : Figure.UsualWidth,
            PanelHeight = columns == 1 ? 380 : 220,
        };
    }

    /// <summary>What denoising keeps of a spectrum, over what it drops if that is still there.</summary>
    public static Figure KeptSignal(IReadOnlyList<Spectrum> spectra, PlotOptions options)
    {
        var figure = StepPlots.OnePanelEach(spectra, Remark(spectra).Trim(), spectrum =>
        {
            var whole = IsDenoised(spectrum) ? null : Standardized(spectrum);
            var step = new NoiseThreshold();
            var kept = whole is null ? spectrum : step.Apply(whole);
            var signal = Curves.Of(kept, options, 2 * spectra.Count) with { Legend = "Kept signal" };
            Line Dropped(Spectrum all) =>
                Curves.Of(all, options, 2 * spectra.Count) with
                {
                    Colour = Colour.Grey,
                    Legend = "Dropped as noise",
                };
            Mark[] marks = whole is null ? [signal] : [Dropped(whole), signal, Cutoff(whole, step, options)];
            return new(Curves.MzAxis(options), Curves.IntensityAxis(kept), marks);
        });
        return figure with { Title = $"Signal kept of {figure.Title}" };
    }

    internal static Line Cutoff(Spectrum standardized, NoiseThreshold step, PlotOptions options)
    {
        var level = step.Sigma * NoiseThreshold.NoiseLevel(standardized.Intensity.AsSpan());
        var mz = standardized.Mz.AsSpan()[Curves.Shown(standardized.Mz, options)];
        return (mz.IsEmpty ? new([], []) : Line.Guide(mz[0], level, mz[^1], level)) with
        {
            Colour = Colour.Vermilion,
            Legend = CutoffName(step),
        };
    }

    private static string CutoffName(NoiseThreshold step) => $"Cutoff at {Words.Number(step.Sigma)} noise levels";

    private static bool IsDenoised(Spectrum spectrum) =>
        spectrum.Recipe.Steps.Any(step => step.Request is NoiseThreshold);

    private static Spectrum Standardized(Spectrum spectrum)
    {
        var step = new Standardization();
        return Curves.IsStandardized(spectrum)
            ? spectrum
            : step.Apply(spectrum) with
            {
                Recipe = spectrum.Recipe.Then(StepCatalog.Entry(step)),
            };
    }

    private static string Remark(IReadOnlyList<Spectrum> spectra) =>
        spectra.All(spectrum => IsDenoised(spectrum) || Curves.IsStandardized(spectrum))
            ? ""
            : " ConvertTo-StandardizedSpectrum ran first, on its defaults.";

    private static Panel QuantilePanel(Spectrum spectrum)
    {
        if (IsDenoised(spectrum) || spectrum.PointCount == 0)
        {
            throw new MsToolsException(
                "It has no noise left, which a q-q plot needs. Pipe in a profile as it is before Remove-SpectrumNoise."
            );
        }

        var standardized = Standardized(spectrum);
        double[] values = [.. standardized.Intensity.Order()];
        double[] normal = [.. values.Select((_, rank) => Normal.InvCDF(0, 1, (rank + 0.5) / values.Length))];
        var noise = NoiseThreshold.NoiseLevel(values);
        var step = new NoiseThreshold();
        var points = Thinning.Of(normal, values, QuantileDots);

        // Peaks are often a hundred times the noise, and would flatten the part that is to be judged.
        var ceiling = noise > 0 ? UsualNoiseLevelsShown * noise : double.MaxValue;
        var shown = points
            .X.Zip(points.Y)
            .ToLookup(point => point.Second <= ceiling, point => (point.First, Math.Min(ceiling, point.Second)));
        Mark[] marks =
        [
            Dots.At(shown[true]) with
            {
                Colour = Colour.Blue,
                Size = 3.5,
                Name = spectrum.Name,
            },
            Dots.At(shown[false]) with
            {
                Colour = Colour.Blue,
                Size = 4,
                Symbol = Symbol.Triangle,
            },
            new Line([normal[0], normal[^1]], [noise * normal[0], noise * normal[^1]]) { Legend = "Normal noise" },
            Line.Guide(normal[0], step.Sigma * noise, normal[^1], step.Sigma * noise) with
            {
                Colour = Colour.Vermilion,
                Legend = CutoffName(step),
            },
        ];
        return new(new("Standard normal quantile"), new(Curves.IntensityAxis(standardized).Title), marks);
    }
}
