using MsTools.Core.Numerics;
using MsTools.Core.Steps;
using static MsTools.Core.Tests.Steps.Profiles;

namespace MsTools.Core.Tests.Steps;

public class MergeTests
{
    [
        Theory,
        InlineData(MergeMethod.Mean, 4, 20),
        InlineData(MergeMethod.Median, 2, 20),
        InlineData(MergeMethod.Sum, 12, 60)
    ]
    public void Replicates_are_combined_point_by_point(MergeMethod method, double first, double second) =>
        Assert.Equal(
            [first, second],
            new ReplicateMerge(method).Merge([Make.Profile(1, 10), Make.Profile(2, 30), Make.Profile(9, 20)]).Intensity
        );

    [Fact]
    public void Another_axis_is_interpolated_onto_the_widest_where_it_covers_it() =>
        Assert.Equal(
            [4, 7, 12, 4],
            new ReplicateMerge().Merge([new("inner", [1.5, 3.5], [5, 25]), Make.Profile(4, 4, 4, 4)]).Intensity
        );

    [Fact]
    public void The_order_of_the_replicates_changes_no_bit()
    {
        var random = new SeededRandom(1);
        Spectrum[] replicates =
        [
            .. Enumerable
                .Range(0, 5)
                .Select(i => new Spectrum(
                    $"r{i}",
                    Nine.Mz.Select(mz => mz + (i % 2 / 8.0)),
                    Nine.Mz.Select(_ => random.NextDouble())
                )),
        ];
        var merged = new ReplicateMerge().Merge(replicates);

        for (var round = 0; round < 10; round++)
        {
            random.Shuffle<Spectrum>(replicates);
            var again = new ReplicateMerge().Merge(replicates);
            Assert.Equal(merged.Mz.Concat(merged.Intensity), again.Mz.Concat(again.Intensity));
        }
    }

    [Fact]
    public void Peak_lists_are_merged_peak_by_peak()
    {
        var merged = new ReplicateMerge().Merge([Make.PeakList((5000, 2), (7000, 1)), Make.PeakList((5002, 4))]);

        Assert.Equal([(5001, 3), (7000, 1)], merged.Peaks.Select(peak => (peak.Mz, peak.Intensity)));
    }

    [Fact]
    public void Each_sample_gives_one_spectrum_with_the_metadata_on_which_its_replicates_agree()
    {
        Spectrum Replicate(string? sample, string spot) =>
            Nine.WithSample(sample).WithMetadata("plate", "7").WithMetadata("spot", spot);

        var merged = new[]
        {
            Replicate("b", "A1"),
            Replicate(null, "A2"),
            Replicate("b", "A3"),
            Replicate(null, "A4"),
        }.Through(new ReplicateMerge());

        Assert.Equal(["b", "test", "test"], merged.Select(spectrum => spectrum.Name));
        Assert.Equal("plate=7; ReplicateCount=2", merged[0].Metadata.ToString());
    }
}
