using MsTools.Core.Numerics;
using MsTools.Core.Recipes;

namespace MsTools.Core.Steps;

/// <summary>
/// Aligns to the peaks that the set agrees on. Spectra are first aligned to one of their kind, so that drift does not
/// smear the consensus. A set of several species falls into several kinds, each of which adds its own peaks.
/// </summary>
/// <param name="MinimumPresence">The share of the spectra of a kind that must have a peak.</param>
[Step("ConsensusAlignment", "ConvertTo-AlignedSpectrum")]
public sealed record ConsensusAlignment(
    MassTolerance? Tolerance = null,
    AlignmentMethod Method = AlignmentMethod.Linear,
    double MinimumPresence = ConsensusAlignment.UsualPresence,
    bool KeepUnaligned = false
) : ISetStep
{
    public const double UsualPresence = 0.5;

    private const int MostSeeds = 200;

    public double MinimumPresence { get; } = Require.InRange(MinimumPresence, 0, 1);

    public IStep Fit(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        // Those with most peaks are the seeds. Ties go by mass, so the order of the set does not matter.
        List<Landmark[]> waiting =
        [
            .. work.Map("Finding peaks", spectra.Count, index => Landmarks.Of(spectra[index]))
                .Where(marks => marks.Length >= 2)
                .OrderByDescending(marks => marks.Length)
                .ThenBy(marks => marks.Sum(mark => mark.Mz)),
        ];
        var fewestOfKind = Math.Min(2, waiting.Count);
        List<Landmark> consensus = [];
        for (var seeds = 0; waiting.Count > 0 && seeds < MostSeeds; seeds++)
        {
            ValueList<double> seed = [.. waiting[0].Select(mark => mark.Mz)];
            var shifts = work.Map("Matching peaks", waiting.Count, index =>
                index == 0 ? _ => 0 : ShiftTo(seed, waiting[index])
            );
            Member[] kind =
            [
                .. waiting
                    .Zip(shifts)
                    .Where(pair => pair.Second is not null)
                    .Select(pair => new Member(pair.First, pair.Second!)),
            ];
            if (kind.Length >= fewestOfKind)
            {
                consensus.AddRange(SharedPeaks(kind, work));
            }

            waiting = [.. waiting.Where((_, index) => shifts[index] is null)];
        }

        ValueList<double> masses = [.. Clusters(consensus, work).Select(cluster => cluster.Mz)];
        return masses.Count >= Warp.FewestMatches(Method)
            ? new ReferenceAlignment(masses, Tolerance, Method, KeepUnaligned)
            : throw new MsToolsException(
                $"The spectra share {masses.Count} peaks, too few to align them. "
                    + "Widen -Tolerance, lower -MinimumPresence, or give -Standard."
            );
    }

    private Func<double, double>? ShiftTo(ValueList<double> seed, Landmark[] marks)
    {
        // The seed may itself lie a whole tolerance off the consensus, on the other side.
        var tolerance = Tolerance ?? Warp.UsualTolerance;
        var matcher = new PeakMatcher(
            marks,
            seed,
            tolerance.IsRelative && tolerance.At(1) >= 0.5 ? tolerance : new(2 * tolerance.Value, tolerance.Unit)
        );
        var matches = matcher.Find(AlignmentMethod.Linear);
        return matches.Length >= Math.Max(2, matcher.FewestConvincing())
            ? Warp.Fit(matches, AlignmentMethod.Linear)
            : null;
    }

    /// <summary>The peaks that enough members have, at the kind's median calibration and not at the seed's.</summary>
    private IEnumerable<Landmark> SharedPeaks(Member[] kind, WorkContext work)
    {
        var fewest = Math.Max(Math.Min(2, kind.Length), MinimumPresence * kind.Length - 1e-9);
        var moved = kind.SelectMany(member =>
            member.Marks.Select(mark => mark with { Mz = mark.Mz + member.Shift(mark.Mz) })
        );
        return Clusters(moved, work)
            .Where(cluster => cluster.Members >= fewest)
            .Select(cluster => new Landmark(
                cluster.Mz - OrderStatistics.Median([.. kind.Select(member => member.Shift(cluster.Mz))]),
                cluster.Reach
            ));
    }

    private static IEnumerable<(double Mz, double Reach, int Members)> Clusters(
        IEnumerable<Landmark> marks,
        WorkContext work
    )
    {
        Landmark[] sorted = [.. marks.Where(mark => mark.Mz > 0).OrderBy(mark => mark.Mz)];
        var mz = Array.ConvertAll(sorted, mark => mark.Mz);
        var reach = Math.Clamp(
            OrderStatistics.Median(Array.ConvertAll(sorted, mark => mark.Reach / mark.Mz)),
            1e-9,
            0.5
        );
        var starts = NeighbourClusters.Starts(mz, new MassTolerance(100 * reach, MassUnit.Percent), work);
        return starts.Zip(starts.Skip(1), (start, end) =>
            (OrderStatistics.Median(mz.AsSpan(start..end)), reach * mz[start], end - start)
        );
    }

    private sealed record Member(Landmark[] Marks, Func<double, double> Shift);
}
