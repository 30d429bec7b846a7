using System.Globalization;
using System.Numerics.Tensors;
using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Joins the replicates of a sample, point by point and peak by peak. Their order does not change one bit of the
/// result.
/// </summary>
/// <param name="Tolerance">Within which peaks are the same. Left out, it is that of peak classes.</param>
/// <param name="By">"Class" or a Metadata name. Left out, it is the sample.</param>
[Step("ReplicateMerge", "Merge-Spectrum")]
public sealed record ReplicateMerge(
    MergeMethod Method = MergeMethod.Mean,
    MassTolerance? Tolerance = null,
    string? By = null
) : IKeyedMerge
{
    public string? By { get; } =
        By?.ToUpperInvariant() switch
        {
            "" or "SAMPLE" => null,
            "CLASS" => nameof(Spectrum.Class),
            _ => By,
        };

    public Spectrum Merge(IReadOnlyList<Spectrum> replicates)
    {
        // The widest spectrum comes first and lends its axis. The other keys only make the order total.
        Spectrum[] ordered =
        [
            .. replicates
                .OrderByDescending(replicate => replicate.MassRange is { } range ? range.Maximum - range.Minimum : -1)
                .ThenByDescending(replicate => replicate.PointCount)
                .ThenBy(replicate =>
                    SpectrumOrigin.FingerprintOf(replicate.Intensity.AsSpan(), replicate.Mz.Fingerprint)
                )
                .ThenBy(replicate => replicate.Name, StringComparer.Ordinal),
        ];
        var labelled = Labelled(ordered);
        if (ordered.Length == 1)
        {
            return labelled;
        }

        if (ordered.Any(replicate => replicate.IsCentroided != labelled.IsCentroided))
        {
            throw new MsToolsException(
                "Some of its replicates are peak lists and some are profiles. Merge only spectra of one kind."
            );
        }

        var peaks = ordered.All(replicate => replicate.HasPeakList) ? MergePeaks(ordered) : null;
        return labelled.IsCentroided
            ? labelled.WithPeaks(peaks!)
            : (labelled with { Peaks = peaks ?? [], HasPeakList = peaks is not null }).Taking(MergePoints(ordered));
    }

    private Spectrum Labelled(Spectrum[] replicates)
    {
        var first = replicates[0];
        Spectrum[] classes =
        [
            .. replicates.Where(replicate => replicate.Class is not null).DistinctBy(replicate => replicate.Class),
        ];
        if (classes.Length > 1 && By is null)
        {
            throw new MsToolsException(
                $"Its replicate '{classes[0].Name}' is of the class '{classes[0].Class}', but '{classes[1].Name}' is "
                    + $"of '{classes[1].Class}'. Correct the labels, or give them different samples."
            );
        }

        var shared = first.Metadata.Where(entry =>
            replicates.All(replicate => replicate.Metadata.GetValueOrDefault(entry.Key) == entry.Value)
        );
        var group = SampleMerger.GroupName(By, first);
        var isOneSample = replicates.All(replicate =>
            (replicate.Sample, replicate.SampleParent) == (first.Sample, first.SampleParent)
        );
        return (isOneSample ? first : first.WithSample(group)) with
        {
            Name = group ?? first.Name,
            Class = classes is [var only] ? only.Class : null,
            Path = replicates.All(replicate => replicate.Path == first.Path) ? first.Path : null,
            Metadata = new NamedValues<string>(shared).With(
                "ReplicateCount",
                replicates.Length.ToString(CultureInfo.InvariantCulture)
            ),
            Alignment = replicates.Length == 1 ? first.Alignment : null,
        };
    }

    private double[] MergePoints(Spectrum[] replicates)
    {
        var widest = replicates[0];
        if (
            replicates.FirstOrDefault(other =>
                other.PointCount > 0 && (other.Mz[0] > widest.Mz[^1] || other.Mz[^1] < widest.Mz[0])
            ) is
            { } apart
        )
        {
            throw new MsToolsException(
                $"Its replicates '{widest.Name}' (m/z {widest.MassRange}) and '{apart.Name}' (m/z {apart.MassRange}) "
                    + "do not overlap. Leave one out."
            );
        }

        return Pointwise.Combine(replicates, widest.Mz, Combine, WorkContext.Default.Nested());
    }

    private ValueList<Peak> MergePeaks(Spectrum[] replicates)
    {
        (Peak Peak, int Owner)[] pooled =
        [
            .. replicates
                .SelectMany((replicate, owner) => replicate.Peaks.Select(peak => (Peak: peak, Owner: owner)))
                .OrderBy(entry => entry.Peak.Mz),
        ];
        var tolerance = Tolerance ?? new MassAccuracy(replicates).Typical();
        var starts = NeighbourClusters.Starts(
            [.. pooled.Select(entry => entry.Peak.Mz)],
            tolerance,
            WorkContext.Default.Nested()
        );
        return
        [
            .. starts.Zip(starts.Skip(1), (start, end) =>
                MergePeak([
                    .. pooled[start..end]
                        .GroupBy(entry => entry.Owner, entry => entry.Peak)
                        .Select(own => own.MaxBy(peak => peak.Intensity)!),
                ])
            ),
        ];
    }

    private Peak MergePeak(Peak[] peaks) =>
        new(peaks.Average(peak => peak.Mz), Combine([.. peaks.Select(peak => peak.Intensity)]))
        {
            LowerMz = peaks.Average(peak => peak.LowerMz),
            UpperMz = peaks.Average(peak => peak.UpperMz),
            SignalToNoise = peaks.Average(peak => peak.SignalToNoise),
        };

    private double Combine(Span<double> values) =>
        Method == MergeMethod.Median
            ? OrderStatistics.MedianInPlace(values)
            : TensorPrimitives.Sum<double>(values) / (Method == MergeMethod.Sum ? 1 : values.Length);
}
