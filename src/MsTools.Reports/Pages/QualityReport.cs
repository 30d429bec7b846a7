using MsTools.Core.Numerics;
using MsTools.Reports.Figures;
using MsTools.Reports.Plots;

namespace MsTools.Reports.Pages;

/// <summary>The reports on the quality of spectra, and on the checks of a standard.</summary>
public static class QualityReport
{
    // Spectra of one sample share most of their peaks. Below this they may not be of one organism.
    private const double LowAgreement = 0.5;

    public static Report Of(IReadOnlyList<SpectrumQuality> reports, PlotOptions options)
    {
        SpectrumQuality[] poor = [.. reports.Where(one => !one.IsUsable)];
        SpectrumQuality[] odd = [.. reports.Where(one => one.ReplicateAgreement < LowAgreement)];
        return new Report(
            "Quality",
            $"{Words.Whole(reports.Count - poor.Length)} of {Words.Spectra(reports.Count)} are usable."
        )
        {
            Facts =
            [
                ("Not usable", Words.Whole(poor.Length)),
                ("Median agreement of replicates", Words.Score(Median(reports, one => one.ReplicateAgreement))),
                ("Median number of peaks", Words.Number(Median(reports, one => one.RawPeaks.Count)!.Value)),
            ],
            Warnings =
            [
                .. poor.GroupBy(one => one.Reason)
                    .Take(10)
                    .Select(alike => $"{DisplayText.Some(alike.Select(one => one.Name), 5)}: {alike.Key}"),
                .. odd.Length == 0
                    ? []
                    : new[]
                    {
                        $"Unlike their replicates: {DisplayText.Some(odd.Select(one => one.Name), 5)}. Check for a "
                            + "swapped spot.",
                    },
            ],
            Tables =
            [
                BySpectrum("Spectra that are not usable", poor),
                ByBatch(reports),
                BySample(reports),
                Report.ClassSizes(reports.Select(one => one.Class)),
                BySpectrum("By spectrum", reports),
            ],
            Pipelines =
            [
                .. reports
                    .Select(one => one.Spectrum.Recipe)
                    .DistinctBy(recipe => recipe.ToString())
                    .Select(Report.CommandsOf),
            ],
        }.Showing(reports, options);
    }

    public static Report Of(IReadOnlyList<SpectrumCalibration> checks, PlotOptions options) =>
        new Report(
            "Calibration",
            $"{Words.Whole(checks.Count(check => check.Passed))} of {Words.Count(checks.Count, "check")} passed."
        )
        {
            Warnings = [.. checks.Where(check => !check.Passed).TakeLast(10).Select(check => check.ToString())],
            Tables =
            [
                Table.Of(
                    "By mass",
                    [.. checks.SelectMany(check => check.Masses.Select(mass => (Check: check, Mass: mass)))],
                    new Columns<(SpectrumCalibration Check, CalibrantPeak Mass)>()
                        .Text("Spectrum", one => one.Check.Name)
                        .Text("Date", one => InstrumentPlots.DateOf(one.Check.Metadata))
                        .Mz("True m/z", one => one.Mass.StandardMz)
                        .Mz("Found m/z", one => one.Mass.FoundMz)
                        .Whole("Error (ppm)", one => Rounded(one.Mass.ErrorPpm))
                        .Whole("Resolution", one => Rounded(one.Mass.Resolution))
                        .Whole("Signal to noise", one => Rounded(one.Mass.SignalToNoise)),
                    isFlagged: one => !one.Mass.Passed
                ),
            ],
        }.Showing(checks, options);

    private static int? Rounded(double? value) => value is { } number ? (int)Math.Round(number) : null;

    private static double? Median(IEnumerable<SpectrumQuality> reports, Func<SpectrumQuality, double?> value) =>
        reports.Select(value).OfType<double>().ToArray() is { Length: > 0 } known
            ? OrderStatistics.MedianInPlace(known)
            : null;

    private static Table BySpectrum(string title, IReadOnlyList<SpectrumQuality> reports) =>
        Table.Of(
            title,
            reports,
            new Columns<SpectrumQuality>()
                .Text("Spectrum", one => one.Name)
                .Text("Spot", one => one.Metadata.GetValueOrDefault("Spot"))
                .Text("Date", one => InstrumentPlots.DateOf(one.Metadata))
                .Whole("Peaks", one => one.RawPeaks.Count)
                .Whole("Signal to noise", one => Rounded(one.SignalToNoise))
                .Score("Agreement", one => one.ReplicateAgreement)
                .Whole("Drift (ppm)", one => Rounded(one.DriftPpm))
                .Text("Why not usable", one => one.Reason),
            isFlagged: one => !one.IsUsable
        );

    private static Table ByBatch(IReadOnlyList<SpectrumQuality> reports) =>
        Table.Of(
            "By date and plate",
            [.. reports.GroupBy(InstrumentPlots.BatchOf).OrderBy(batch => batch.Key, StringComparer.Ordinal)],
            new Columns<IGrouping<string, SpectrumQuality>>()
                .Text("Date and plate", batch => batch.Key)
                .Whole("Spectra", batch => batch.Count())
                .Whole("Not usable", batch => batch.Count(one => !one.IsUsable))
                .Whole("Drift (ppm)", batch => Rounded(Median(batch, one => one.DriftPpm)))
                .Whole("Signal to noise", batch => Rounded(Median(batch, one => one.SignalToNoise)))
                .Whole("Peaks", batch => Rounded(Median(batch, one => one.RawPeaks.Count))),
            "The last three are medians."
        );

    private static Table BySample(IReadOnlyList<SpectrumQuality> reports) =>
        Table.Of(
            "Agreement of replicates",
            [
                .. reports
                    .Where(one => one.ReplicateAgreement is not null)
                    .GroupBy(one => (one.Sample, one.Spectrum.SampleParent))
                    .Select(sample => (Size: sample.Count(), Oddest: sample.MinBy(one => one.ReplicateAgreement)!))
                    .OrderBy(sample => sample.Oddest.ReplicateAgreement),
            ],
            new Columns<(int Size, SpectrumQuality Oddest)>()
                .Text("Sample", sample => sample.Oddest.Sample)
                .Whole("Usable spectra", sample => sample.Size)
                .Score("Lowest agreement", sample => sample.Oddest.ReplicateAgreement)
                .Text("Its spectrum", sample => sample.Oddest.Name),
            "From 0, no more shared peaks than by chance, to 1, the same peaks. The lowest come first.",
            sample => sample.Oddest.ReplicateAgreement < LowAgreement
        );
}
