namespace MsTools.Core.Steps;

/// <summary>
/// Looks for the masses of a standard in a spectrum as it was read, so that no alignment can flatter it.
/// </summary>
public sealed class CalibrationCheck(IEnumerable<double> standard, MassTolerance tolerance)
{
    // A peak that fails is still reported up to this many tolerances away, and at least to the usual reach of
    // alignment.
    private const double SearchedTolerances = 3;

    // A bump beside the standard's peak must not pass in its place.
    private const double LeastShareOfHighest = 0.2;

    private readonly double[] masses = Checked([.. standard.Distinct().Order()]);

    public SpectrumCalibration Test(Spectrum spectrum)
    {
        var view = RawView.Of(spectrum);
        ValueList<CalibrantPeak> found = [.. masses.Select(mass => Find(view, mass))];
        return new()
        {
            Name = spectrum.Name,
            Sample = spectrum.Sample,
            Path = spectrum.Path,
            Metadata = spectrum.Metadata,
            Tolerance = tolerance,
            Masses = found,
            Reason = RawView.NotedFault(spectrum) ?? ReasonOf(found),
        };
    }

    private static double[] Checked(double[] masses) =>
        masses.Length > 0 && masses.All(mass => mass > 0 && double.IsFinite(mass))
            ? masses
            : throw new MsToolsException(ErrorKind.InvalidArgument, "-Standard needs masses above zero. Correct them.");

    private static string Listed(IEnumerable<CalibrantPeak> peaks) =>
        string.Join(", ", peaks.Select(peak => DisplayText.Mz(peak.StandardMz)));

    /// <summary>The middle of the peak's top, which is steadier than its highest point.</summary>
    private static double CentreOf(Peak peak, Spectrum view)
    {
        const double TopShare = 0.75;
        var inside = Profile.Between(view.Mz.AsSpan(), peak.LowerMz, peak.UpperMz);
        var mz = view.Mz.AsSpan()[inside];
        var intensity = view.Intensity.AsSpan()[inside];
        var (moment, area) = (0.0, 0.0);
        for (var i = 0; i < mz.Length; i++)
        {
            var excess = Math.Max(0, intensity[i] - TopShare * peak.Intensity);
            moment += excess * (mz[i] - peak.Mz);
            area += excess;
        }

        return area > 0 ? peak.Mz + moment / area : peak.Mz;
    }

    private string? ReasonOf(ValueList<CalibrantPeak> found)
    {
        var failed = found.Where(peak => !peak.Passed).ToLookup(peak => peak.FoundMz is null);
        var worst = failed[false].Select(peak => Math.Abs(peak.ErrorPpm!.Value)).DefaultIfEmpty().Max();
        string?[] faults =
        [
            failed[true].Any() ? $"It has no peak for m/z {Listed(failed[true])}. Prepare the standard anew." : null,
            failed[false].Any()
                ? $"It is off by up to {Math.Round(worst)} ppm at m/z {Listed(failed[false])}, where {tolerance} is "
                    + "allowed. Calibrate the instrument."
                : null,
        ];
        return failed.Count == 0 ? null : string.Join(' ', faults.OfType<string>());
    }

    private CalibrantPeak Find(Spectrum view, double mass)
    {
        var reach = Math.Max(SearchedTolerances * tolerance.At(mass), Warp.UsualTolerance.At(mass));
        var near = view
            .Peaks.Where(peak =>
                Math.Abs(peak.Mz - mass) <= reach && masses.MinBy(other => Math.Abs(other - peak.Mz)) == mass
            )
            .Select(peak => (Peak: peak, Centre: CentreOf(peak, view)))
            .OrderByDescending(one => one.Peak.Intensity)
            .ToList();
        if (near.Count == 0)
        {
            return new() { StandardMz = mass };
        }

        bool Passes(double mz) => Math.Abs(mz - mass) <= tolerance.At(mass);
        var (peak, centre) = near.FirstOrDefault(
            one => Passes(one.Centre) && one.Peak.Intensity >= LeastShareOfHighest * near[0].Peak.Intensity,
            near[0]
        );
        return new()
        {
            StandardMz = mass,
            FoundMz = centre,
            Resolution = centre / PeakRows.WidthOf(peak, view),
            SignalToNoise = peak.SignalToNoise,
            Passed = Passes(centre),
        };
    }
}
