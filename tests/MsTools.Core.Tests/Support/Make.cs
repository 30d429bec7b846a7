namespace MsTools.Core.Tests.Support;

/// <summary>Small inputs for tests.</summary>
public static class Make
{
    /// <summary>A profile at m/z 1, 2, 3 and so on.</summary>
    public static Spectrum Profile(params double[] intensity) =>
        new("test", intensity.Select((_, index) => index + 1.0), intensity);

    public static Spectrum PeakList(params (double Mz, double Intensity)[] peaks) =>
        new("peaks", peaks.Select(peak => peak.Mz), peaks.Select(peak => peak.Intensity), isCentroided: true);
}
