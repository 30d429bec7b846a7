using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Joins the replicates of each sample into one spectrum.</summary>
/// <remarks>
/// <para>Replicates are the spectra with the same Sample. They are interpolated onto the axis of the widest, and their
/// peaks are matched and merged too. The result is named after the sample, keeps the metadata on which the replicates
/// agree, and does not depend on their order.</para>
/// <para>Replicates of different classes are an error for that sample. A model whose recipe merges predicts once for
/// each sample.</para>
/// </remarks>
/// <example>
/// <code>New-SimulatedSpectrum -SampleCount 3 -ReplicateCount 4 | Merge-Spectrum -Method Median</code>
/// <para>Makes one spectrum of each four.</para>
/// </example>
[Cmdlet(VerbsData.Merge, "Spectrum")]
[OutputType(typeof(Spectrum))]
public sealed class MergeSpectrumCommand : StepCommand
{
    /// <summary>Mean (the default), Median or Sum.</summary>
    [Parameter(Position = 0), Alias("Aggregate")]
    public MergeMethod Method { get; set; }

    /// <summary>
    /// Within which the peaks of replicates are the same. The default is 0.1%, or the spacing of the points where that
    /// is coarser.
    /// </summary>
    [Parameter]
    public MassTolerance? Tolerance { get; set; }

    protected override IStep CreateStep() => new ReplicateMerge(Method, Tolerance);

    protected override void WriteSet(IReadOnlyList<Spectrum> spectra)
    {
        if (spectra.Count > 1 && spectra.All(spectrum => spectrum.Sample is null))
        {
            WriteWarning(
                "No spectrum has a Sample, so nothing was merged. "
                    + "Name the samples with Import-Spectrum -Pattern or -SampleSheet."
            );
        }

        base.WriteSet(spectra);
    }
}
