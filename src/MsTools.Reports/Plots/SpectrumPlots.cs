using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Figures that show each spectrum as a curve.</summary>
public static class SpectrumPlots
{
    public static Figure Overlay(IReadOnlyList<Spectrum> spectra, PlotOptions options)
    {
        var classes = spectra.Select(spectrum => spectrum.Class).Distinct().Count();
        var byClass = options.ColorBy is not null || (classes > 1 && classes < spectra.Count);
        IReadOnlyList<string?> labels = byClass
            ? spectra.Select(spectrum => spectrum.Class).ToList()
            : DistinctNames(spectra);
        var groups = new Groups(labels, keepOrder: !byClass);
        var opacity = Math.Clamp(2 / Math.Sqrt(spectra.Count), 0.2, spectra.Count == 1 ? 1 : 0.85);
        var lines = options.Work.Map("Drawing spectra", spectra.Count, index =>
            groups.Style(Curves.Of(spectra[index], options, spectra.Count), labels[index]) with
            {
                Opacity = opacity,
            }
        );
        Mark[] marks = spectra.Count == 1 ? [lines[0] with { Legend = null }] : lines;
        return new(TitleOf(spectra), [new(Curves.MzAxis(options), Curves.IntensityAxis(spectra), marks)])
        {
            Caption = groups.FitColours
                ? null
                : "There are too many to tell apart by colour. "
                    + "A stack, a gel view or the class means show which is which.",
        };
    }

    internal static string TitleOf(IReadOnlyList<Spectrum> spectra) =>
        spectra.Count == 1 ? Words.Short(spectra[0].Name, 80) : Words.Spectra(spectra.Count);

    /// <summary>The names, numbered if some are the same.</summary>
    internal static string[] DistinctNames(IReadOnlyList<Spectrum> spectra) =>
        spectra.DistinctBy(spectrum => spectrum.Name).Count() == spectra.Count
            ? [.. spectra.Select(spectrum => spectrum.Name)]
            : [.. spectra.Select((spectrum, index) => $"{index + 1}: {spectrum.Name}")];
}
