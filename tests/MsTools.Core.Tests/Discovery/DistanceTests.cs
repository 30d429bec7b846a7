using CsCheck;
using MathNet.Numerics.Statistics;
using MsTools.Core.Discovery;
using MsTools.Core.Numerics;

namespace MsTools.Core.Tests.Discovery;

public class DistanceTests
{
    private static readonly double[] Triangular = [0, 0, 0, 2, 4, 6, 4, 2, 0, 0, 0];

    [Theory]
    [InlineData(DistanceMeasure.Cosine)]
    [InlineData(DistanceMeasure.Correlation)]
    [InlineData(DistanceMeasure.Euclidean)]
    public void The_blocked_matrix_equals_the_textbook_formula(DistanceMeasure measure) =>
        Gen.Select(Gen.Int[1, 35], Property.OneOf(3, 8, 37, 1030))
            .Holds(
                size =>
                {
                    var table = Tables.Gaussian(2, size.Item1, size.Item2, shift: 1);
                    var matrix = ComparedSet.Of(table, measure, WorkContext.Default).CompareAll();
                    var expected =
                        from one in table.Rows
                        from other in table.Rows
                        select Textbook(one.Values.ToArray(), other.Values.ToArray(), measure);

                    Assert.Equal(
                        expected,
                        Enumerable.Range(0, table.Rows.Count).SelectMany(matrix.GetRow),
                        (one, other) => Math.Abs(one - other) < 1e-10
                    );
                },
                count: 8
            );

    [Theory]
    [InlineData(DistanceMeasure.Cosine)]
    [InlineData(DistanceMeasure.Correlation)]
    [InlineData(DistanceMeasure.Dtw)]
    public void A_scaled_copy_is_at_no_distance(DistanceMeasure measure) =>
        Assert.Equal(
            0,
            Between(Make.Profile(Triangular), Make.Profile([.. Triangular.Select(value => value * 1e7)]), measure),
            1e-12
        );

    [Fact]
    public void Profiles_are_compared_by_mass_and_not_by_position() =>
        Assert.Equal(
            0,
            Between(
                Make.Profile(Triangular),
                new("later", Enumerable.Range(3, 9).Select(mz => (double)mz), Triangular[2..]),
                DistanceMeasure.Euclidean
            )
        );

    [Fact]
    public void Shared_peaks_pair_each_peak_once() =>
        Assert.Equal(
            1 - 2.0 * 2 / 7,
            SharedPeaks.Distance([1000, 1000.2, 2000, 3000], [1000.1, 2001.9, 3003.1], MassTolerance.Parse("0.1%")),
            1e-12
        );

