using MsTools.Core.Discovery;

namespace MsTools.Commands;

/// <summary>Finds the few peaks that tell each class from the rest, best first.</summary>
/// <remarks>
/// <para>These are the three steps of KD3. A test and a least difference admit features; the best feature of each
/// region becomes a candidate; and a search with logistic regression chooses the few candidates that together reach the
/// cross-validated AUC of all. Each is reported at the top of its peak. The replicates of a sample are averaged
/// first.</para>
/// <para>The features are the points of profiles, the peak classes of peak lists, or the columns of a table. The AUCs
/// come from the samples that chose the markers, so they are optimistic: confirm a marker on new samples.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum | Find-SpectrumBiomarker</code>
/// <para>Lists the chosen markers of each class.</para>
/// </example>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | Find-SpectrumPeak | Group-PeakClass | Find-SpectrumBiomarker -FalseDiscoveryRate 0.05 -All</code>
/// <para>Lists every peak that differs, accepting that one in twenty may do so by chance.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "SpectrumBiomarker"), OutputType(typeof(Biomarker))]
public sealed class FindSpectrumBiomarkerCommand : TableOrSpectraCommand
{
    private static readonly BiomarkerSearch Defaults = new();

    /// <summary>
    /// The P-value that a feature must stay below. The default is 0.05 over the number of tests, checked against
    /// shuffled labels, so that classes that do not differ yield a marker in at most one study of twenty.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double? Alpha { get; set; }

    /// <summary>
    /// Admits features up to this false discovery rate, instead of by -Alpha. It finds weaker markers, and more false
    /// ones.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double? FalseDiscoveryRate { get; set; }

    /// <summary>
    /// The difference of the means, as a share of the highest intensity, that a feature must exceed. The default is
    /// 0.001.
    /// </summary>
    [Parameter, ValidateRange(0.0, 2.0)]
    public double MinimumDelta { get; set; } = Defaults.MinimumDelta;

    /// <summary>
    /// How far a candidate's region reaches to each side, such as 0.3%. The default is the width of a peak, and at
    /// least 0.1%.
    /// </summary>
    [Parameter]
    public MassTolerance? Region { get; set; }

    /// <summary>How much AUC may be given up for a shorter list of markers. The default is 0.005.</summary>
    [Parameter, ValidateRange(0.0, 0.5)]
    public double AucLoss { get; set; } = Defaults.AucLoss;

    /// <summary>
    /// Student (the default, as in KD3), Welch for classes of unequal spread, or Rank for the test of Wilcoxon, Mann
    /// and Whitney.
    /// </summary>
    [Parameter]
    public BiomarkerTest Test { get; set; }

    /// <summary>
    /// A name in the Metadata, such as Date or patient. The classes are compared only within its groups, so a
    /// difference between days or patients makes no marker, and hides none.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? Block { get; set; }

    /// <summary>Returns all candidates, the chosen ones first. IsChosen tells them apart.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    /// <summary>The seed for the shuffles, and the folds of the cross-validation. The default is 1.</summary>
    [Parameter]
    public int Seed { get; set; } = Defaults.Seed;

    private BiomarkerSearch Search => new(Alpha, FalseDiscoveryRate, MinimumDelta, Region, AucLoss, Seed, Test, Block);

    protected override void Begin()
    {
        if (FalseDiscoveryRate is not null)
        {
            RefuseParameters("-FalseDiscoveryRate", nameof(Alpha));
        }
    }

    protected override void Complete(IReadOnlyList<Spectrum> spectra) => Write(Search.Find(spectra, Work));

    protected override void Complete(FeatureTable table) => Write(Search.Find(table, Work));

    private void Write(Biomarker[] candidates) =>
        Array.ForEach(Array.FindAll(candidates, candidate => All || candidate.IsChosen), WriteResult);
}
