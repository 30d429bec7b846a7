using MsTools.Core.Features;
using MsTools.Core.Numerics;

namespace MsTools.Core.Sampling;

/// <summary>Decides which spectra must stay together when a set is split or resampled.</summary>
public static class SamplingUnits
{
    private const string SpotKey = "Spot";

    /// <summary>
    /// Numbers the units from 0, in order of appearance. A unit is a sample, joined with any other that holds an
    /// identical spectrum. A class of only one sample is cut into its spots, or else its spectra, with a warning.
    /// </summary>
    /// <param name="figure">What the warning calls the result, such as "the out-of-bag error".</param>
    /// <param name="groupOf">A further key, such as the date, whose spectra stay together too.</param>
    public static int[] Of(
        IReadOnlyList<Specimen> specimens,
        string figure,
        WorkContext work,
        Func<Specimen, string?>? groupOf = null
    )
    {
        var sets = new DisjointSets(specimens.Count);
        var lonely = ClassesOfOneSample(specimens);
        object? UnitOf(Specimen specimen)
        {
            if (!lonely.TryGetValue(specimen.Class ?? "", out var hasSpots))
            {
                // Samples that are spelt nearly alike may be one, and it costs little to keep them together.
                return specimen.Sample is null ? null : LabelText.Likeness(specimen.Sample);
            }

            return hasSpots ? (specimen.Class, SpotOf(specimen)) : null;
        }

        sets.JoinEqual(i => UnitOf(specimens[i]));
        sets.JoinIdentical(specimens);
        if (groupOf is not null)
        {
            sets.JoinEqual(i => groupOf(specimens[i]));
        }

        if (lonely.Count > 0)
        {
            work.Warn(
                "class of one sample",
                $"There is only one sample of {DisplayText.Some(lonely.Keys)}, so "
                    + $"{(lonely.ContainsValue(true) ? "spots" : "single spectra")} are drawn instead, "
                    + $"and {figure} measures only repeatability. "
                    + "Measure more samples, or name them with -Pattern or -SampleSheet."
            );
        }

        return sets.Numbers();
    }

    /// <summary>As <see cref="Of"/>, but no sample is ever cut.</summary>
    public static int[] Whole(IReadOnlyList<Specimen> specimens, Func<Specimen, string?>? groupOf = null)
    {
        var sets = new DisjointSets(specimens.Count);
        sets.JoinEqual(i => specimens[i].Sample is { } sample ? LabelText.Likeness(sample) : null);
        sets.JoinIdentical(specimens);
        sets.JoinEqual(i => groupOf?.Invoke(specimens[i]));
        return sets.Numbers();
    }

    /// <summary>
    /// The classes whose several spectra all come from one sample, each with whether it has several spots.
    /// </summary>
    private static Dictionary<string, bool> ClassesOfOneSample(IReadOnlyList<Specimen> specimens) =>
        specimens
            .GroupBy(specimen => specimen.Class ?? "")
            .Where(members =>
                members.Count() > 1
                && members.All(member => member.Sample is not null && member.Sample == members.First().Sample)
            )
            .ToDictionary(
                members => members.Key,
                members => members.All(member => SpotOf(member) is not null) && members.DistinctBy(SpotOf).Count() > 1
            );

    private static string? SpotOf(Specimen specimen) =>
        specimen.Metadata.GetValueOrDefault(SpotKey) is { Length: > 0 } spot ? spot : null;

    private sealed class DisjointSets(int count)
    {
        private readonly int[] parents = [.. Enumerable.Range(0, count)];

        /// <summary>Joins the members whose keys are equal. A null key joins nothing.</summary>
        public void JoinEqual(Func<int, object?> keyOf)
        {
            Dictionary<object, int> firstWith = [];
            for (var member = 0; member < count; member++)
            {
                if (keyOf(member) is { } key && !firstWith.TryAdd(key, member))
                {
                    parents[Root(member)] = Root(firstWith[key]);
                }
            }
        }

        public void JoinIdentical(IReadOnlyList<Specimen> specimens)
        {
            var firstWith = new Dictionary<long, int>(count);
            for (var member = 0; member < count; member++)
            {
                if (!specimens[member].IsCoarse && !firstWith.TryAdd(specimens[member].Fingerprint, member))
                {
                    parents[Root(member)] = Root(firstWith[specimens[member].Fingerprint]);
                }
            }
        }

        public int[] Numbers() => Groupings.Renumber(Enumerable.Range(0, count).Select(Root));

        private int Root(int member)
        {
            while (parents[member] != member)
            {
                parents[member] = parents[parents[member]];
                member = parents[member];
            }

            return member;
        }
    }
}
