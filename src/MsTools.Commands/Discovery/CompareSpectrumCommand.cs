using MsTools.Core.Discovery;

namespace MsTools.Commands;

/// <summary>Measures how far spectra lie apart: each from a reference, or all from each other as a matrix.</summary>
/// <remarks>
/// <para>Profiles are compared over the mass range that all of them cover, on the finest of their axes. Peak lists are
/// compared by classes of peaks. Every distance is 0 for identical spectra. Process the spectra first: in raw ones the
/// baseline outweighs the peaks.</para>
/// <para>Without -Reference the result is one matrix, indexed as $matrix[0, 1] or by two names. It is refused for more
/// than 20,000 spectra.</para>
/// </remarks>
/// <example>
/// <code>Compare-Spectrum $spectra[0] $spectra[1] -Distance Correlation</code>
/// <para>Compares a pair.</para>
/// </example>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | Find-SpectrumPeak | Compare-Spectrum -Distance SharedPeaks</code>
/// <para>Makes the matrix of a set.</para>
/// </example>
/// <example>
/// <code>$spectra | Remove-SpectrumBaseline | Compare-Spectrum -Pairwise | Export-Csv ./distances.csv</code>
/// <para>Saves the distance of every pair.</para>
/// </example>
[Cmdlet(VerbsData.Compare, "Spectrum"), OutputType(typeof(SpectrumComparison), typeof(DistanceMatrix))]
public sealed class CompareSpectrumCommand : DistanceCommand
{
    private bool hasReference;

    /// <summary>
    /// One spectrum, segmented or not, with which each of the others is compared. Without other input, the set for a
    /// matrix.
    /// </summary>
    [Parameter(Position = 0), ValidateNotNullOrEmpty]
    public object[] Reference { get; set; } = [];

    /// <summary>
    /// Spectra, the results of ConvertTo-SpectrumSegment, or one feature table, usually from the pipeline.
    /// </summary>
    [Parameter(Position = 1, ValueFromPipeline = true), ValidateNotNullOrEmpty]
    public object[] InputObject { get; set; } = [];

    /// <summary>Returns one comparison for each pair, instead of the matrix.</summary>
    [Parameter]
    public SwitchParameter Pairwise { get; set; }

    protected override void Begin()
    {
        hasReference = Reference.Length > 0 && (MyInvocation.ExpectingInput || InputObject.Length > 0);
        if (hasReference)
        {
            RefuseParameters("-Reference", nameof(Pairwise));
            if (Reference.Length > 1 || Inputs.Unwrap(Reference[0]) is not (Spectrum or SegmentedSpectrum))
            {
                throw new MsToolsException(
                    ErrorKind.InvalidArgument,
                    "-Reference is not one spectrum. Give exactly one, or leave it out to compare all with all."
                );
            }
        }

        Array.ForEach(Reference, Add);
    }

    protected override void Process() => Array.ForEach(InputObject, Add);

    protected override void Complete(ComparedSet set)
    {
        if (set.Specimens.Count < 2)
        {
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "There is only one spectrum, and a comparison needs two. Pipe in more, or give -Reference."
            );
        }

        IEnumerable<object> results =
            hasReference ? set.CompareWithFirst()
            : Pairwise ? set.CompareAll().GetPairs()
            : [set.CompareAll()];
        foreach (var result in results)
        {
            WriteResult(result);
        }
    }
}
