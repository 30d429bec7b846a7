using System.Text.RegularExpressions;

namespace MsTools.Core.Formats;

/// <summary>
/// What the folders above a Bruker <c>fid</c> say: <c>sample/0_spot/replicate/1SLin/fid</c>, or an older or flat form.
/// </summary>
/// <param name="Depth">How many folders lie between the sample's folder and the file.</param>
internal sealed partial record BrukerLayout(string Sample, string? Spot, string? Replicate, int Depth)
{
    public string Name => string.Join('_', new[] { Sample, Spot, Replicate }.OfType<string>());

    public static bool IsFid(string path) =>
        InputFile.WithoutGzip(Path.GetFileName(path)).Equals("fid", StringComparison.OrdinalIgnoreCase);

    public static bool IsParameters(string path) =>
        InputFile.WithoutGzip(Path.GetFileName(path)).ToLowerInvariant() is "acqu" or "acqus";

    public static bool IsPeakList(string path) =>
        InputFile.WithoutGzip(Path.GetFileName(path)).Equals("peaklist.xml", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Whether the file lies in a folder such as pdata/1, where the vendor keeps what it made of a fid.
    /// </summary>
    public static bool IsInProcessedFolder(string path) =>
        FileSearch.Slashed(path).Split('/') is [.., "pdata", var number, _] && number.All(char.IsAsciiDigit);

    /// <summary>The layout of a fid, or of the peak list that was made of one. Null for any other file.</summary>
    public static BrukerLayout? OfFile(string path)
    {
        if (IsPeakList(path) && IsInProcessedFolder(path))
        {
            var ofFid = Of(string.Join('/', [.. FileSearch.Slashed(path).Split('/')[..^3], "fid"]));
            return ofFid with { Depth = ofFid.Depth + 2 };
        }

        return IsFid(path) ? Of(path) : null;
    }

    /// <summary>Names the spectrum, by the folders and by what a Biotyper has noted beside them.</summary>
    public void Describe(RawSpectrum spectrum, InputFile file)
    {
        var analyte = BiotyperAnalyte.Of(file, this);
        spectrum.Sample = analyte?.Name ?? Sample;
        spectrum.Name = (this with { Sample = spectrum.Sample }).Name;
        var parent = string.Join('/', FileSearch.Slashed(file.Path).Split('/').SkipLast(Depth + 2));
        var spelling = OperatingSystem.IsLinux() ? parent : parent.ToUpperInvariant();
        spectrum.SampleParent = SpectrumOrigin.FingerprintOf([.. spelling.Select(letter => (double)letter)]);
        spectrum.Note("Spot", Spot ?? analyte?.Spot);
        spectrum.Note("Replicate", Replicate);
        analyte?.Describe(spectrum);
    }

    public static BrukerLayout Of(string fidPath) =>
        fidPath.Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar) switch
        {
            [.., var sample, var spot, var replicate, var mode, _]
                when Mode().IsMatch(mode) && replicate.All(char.IsAsciiDigit) && SpotPrefix().IsMatch(spot) => new(
                sample,
                SpotPrefix().Replace(spot, ""),
                replicate,
                3
            ),
            [.., var sample, var replicate, var mode, _]
                when Mode().IsMatch(mode) && replicate is [_] or [_, _] && replicate.All(char.IsAsciiDigit) => new(
                sample,
                null,
                replicate,
                2
            ),
            [.., var sample, var spot, var mode, _] when Mode().IsMatch(mode) && SpotPrefix().IsMatch(spot) => new(
                sample,
                SpotPrefix().Replace(spot, ""),
                null,
                2
            ),
            [.., var sample, var mode, _] when Mode().IsMatch(mode) => new(sample, null, null, 1),
            [.., var sample, var old, _] when SpotWithMode().Match(old) is { Success: true } match => new(
                sample,
                match.Groups[1].Value,
                match.Groups[2].Value,
                1
            ),
            [.., var sample, _] => new(sample, null, null, 0),
            _ => new("fid", null, null, 0),
        };

    [GeneratedRegex(@"^\d+S?(Lin|Ref)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Mode();

    [GeneratedRegex(@"^\d{1,2}_(?=[A-Za-z0-9])")]
    private static partial Regex SpotPrefix();

    [GeneratedRegex(@"^\d+_(.+)_(\d+)S?(?:Lin|Ref)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SpotWithMode();
}
