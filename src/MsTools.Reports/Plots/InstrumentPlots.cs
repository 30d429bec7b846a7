using System.Globalization;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>Figures of how an instrument does from day to day.</summary>
public static class InstrumentPlots
{
    /// <summary>The error and the resolution of each mass of a standard, in the order of measurement.</summary>
    public static Figure ControlChart(IReadOnlyList<SpectrumCalibration> checks)
    {
        var inOrder = checks.All(check => TimeOf(check) is not null)
            ? [.. checks.OrderBy(TimeOf, StringComparer.Ordinal)]
            : checks;
        var x = Categories.Across("Check", Words.Short(NamesOf(inOrder), 20), 720.0 / checks.Count);
        var points = inOrder
            .SelectMany((check, index) => check.Masses.Select(mass => (Index: index, Check: check, Mass: mass)))
            .ToList();
        var groups = new Groups(
            points.OrderBy(point => point.Mass.StandardMz).Select(point => NameOf(point.Mass)),
            keepOrder: true
        );
        IEnumerable<Mark> Series(Func<CalibrantPeak, double?> value) =>
            groups.Scatter(
                points.Where(point => value(point.Mass) is not null),
                point => NameOf(point.Mass),
                point => (point.Index, value(point.Mass)!.Value),
                point => $"{point.Check.Name}, {NameOf(point.Mass)}"
            );
        var allowed = points.Max(point =>
            1e6 * point.Check.Tolerance.At(point.Mass.StandardMz) / point.Mass.StandardMz
        );
        var reach = 1.15 * Math.Max(allowed, checks.Max(check => check.WorstErrorPpm) ?? 0);
        Mark[] errors =
        [
            .. FailedBands(inOrder, reach),
            .. new[] { -allowed, allowed }.Select(limit =>
                Line.Guide(-0.5, limit, checks.Count - 0.5, limit) with
                {
                    Legend = "Tolerance",
                }
            ),
            .. Series(mass => mass.ErrorPpm),
        ];
        Panel[] panels =
        [
            new(x, Axis.Between("Error (ppm)", -reach, reach), errors),
            new(x, new("Resolution") { Minimum = 0 }, [.. Series(mass => mass.Resolution)]),
        ];
        return new("Control chart", [.. panels.Where(panel => panel.Marks.Count > 0)])
        {
            SharesX = true,
            PanelHeight = 220,
            Caption =
                $"{Words.Whole(checks.Count(check => !check.Passed))} of {Words.Count(checks.Count, "check")} failed. "
                + "A missing mass has no dot.",
        };
    }

    /// <summary>The drift of the masses and the strength of the signal, for each date and plate.</summary>
    public static Figure Drift(IReadOnlyList<SpectrumQuality> reports)
    {
        var batches = new Groups(reports.Select(BatchOf));
        Figure Strip(string title, Func<SpectrumQuality, double?> value) =>
            Strips.Of(
                "Drift by date and plate",
                new(title),
                "Date and plate",
                batches,
                [
                    .. reports
                        .Where(one => value(one) is not null)
                        .Select(one => new Strips.Point(BatchOf(one), value(one)!.Value, one.Name)),
                ]
            );
        Figure[] strips =
        [
            Strip("Mass drift (ppm)", one => one.DriftPpm),
            Strip("Signal to noise of the clearest peak", one => one.SignalToNoise),
            Strip("Peaks", one => one.RawPeaks.Count),
        ];
        return strips[0] with
        {
            Panels = [.. strips.Select(strip => strip.Panels[0]).Where(panel => panel.Marks.Count > 1)],
            Caption =
                "The drift is measured against the spectra that are alike, so an organism of only one day shows none.",
        };
    }

    internal static string? DateOf(NamedValues<string> metadata) => metadata.GetValueOrDefault("Date");

    internal static string BatchOf(SpectrumQuality one) =>
        string.Join(
            ", ",
            new[] { DateOf(one.Metadata), PlateSpot.PlateOf(one.Metadata) }.OfType<string>().DefaultIfEmpty("All")
        );

    private static string? TimeOf(SpectrumCalibration check) =>
        check.Metadata.GetValueOrDefault("AcquiredAt") ?? DateOf(check.Metadata);

    /// <summary>The dates, with the time of day if some day has several checks.</summary>
    private static string[] NamesOf(IReadOnlyList<SpectrumCalibration> checks)
    {
        static string WithTime(SpectrumCalibration check) =>
            DateTimeOffset.TryParse(
                check.Metadata.GetValueOrDefault("AcquiredAt"),
                CultureInfo.InvariantCulture,
                out var time
            )
                ? time.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)
                : DateOf(check.Metadata) ?? check.Name;
        string[] dates = [.. checks.Select(check => DateOf(check.Metadata) ?? check.Name)];
        return dates.Distinct().Count() == dates.Length ? dates : [.. checks.Select(WithTime)];
    }

    private static string NameOf(CalibrantPeak mass) => $"m/z {Words.Mz(mass.StandardMz)}";

    private static Mark[] FailedBands(IReadOnlyList<SpectrumCalibration> checks, double reach) =>
        checks.All(check => check.Passed)
            ? []
            :
            [
                Area.Boxes(
                    Stretch
                        .Of(checks.Select(check => check.Passed))
                        .Where(stretch => !stretch.Value)
                        .Select(stretch => (stretch.First - 0.5, -reach, stretch.Last + 0.5, reach))
                ) with
                {
                    Colour = Colour.Vermilion.Shade(0.2),
                    Legend = "Failed",
                },
            ];
}