    [Fact]
    public void Segments_follow_a_worked_example()
    {
        // The derivatives are 0 0 1 2 2 0 -2 -2 -1 0 0, whose standard deviation is the root of 18 / 11.
        var segmented = Dsa.Segment(Make.Profile(Triangular));
        double[] slopes = [1.0 / 3, 2, 0, -5.0 / 3, 0];

        Assert.Equal([3, 5, 6, 9, 11], segmented.Segments.Select(segment => segment.UpperMz));
        Assert.Equal(
            slopes,
            segmented.Segments.Select(segment => Math.Round(3 * Math.Tan(segment.Angle) * Math.Sqrt(18.0 / 11), 9) / 3)
        );
        Assert.Equal(6.0 / 11, segmented.Compression, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void A_straight_line_is_one_segment(double slope) =>
        Assert.Single(
            Dsa.Segment(Make.Profile([.. Enumerable.Range(0, 50).Select(point => 5 + slope * point)])).Segments
        );

    [Fact]
    public void A_summary_keeps_what_most_members_share_and_drops_what_one_has()
    {
        SegmentedSpectrum[] members =
        [
            .. Enumerable.Range(0, 10).Select(member => Dsa.Segment(member == 0 ? Peaks(1200, 1700) : Peaks(1200))),
        ];
        var mz = members[0].Spectrum.Mz;

        var steep = Dsa.Summarize(members, mz, members[0].Spectrum.Intensity)
            .Where(segment => Math.Abs(segment.Angle) > 0.5)
            .ToArray();

        Assert.NotEqual(members[0].SegmentCount, members[1].SegmentCount);
        Assert.NotEmpty(steep);
        Assert.All(steep, segment => Assert.InRange(segment.UpperMz, 1180, 1220));
    }

    [Fact]
    public void Warping_forgives_a_drift_but_not_another_mass()
    {
        Assert.InRange(Between(Peaks(1200, 1500), Peaks(1201, 1501), DistanceMeasure.Dtw), 0, 0.1);
        Assert.InRange(Between(Peaks(1200, 1500), Peaks(1300, 1600), DistanceMeasure.Dtw), 0.9, 1.1);
    }

    [Fact]
    public void Warping_in_one_row_equals_the_full_table() =>
        Gen.Select(Gen.Int[0, 9999], Property.OneOf("0.01Da", "2Da", "1%", "50%"))
            .Holds(test =>
            {
                var (random, tolerance) = (new SeededRandom(test.Item1), MassTolerance.Parse(test.Item2));
                SegmentedSpectrum Draw()
                {
                    double[] mz =
                    [
                        100,
                        .. Enumerable.Range(0, random.Next(80)).Select(_ => random.NextDouble(100, 200)),
                        200,
                    ];
                    return Dsa.Segment(new("drawn", mz, mz.Select(_ => random.NextGaussian())));
                }

                var (one, other) = (Draw(), Draw());
                var (first, second) = (
                    new WarpedSeries(one, new(100, 200), tolerance),
                    new WarpedSeries(other, new(100, 200), tolerance)
                );

                Assert.Equal(FullTable(one.Segments, other.Segments, tolerance), first.DistanceTo(second), 1e-10);
                Assert.Equal(first.DistanceTo(second), second.DistanceTo(first), 1e-10);
            });

    private static double FullTable(
        ValueList<SpectrumSegment> rows,
        ValueList<SpectrumSegment> columns,
        MassTolerance tolerance
    )
    {
        double Gap(SpectrumSegment lower, SpectrumSegment upper) =>
            Math.Max(0, upper.LowerMz - lower.UpperMz) / tolerance.At(lower.UpperMz);
        Dictionary<(int, int), double> cheapest = new() { [(-1, -1)] = 0 };
        double At(int i, int j) => cheapest.GetValueOrDefault((i, j), double.PositiveInfinity);
        foreach (var (i, a) in rows.Index())
        {
            foreach (var (j, b) in columns.Index())
            {
                var gap = Math.Max(Gap(a, b), Gap(b, a));
                var cost =
                    gap > 1
                        ? double.PositiveInfinity
                        : Math.Pow(a.Angle - b.Angle, 2) + gap * gap * (a.Angle * a.Angle + b.Angle * b.Angle) / 2;
                cheapest[(i, j)] = Math.Min(At(i - 1, j - 1) + 2 * cost, Math.Min(At(i - 1, j), At(i, j - 1)) + cost);
            }
        }

        return Math.Sqrt(
            At(rows.Count - 1, columns.Count - 1) / rows.Concat(columns).Sum(segment => segment.Angle * segment.Angle)
        );
    }

    private static double Textbook(double[] one, double[] other, DistanceMeasure measure) =>
        measure switch
        {
            DistanceMeasure.Cosine => MathNet.Numerics.Distance.Cosine(one, other),
            DistanceMeasure.Correlation => 1 - Correlation.Pearson(one, other),
            _ => MathNet.Numerics.Distance.Euclidean(one, other),
        };

    private static Spectrum Peaks(params double[] centres)
    {
        double[] mz = [.. Enumerable.Range(1000, 1000).Select(point => (double)point)];
        return new("peaks", mz, mz.Select(at => centres.Sum(centre => Math.Exp(-Math.Pow(at - centre, 2) / 32))));
    }

    private static double Between(Spectrum one, Spectrum other, DistanceMeasure measure) =>
        ComparedSet.Of([one, other], measure, WorkContext.Default).CompareWithFirst()[0].Distance;
}
