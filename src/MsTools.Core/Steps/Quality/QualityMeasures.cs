using System.Numerics.Tensors;
using MsTools.Core.Numerics;

namespace MsTools.Core.Steps;

/// <summary>What can be said of one spectrum's quality without its set (Li et al. 2005, as KD3 uses it).</summary>
internal static class QualityMeasures
{
    private const int MeanHalfWindow = 2,
        EnvelopeHalfWindow = 125;
    private const double EnvelopeInSigmas = 3,
        RetainedInEnvelopes = 5;

    /// <summary>Its Reason is set if the spectrum is cut off, or holds only noise.</summary>
    public static SpectrumQuality Of(Spectrum spectrum, double? cutoff, QualityBasis basis)
    {
        if (basis == QualityBasis.Given)
        {
            return Of(spectrum, cutoff);
        }

        var view = RawView.Of(spectrum);
        return Of(basis == QualityBasis.Raw ? view : spectrum, cutoff) with
        {
            Spectrum = spectrum,
            ClippedShare = ClippedShareOf(view, spectrum.MassRange, cutoff),
            RawPeaks = view.Peaks,
            SignalToNoise = view.Peaks.Where(peak => !(peak.Mz <= cutoff)).Max(peak => peak.SignalToNoise),
            Reason = RawView.NotedFault(spectrum)
                ?? (basis == QualityBasis.Raw && RawView.HoldsOnlyNoise(view) ? RawView.NoSignal : null),
        };
    }

    private static SpectrumQuality Of(Spectrum spectrum, double? cutoff)
    {
        var above = MassLimits.Above(spectrum, cutoff);
        var intensity = spectrum.Intensity.AsSpan()[above];
        var peaks = PeakSearch.FoundOrUsual(spectrum);
        var counted = new SpectrumQuality
        {
            Spectrum = spectrum,
            PeakCount = peaks.Count(peak => !(peak.Mz <= cutoff)),
        };
        if (spectrum.IsCentroided)
        {
            return counted with { IsEmpty = !intensity.ContainsAnyExcept(0.0) };
        }

        if (intensity.IsEmpty || !intensity.ContainsAnyExcept(intensity[0]))
        {
            return counted with { IsEmpty = true, Quality = 0, Retain = 0 };
        }

        var mz = spectrum.Mz.AsSpan()[above];
        var envelope = Envelope(intensity);
        var area = Profile.Area(mz, intensity);
        var retained = 0;
        for (var i = 0; i < intensity.Length; i++)
        {
            retained += intensity[i] > RetainedInEnvelopes * envelope[i] ? 1 : 0;
        }

        return counted with
        {
            Quality = area > 0 ? 1 - Profile.Area(mz, envelope) / area : 0,
            Retain = (double)retained / intensity.Length,
            ClippedShare = (double)ClippedPoints(spectrum, above) / intensity.Length,
        };
    }

    /// <summary>
    /// Three moving standard deviations of what a short moving mean leaves. Windows shrink to fit a short spectrum.
    /// </summary>
    private static double[] Envelope(ReadOnlySpan<double> intensity)
    {
        var longest = (intensity.Length - 1) / 2;
        var noise = new double[intensity.Length];
        var envelope = new double[intensity.Length];
        MovingWindow.Mean(intensity, Math.Min(MeanHalfWindow, longest), noise);
        TensorPrimitives.Subtract(intensity, noise, noise);

        var half = Math.Min(EnvelopeHalfWindow, longest);
        var width = 2 * half + 1;
        var sum = 0.0;
        var squares = 0.0;
        for (var i = 0; i < noise.Length && half > 0; i++)
        {
            var leaving = i >= width ? noise[i - width] : 0;
            sum += noise[i] - leaving;
            squares += noise[i] * noise[i] - leaving * leaving;
            envelope[Math.Max(0, i - half)] =
                EnvelopeInSigmas * Math.Sqrt(Math.Max(0, squares - sum * sum / width) / (width - 1));
        }

        MovingWindow.RepeatEnds(envelope, half);
        return envelope;
    }

    /// <summary>Flat tops in a part that the user has cut away do no harm.</summary>
    private static double ClippedShareOf(Spectrum view, MassRange? kept, double? cutoff)
    {
        var lowest = Math.Max(kept?.Minimum ?? double.MaxValue, Math.BitIncrement(cutoff ?? double.MinValue));
        var judged = Profile.Between(view.Mz.AsSpan(), lowest, Math.Max(lowest, kept?.Maximum ?? lowest));
        return (double)ClippedPoints(view, judged) / Math.Max(1, view.Mz.AsSpan()[judged].Length);
    }

    private static int ClippedPoints(Spectrum spectrum, Range judged) =>
        (spectrum.Origin.FlatTops ?? []).Sum(top =>
        {
            var mz = spectrum.Mz.AsSpan()[judged];
            return mz[Profile.Between(mz, top.Minimum, top.Maximum)].Length;
        });
}
