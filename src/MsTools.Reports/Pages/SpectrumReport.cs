using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

public static class SpectrumReport
{
    public static Report Of(IReadOnlyList<Spectrum> spectra, PlotOptions options)
    {
        var classes = spectra.Select(spectrum => spectrum.Class).OfType<string>().Distinct().Count();
        string[][] pipelines =
        [
            .. spectra
                .DistinctBy(spectrum => spectrum.Recipe.ToString())
                .Select(spectrum => Report.CommandsOf(spectrum.Recipe)),
        ];
        var columns = new Columns<Spectrum>()
            .Text("Spectrum", row => row.Name)
            .Text("Sample", row => row.Sample)
            .Text("Class", row => row.Class)
            .Whole("Points", row => row.PointCount)
            .Mz("Lowest m/z", row => row.MassRange?.Minimum)
            .Mz("Highest m/z", row => row.MassRange?.Maximum)
            .Number("Highest intensity", row => row.PointCount > 0 ? row.Intensity.Max() : null)
            .Whole("Peaks", row => row.HasPeakList ? row.Peaks.Count : null)
            .Number("Noise", row => row.Noise);
        return new Report(
            "Spectra",
            $"{Words.Spectra(spectra.Count)}{(classes > 0 ? $" of {Words.Classes(classes)}" : "")}."
        )
        {
            Warnings =
                pipelines.Length > 1
                    ?
                    [
                        "The spectra have not all been through the same steps, "
                            + "so their intensities may not be comparable.",
                    ]
                    : [],
            Tables =
            [
                Report.ClassSizes(spectra.Select(spectrum => spectrum.Class)),
                Table.Of("Spectra", spectra, columns),
            ],
            Pipelines = pipelines,
        }.Showing(spectra, options);
    }
}
