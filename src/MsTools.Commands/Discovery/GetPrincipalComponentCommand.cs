using MsTools.Core.Discovery;
using MsTools.Core.Features;

namespace MsTools.Commands;

/// <summary>Finds the directions in which spectra, or the rows of a table, vary most.</summary>
/// <remarks>
/// <para>The result has the Scores of each spectrum, the Loadings of each m/z, and the ExplainedVariance of each
/// component. Profiles are compared point by point, and peak lists by their peak classes. Normalize first, or the first
/// component is only the strength of the signal.</para>
/// <para>Export-SpectrumPlot draws the scores. With -ColorBy Date it shows whether the days differ more than the
/// classes.</para>
/// </remarks>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | ConvertTo-NormalizedSpectrum | Get-PrincipalComponent |
///     Export-SpectrumPlot ./scores.png</code>
/// <para>Draws the spectra on the first two components, coloured by class.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "PrincipalComponent"), OutputType(typeof(PrincipalComponents))]
public sealed class GetPrincipalComponentCommand : TableOrSpectraCommand
{
    /// <summary>How many components to find at most. The default is 10.</summary>
    [Parameter, ValidateRange(1, 1000)]
    public int Count { get; set; } = 10;

    /// <summary>
    /// Brings each feature to a standard deviation of 1, so that small peaks count as much as large ones.
    /// </summary>
    [Parameter]
    public SwitchParameter Scale { get; set; }

    protected override void Complete(IReadOnlyList<Spectrum> spectra) =>
        Complete(FeatureTables.WithoutLabels(spectra, Work));

    protected override void Complete(FeatureTable table) =>
        WriteResult(ComponentAnalysis.Of(table, Count, Scale, Work));
}
