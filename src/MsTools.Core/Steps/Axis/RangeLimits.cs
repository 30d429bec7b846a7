using MsTools.Core.Numerics;

namespace MsTools.Core.Steps;

/// <summary>Keeps the points between two masses, both included.</summary>
/// <param name="RequireCoverage">Whether to reject a profile that falls short of the limits.</param>
[Step("RangeLimit", "Limit-SpectrumRange")]
public sealed record RangeLimit(double? Minimum = null, double? Maximum = null, bool RequireCoverage = false)
    : ISpectrumStep,
        ISpectrumFilter
{
    // Calibration alone moves the ends by a few tenths of a percent, which must not cost a spectrum.
    private const double Slack = 0.005;

    private readonly MassRange range = (Minimum ?? Maximum) is null
        ? throw new MsToolsException(
            ErrorKind.InvalidArgument,
            "No range is given. Give -Minimum or -Maximum, or take the -Common range."
        )
        : MassLimits.Of(Minimum, Maximum);

    public string? FindFault(Spectrum spectrum) =>
        !RequireCoverage || Covers(spectrum, Minimum, Maximum)
            ? null
            : $"It {(spectrum.MassRange is { } own ? $"runs from m/z {own}" : "has no points")}, "
                + $"and does not cover the range {MassLimits.Describe(range)}.";

    public Spectrum Apply(Spectrum spectrum)
    {
        if (spectrum.IsCentroided)
        {
            // Having no peak in the range is a finding, where a profile without points there is a mistake.
            return spectrum.WithPeaks(spectrum.Peaks.Where(peak => range.Contains(peak.Mz)));
        }

        var inside = MassLimits.Inside(spectrum, range);
        var points = new Points(
            SharedAxes.Of(spectrum.Mz.AsSpan()[inside]),
            Series.Own(spectrum.Intensity.AsSpan()[inside].ToArray())
        );
        return spectrum.WithPoints(points) with { Noise = spectrum.Noise };
    }

    /// <summary>The ends of a peak list say nothing about what was measured, so it covers any range.</summary>
    internal static bool Covers(Spectrum spectrum, double? minimum, double? maximum)
    {
        if (spectrum.IsCentroided || spectrum.PointCount < 2)
        {
            return spectrum.IsCentroided;
        }

        var mz = spectrum.Mz;
        var spacing = (mz[^1] - mz[0]) / (mz.Length - 1);
        return !(mz[0] - spacing - Slack * Math.Abs(mz[0]) > minimum)
            && !(mz[^1] + spacing + Slack * Math.Abs(mz[^1]) < maximum);
    }
}

/// <summary>Cuts all spectra to the range that all the profiles cover, within any limits that are given.</summary>
/// <param name="RequireCoverage">
/// Whether to reject those that fall short of the typical range, instead of cutting all to theirs.
/// </param>
[Step("CommonRange", "Limit-SpectrumRange -Common")]
public sealed record CommonRange(double? Minimum = null, double? Maximum = null, bool RequireCoverage = false)
    : ISetStep
{
    private readonly MassRange limits = MassLimits.Of(Minimum, Maximum);

    public IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        Spectrum[] profiles = [.. spectra.Where(spectrum => spectrum is { IsCentroided: false, PointCount: > 0 })];
        if (profiles.Length == 0)
        {
            work.Warn(
                "No spectrum is a profile, so there is no measured range to share. "
                    + "Give -Minimum and -Maximum to cut peak lists."
            );
            return (Minimum ?? Maximum) is null
                ? new RangeLimit(limits.Minimum)
                : new RangeLimit(Minimum, Maximum, RequireCoverage);
        }

        if (!RequireCoverage)
        {
            ShortRanges.Warn(
                profiles,
                spectrum => MassRange.Common([spectrum.MassRange!, limits]),
                spectrum => spectrum.Name,
                work
            );
        }
        else
        {
            // Of two middle values the outer one counts, so that of two spectra the shorter is the odd one.
            var start = Math.Max(
                limits.Minimum,
                OrderStatistics.Select([.. profiles.Select(profile => profile.Mz[0])], (profiles.Length - 1) / 2)
            );
            var end = Math.Min(
                limits.Maximum,
                OrderStatistics.Select([.. profiles.Select(profile => profile.Mz[^1])], profiles.Length / 2)
            );
            var covering = Array.FindAll(profiles, profile => RangeLimit.Covers(profile, start, end));
            if (covering.Length > 0)
            {
                profiles = covering;
            }
        }

        var latest = profiles.MaxBy(profile => profile.Mz[0])!;
        var earliest = profiles.MinBy(profile => profile.Mz[^1])!;
        var minimum = Math.Max(limits.Minimum, latest.Mz[0]);
        var maximum = Math.Min(limits.Maximum, earliest.Mz[^1]);
        return minimum < maximum
            ? new RangeLimit(minimum, maximum, RequireCoverage)
            : throw new MsToolsException(
                "The spectra have no m/z range in "
                    + $"common{(Minimum is null && Maximum is null ? "" : $" {MassLimits.Describe(limits)}")}: "
                    + $"'{earliest.Name}' ends at {DisplayText.Mz(earliest.Mz[^1])}, and '{latest.Name}' starts at "
                    + $"{DisplayText.Mz(latest.Mz[0])}. "
                    + "Leave out those that were measured over another range, by hand or with -RequireCoverage."
            );
    }
}
