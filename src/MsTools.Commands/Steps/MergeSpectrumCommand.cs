using MsTools.Core.Recipes;
using MsTools.Core.Steps;

namespace MsTools.Commands;

/// <summary>Joins the replicates of each sample, or the spectra of each class or group, into one.</summary>
/// <remarks>
/// <para>Replicates are the spectra with the same Sample. They are interpolated onto the axis of the widest, and their
/// peaks are matched and merged too. The result is named after the sample, keeps the metadata on which the replicates
/// agree, and does not depend on their order.</para>
/// <para>An empty replicate is left out, with a warning. Replicates of different classes are an error for that sample.
/// Bruker sample folders of one name under different parents stay apart, unless -Pattern or -SampleSheet of
/// Import-Spectrum names their sample.</para>
/// <para>A model whose recipe merges predicts once for each sample or group. It never joins queries by their Class.
/// </para>
/// </remarks>
/// <example>
/// <code>New-SimulatedSpectrum -SampleCount 3 -ReplicateCount 4 | Merge-Spectrum -Method Median</code>
/// <para>Makes one spectrum of each four.</para>
/// </example>
/// <example>
/// <code>$spectra | Merge-Spectrum -By Class</code>
/// <para>Makes the mean spectrum of each class.</para>
/// </example>
[Cmdlet(VerbsData.Merge, "Spectrum")]
[OutputType(typeof(Spectrum))]
public sealed class MergeSpectrumCommand : StepCommand
{
    private readonly List<Spectrum> alone = [];

    /// <summary>Mean (the default), Median or Sum.</summary>
    [Parameter(Position = 0), Alias("Aggregate")]
    public MergeMethod Method { get; set; }

    /// <summary>
    /// Within which the peaks of replicates are the same. The default is 0.1%, or the spacing of the points where that
    /// is coarser.
    /// </summary>
    [Parameter]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>
    /// What the spectra to join have in common: Sample (the default), Class, or a name in their Metadata. A spectrum
    /// without it stays alone.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? By { get; set; }

    private ReplicateMerge Step => field ??= new(Method, Tolerance, By);

    protected override IStep CreateStep() => Step;

    protected override void Inspect(Spectrum spectrum)
    {
        if (SampleMerger.GroupName(Step.By, spectrum) is null)
        {
            alone.Add(spectrum);
        }
    }

    protected override void WriteSet(IReadOnlyList<Spectrum> spectra)
    {
        if (Step.By is not null && alone.Count > 0)
        {
            var known = alone.SelectMany(spectrum => spectrum.Metadata.Keys).Distinct().Prepend(nameof(Spectrum.Class));
            WriteWarning(
                $"These spectra have no {Step.By}, and were not merged: "
                    + $"{DisplayText.Some(alone.Select(one => one.Name))}. "
                    + $"Give them one with Set-SpectrumLabel, or choose -By from {DisplayText.Some(known, most: 12)}."
            );
        }
        else if (Step.By is null && spectra.Count > 1 && spectra.All(spectrum => spectrum.Sample is null))
        {
            WriteWarning(
                "No spectrum has a Sample, so nothing was merged. "
                    + "Name the samples with Import-Spectrum -Pattern or -SampleSheet."
            );
        }

        alone.Clear();
        base.WriteSet(spectra);
    }
}
