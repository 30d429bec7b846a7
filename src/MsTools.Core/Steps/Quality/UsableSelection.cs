namespace MsTools.Core.Steps;

/// <summary>
/// Judges spectra as they were read, unless the user sets limits on KD3's measures as they are shown.
/// </summary>
[Step("UsableSelection", "Select-UsableSpectrum", Version = 2)]
public sealed record UsableSelection(
    double? Cutoff = null,
    double MinimumQuality = SelectionByQuality.UsualQuality,
    double MinimumRetain = SelectionByQuality.UsualRetain,
    double MinimumPeak = SelectionByQuality.UsualPeak,
    double? MaximumClipped = null,
    bool KeepDuplicate = false
) : SelectionByQuality(Cutoff, MinimumQuality, MinimumRetain, MinimumPeak, MaximumClipped, KeepDuplicate)
{
    private protected override QualityBasis Basis() =>
        (MinimumQuality, MinimumRetain, MinimumPeak) is (UsualQuality, UsualRetain, UsualPeak)
            ? QualityBasis.Raw
            : QualityBasis.Both;
}

/// <summary>The first version of the rule, which saved recipes keep. It judges spectra as they are given.</summary>
[Step("UsableSelection", "Select-UsableSpectrum")]
public sealed record FirstUsableSelection(
    double? Cutoff = null,
    double MinimumQuality = SelectionByQuality.UsualQuality,
    double MinimumRetain = SelectionByQuality.UsualRetain,
    double MinimumPeak = SelectionByQuality.UsualPeak,
    double? MaximumClipped = null,
    bool KeepDuplicate = false
) : SelectionByQuality(Cutoff, MinimumQuality, MinimumRetain, MinimumPeak, MaximumClipped, KeepDuplicate)
{
    private protected override QualityBasis Basis() => QualityBasis.Given;
}

/// <summary>Which form of a spectrum is judged.</summary>
public enum QualityBasis
{
    /// <summary>As the steps before have left it.</summary>
    Given,

    /// <summary>Its <see cref="RawView"/>.</summary>
    Raw,

    /// <summary>KD3's measures as it is given, and all else on its raw view.</summary>
    Both,
}
