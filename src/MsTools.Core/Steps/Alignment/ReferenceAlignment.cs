namespace MsTools.Core.Steps;

/// <summary>Moves a spectrum's strong peaks onto those of the reference masses that it has.</summary>
[Step("ReferenceAlignment", "ConvertTo-AlignedSpectrum")]
public sealed record ReferenceAlignment(
    ValueList<double> Reference,
    MassTolerance? Tolerance = null,
    AlignmentMethod Method = AlignmentMethod.Linear,
    bool KeepUnaligned = false
) : ISpectrumStep
{
    public ValueList<double> Reference { get; } = Warp.Masses(Reference, Method, nameof(Reference));

    /// <summary>The masses by which a spectrum serves as a reference.</summary>
    public static IEnumerable<double> MassesOf(Spectrum spectrum) => Landmarks.Of(spectrum).Select(mark => mark.Mz);

    public Spectrum Apply(Spectrum spectrum) => Unaligned.Guard(spectrum, Align, KeepUnaligned);

    private Spectrum Align(Spectrum spectrum)
    {
        var tolerance = Tolerance ?? ChosenValues.Note(nameof(Tolerance), Warp.UsualTolerance);
        var matcher = new PeakMatcher(Landmarks.Of(spectrum), Reference, tolerance);
        var matches = matcher.Find(Method);
        var fewest = Math.Max(Warp.FewestMatches(Method), matcher.FewestConvincing());
        return matches.Length >= fewest
            ? Warp.Apply(spectrum, matches, Method)
            : throw new MsToolsException(
                $"It cannot be aligned: {matches.Length} of its peaks match the reference within {tolerance}, "
                    + $"and it takes {fewest} to rule out chance. Widen -Tolerance, or leave it out."
            );
    }
}
