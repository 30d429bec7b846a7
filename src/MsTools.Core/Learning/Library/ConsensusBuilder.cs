using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>Merges the peak lists of one class, and the entry that it may have already, into a library entry.</summary>
internal sealed class ConsensusBuilder(
    int peakCount,
    double minimumPresence,
    double minimumHeightCosine,
    SpectrumLibrary library,
    WorkContext work
)
{
    private const int ReserveInPeakCounts = 3;

    private readonly HeightAgreement heights = HeightAgreement.For(library.Recipe, minimumHeightCosine);

    public LibraryEntry Build(string label, LibraryEntry? earlier, PeakTally[] spectra)
    {
        if (earlier is null && spectra is [var only])
        {
            return new()
            {
                Class = label,
                SpectrumCount = 1,
                Consensus = only,
            };
        }

        var reference = earlier?.Consensus ?? Medoid(spectra);
        List<Source> sources =
        [
            .. spectra.Select(peaks => new Source([.. peaks.Peaks()], 1, DriftFrom(reference, peaks))),
        ];
        if (earlier is not null)
        {
            sources.Add(new([.. earlier.Consensus.Peaks(), .. earlier.Reserve.Peaks()], earlier.SpectrumCount, 0));
        }

        var total = sources.Sum(source => source.SpectrumCount);
        var merged = Merge(sources, total);

        // Spectra that share nothing still leave an entry, and the learner warns that they do not match it.
        var least = Math.Min(minimumPresence, merged.Max(peak => peak.Presence)) - 1e-9;
        LibraryPeak[] ranked =
        [
            .. merged
                .OrderByDescending(peak => peak.Presence >= least)
                .ThenByDescending(peak => peak.Intensity * peak.Presence),
        ];
        var longestList = sources.Max(source => source.SpectrumCount == 1 ? source.Peaks.Length : reference.Mz.Length);
        var commonCount = ranked.Count(peak => peak.Presence >= least);
        var kept = Math.Min(Math.Max(peakCount, longestList), commonCount);
        var consensus = PeakTally.Of(ranked.Take(kept));

        // The earlier spectra are gone, so their scatter counts as it stood.
        var scatter = OrderStatistics.MedianInPlace(
            Array.ConvertAll(spectra, peaks => 1 - Fit(peaks, consensus).HeightCosine)
        );
        return new()
        {
            Class = label,
            SpectrumCount = total,
            HeightScatter = double.Lerp(earlier?.HeightScatter ?? 0, scatter, (double)spectra.Length / total),
            Consensus = consensus,
            Reserve = PeakTally.Of(ranked.Skip(kept).Take(ReserveInPeakCounts * peakCount)),
        };
    }

    public PeakFit Fit(PeakTally query, PeakTally entry, double heightScatter = 0) =>
        new EntryMatcher(new(query), library, heights).Fit(new(entry, heightScatter: heightScatter));

    /// <summary>
    /// The spectrum that agrees best with a few others, spread over the class. An odd first one must not set the
    /// masses.
    /// </summary>
    private PeakTally Medoid(PeakTally[] spectra)
    {
        const int MostTried = 8;
        var count = Math.Min(MostTried, spectra.Length);
        PeakTally[] tried =
        [
            .. Enumerable.Range(0, count).Select(index => spectra[(long)index * spectra.Length / count]),
        ];
        return tried.MaxBy(candidate => tried.Sum(other => Fit(other, candidate).PeakScore))!;
    }

    /// <summary>The drift of a match by chance says nothing, so such a spectrum stays where it is.</summary>
    private double DriftFrom(PeakTally reference, PeakTally peaks) =>
        Fit(peaks, reference) is { PeakScore: >= EntryMatcher.ChanceLevel } fit ? fit.Drift : 0;

    private LibraryPeak[] Merge(List<Source> sources, int total)
    {
        // The consensus takes the mean calibration of its spectra, not that of the reference.
        var meanDrift = sources.Sum(source => source.Drift * source.SpectrumCount) / total;
        Vote[] votes =
        [
            .. sources
                .SelectMany(
                    (source, number) =>
                        source.Peaks.Select(peak => new Vote(
                            number,
                            peak.Mz - (source.Drift - meanDrift) * library.MaximumDrift.At(peak.Mz),
                            peak.Intensity,
                            peak.Presence * source.SpectrumCount
                        ))
                )
                .OrderBy(vote => vote.Mz),
        ];
        var starts = NeighbourClusters.Starts(Array.ConvertAll(votes, vote => vote.Mz), library.Tolerance, work);
        return [.. starts.Zip(starts.Skip(1), (first, end) => Combine(votes[first..end], total))];
    }

    /// <summary>Where one source has two peaks in a cluster, the stronger counts.</summary>
    private static LibraryPeak Combine(Vote[] cluster, int total)
    {
        Vote[] votes =
        [
            .. cluster.OrderByDescending(vote => vote.Intensity * vote.Spectra).DistinctBy(vote => vote.Source),
        ];
        var spectra = votes.Sum(vote => vote.Spectra);
        double Mean(Func<Vote, double> value) => votes.Sum(vote => value(vote) * vote.Spectra) / spectra;
        return new(Mean(vote => vote.Mz), Mean(vote => vote.Intensity), Math.Min(1, spectra / total));
    }

    private sealed record Source(LibraryPeak[] Peaks, int SpectrumCount, double Drift);

    private readonly record struct Vote(int Source, double Mz, double Intensity, double Spectra);
}
