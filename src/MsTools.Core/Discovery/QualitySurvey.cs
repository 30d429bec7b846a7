using MsTools.Core.Learning;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>Compares the usable spectra of a set: how well replicates agree, and how the masses drift.</summary>
public sealed class QualitySurvey
{
    private const int PeakCount = 100;

    // Each spectrum is tried against at most so many others, that stand for the organisms of the set.
    private const int MostLeaders = 100;
    private const int MostReplicates = 12;

    private readonly SpectrumQuality[] usable;
    private readonly WeightedPeaks[] lists;
    private readonly SpectrumLibrary limits;

    private QualitySurvey(SpectrumQuality[] usable)
    {
        this.usable = usable;
        lists = Array.ConvertAll(usable, one =>
            WeightedPeaks.ByRank(
                WeightedPeaks.Strongest(one.Spectrum with { Peaks = one.RawPeaks, HasPeakList = true }, PeakCount),
                null
            )
        );
        limits = new()
        {
            Tolerance = LibraryRanges.ToleranceFor(usable.Select(one => one.Spectrum)),
            MaximumDrift = new(0.5, MassUnit.Percent),
        };
    }

    /// <summary>The same reports, with their ReplicateAgreement and DriftPpm.</summary>
    public static SpectrumQuality[] Complete(SpectrumQuality[] reports, WorkContext work)
    {
        int[] places =
        [
            .. Enumerable
                .Range(0, reports.Length)
                .Where(index => reports[index] is { IsUsable: true, RawPeaks.Count: > 0 }),
        ];
        var survey = new QualitySurvey(Array.ConvertAll(places, place => reports[place]));
        var (agreements, drifts) = (survey.Agreements(work), survey.Drifts(work));
        SpectrumQuality[] completed = [.. reports];
        foreach (var (row, place) in places.Index())
        {
            completed[place] = reports[place] with { ReplicateAgreement = agreements[row], DriftPpm = drifts[row] };
        }

        return completed;
    }

    private EntryMatcher MatcherOf(int row) => new(lists[row], limits, new(1, 0));

    private double?[] Agreements(WorkContext work)
    {
        object SampleOf(int row) =>
            usable[row].Sample is { } sample ? (sample, usable[row].Spectrum.SampleParent) : row;
        var samples = Enumerable.Range(0, usable.Length).ToLookup(SampleOf);
        return work.Map("Comparing replicates", usable.Length, row =>
        {
            var matcher = MatcherOf(row);
            var others = samples[SampleOf(row)].Where(other => other != row).Take(MostReplicates);
            return others.Average(other => (double?)matcher.FitPeaks(lists[other]).Score);
        });
    }

    private double?[] Drifts(WorkContext work)
    {
        var drifts = new double?[usable.Length];
        var waiting = Enumerable.Range(0, usable.Length).OrderByDescending(row => lists[row].Mz.Length).ToArray();
        for (var leaders = 0; waiting.Length > 1 && leaders < MostLeaders; leaders++)
        {
            var (rows, leader) = (waiting, waiting[0]);
            var offsets = work.Map("Measuring drift", rows.Length, index =>
                index == 0 ? 0 : OffsetFrom(leader, rows[index])
            );
            double[] known = [.. offsets.OfType<double>()];
            var median = OrderStatistics.Median(known);
            foreach (var (row, offset) in rows.Zip(offsets).Where(_ => known.Length > 1))
            {
                drifts[row] = offset - median;
            }

            waiting = [.. rows.Where((_, index) => offsets[index] is null)];
        }

        return drifts;
    }

    private double? OffsetFrom(int leader, int row)
    {
        var (score, drift) = MatcherOf(row).FitPeaks(lists[leader]);
        return score < EntryMatcher.ChanceLevel ? null : 1e6 * drift * limits.MaximumDrift.At(1);
    }
}
