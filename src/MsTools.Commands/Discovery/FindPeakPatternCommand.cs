using MsTools.Core.Discovery;

namespace MsTools.Commands;

/// <summary>Finds sets of peaks that occur together in many spectra, the most frequent first.</summary>
/// <remarks>
/// <para>Only closed sets are listed: those to which no peak can be added without losing a spectrum. Each has its
/// Support and, by class, its Confidence and Lift. Give spectra whose peaks have been found, or a table in which a
/// missing peak is zero. A warning says if there were more patterns than -MaximumCount.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | Find-SpectrumPeak | Find-PeakPattern -MinimumSupport 0.3 -MinimumConfidence 0.9</code>
/// <para>Lists the sets of peaks that speak for one class.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "PeakPattern"), OutputType(typeof(PeakPattern))]
public sealed class FindPeakPatternCommand : TableOrSpectraCommand
{
    private static readonly PatternSearch Defaults = new();

    /// <summary>
    /// The share of the spectra, from 0 to 1, that must have all the peaks of a pattern. The default is 0.1.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double MinimumSupport { get; set; } = Defaults.MinimumSupport;

    /// <summary>
    /// Leaves out the peaks that a larger share of the spectra has, which say little. The default, 1, keeps all.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double MaximumSupport { get; set; } = Defaults.MaximumSupport;

    /// <summary>The fewest peaks in a pattern. The default is 1.</summary>
    [Parameter, ValidateRange(1, int.MaxValue)]
    public int MinimumPeakCount { get; set; } = Defaults.MinimumPeakCount;

    /// <summary>
    /// Asks for the patterns that mark a class, with at least this confidence from 0 to 1. Those in most of their class
    /// come first, and of several that cover the same spectra of it only the largest is listed.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double? MinimumConfidence { get; set; }

    /// <summary>The most patterns to return. The default is 1,000.</summary>
    [Parameter, ValidateRange(1, 1_000_000)]
    public int MaximumCount { get; set; } = Defaults.MaximumCount;

    /// <summary>How far peaks may lie apart and still be the same. The default is that of Group-PeakClass.</summary>
    [Parameter]
    public MassTolerance? Tolerance { get; set; }

    private PatternSearch Search =>
        new(MinimumSupport, MaximumSupport, MinimumPeakCount, MinimumConfidence, MaximumCount);

    protected override void Complete(IReadOnlyList<Spectrum> spectra) =>
        Array.ForEach(Search.Find(spectra, Tolerance, Work), WriteResult);

    protected override void Complete(FeatureTable table)
    {
        RefuseParameters("a feature table", nameof(Tolerance));
        Array.ForEach(Search.Find(table, Work), WriteResult);
    }
}
