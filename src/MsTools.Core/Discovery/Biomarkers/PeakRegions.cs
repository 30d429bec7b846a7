using System.Numerics.Tensors;
using MsTools.Core.Numerics;
using MsTools.Core.Steps;

namespace MsTools.Core.Discovery;

/// <summary>A feature that stands for its region, and the column of the peak that it lies on.</summary>
internal sealed record Candidate(FeatureTest Test, int PeakColumn);

/// <summary>
/// Step 2 of KD3: one representative for each region of the axis, and the move to the nearest real peak.
/// </summary>
internal sealed class PeakRegions
{
    private const double UsualAccuracyPercent = 0.1;
    private const int CloseUpInPeakWidths = 4;
    private const int SpacingReach = 8;

    // The point was chosen already, so this one test of its peak needs no correction.
    private const double AlphaAtPeak = 0.05;

    private readonly ValueList<FeatureColumn> columns;
    private readonly SampleMeans samples;
    private readonly MassTolerance region;
    private readonly HashSet<(int Label, int Column, bool IsHigher)> differing;

    // Empty unless the columns are the points of profiles.
    private readonly double[] axis = [];
    private readonly int peakWidth;

    /// <param name="region">
    /// How far a region reaches to each side. Left out, it is the width of a peak, and at least 0.1%.
    /// </param>
    public PeakRegions(FeatureTable table, SampleMeans samples, FeatureTest[] tests, MassTolerance? region)
    {
        columns = table.Columns;
        this.samples = samples;
        differing =
        [
            .. tests
                .Where(test => test.PValue < AlphaAtPeak)
                .Select(test => (test.Label, test.Column, test.Difference > 0)),
        ];
        var percent = UsualAccuracyPercent;
        if (ProfileColumns.AreProfilePoints(table) && columns.Count > 2)
        {
            axis = [.. columns.Select(column => column.Mz!.Value)];
            var meanProfile = Moments.Of(Array.ConvertAll(samples.ByClass, moments => moments.Mean)).Mean;
            peakWidth = (int)Math.Ceiling(PeakWidth.Of(meanProfile.AsSpan()));
            double[] spacings =
            [
                .. axis.Zip(axis.Skip(1)).Where(pair => pair.First > 0).Select(pair => pair.Second / pair.First - 1),
            ];
            percent = Math.Clamp(100 * peakWidth * OrderStatistics.MedianInPlace(spacings), percent, 5);
        }

        this.region = region ?? new(percent, MassUnit.Percent);
    }

    /// <summary>
    /// Takes the best remaining feature, drops its region, and repeats. Flanks that lead to one peak count once.
    /// </summary>
    /// <param name="relevant">The features of one class against the rest, strongest first.</param>
    public List<Candidate> Representatives(IEnumerable<FeatureTest> relevant)
    {
        var rests = new Dictionary<int, Series>();
        Series HigherMean(FeatureTest test)
        {
            if (test.Difference > 0)
            {
                return samples.ByClass[test.Label].Mean;
            }

            if (!rests.TryGetValue(test.Label, out var rest))
            {
                rest = samples.AllBut(test.Label).Mean;
                rests[test.Label] = rest;
            }

            return rest;
        }

        SortedSet<double> taken = [];
        HashSet<int> peaks = [];
        List<Candidate> candidates = [];
        foreach (var test in relevant)
        {
            if (columns[test.Column].Mz is { } mz)
            {
                if (taken.GetViewBetween(mz - region.At(mz), mz + region.At(mz)).Count > 0)
                {
                    continue;
                }

                taken.Add(mz);
            }

            var peak = axis.Length == 0 ? test.Column : PeakOf(test, HigherMean(test));
            if (peaks.Add(peak))
            {
                candidates.Add(new(test, peak));
            }
        }

        return candidates;
    }

    public BiomarkerCloseUp? CloseUp(Candidate candidate)
    {
        if (axis.Length == 0)
        {
            return null;
        }

        var left = Math.Min(candidate.PeakColumn, candidate.Test.Column);
        var right = Math.Max(candidate.PeakColumn, candidate.Test.Column);
        var reach = CloseUpInPeakWidths * peakWidth;
        var around = Around(left, reach).Start..Around(right, reach).End;
        Series Deviations(Moments moments) =>
            Series.From(moments.Squares.AsSpan()[around].ToArray().Select(sum => Math.Sqrt(sum / (moments.Size - 1))));
        return new()
        {
            Mz = Series.Own(axis[around]),
            ClassMeans = new(
                samples.Classes,
                samples.ByClass.Select(moments => Series.Own(moments.Mean.AsSpan()[around].ToArray()))
            ),
            ClassDeviations = new(samples.Classes, samples.ByClass.Select(Deviations)),
        };
    }

    /// <summary>
    /// Strides of half a peak width pass over ripples of noise on a flank, but also over a small peak beside a large
    /// one, which single points then find. A peak that differs as the feature does is preferred, and one that differs
    /// the other way will not do.
    /// </summary>
    private int PeakOf(FeatureTest test, Series mean)
    {
        bool Differs(int column, bool isHigher) => differing.Contains((test.Label, column, isHigher));
        int[] summits =
        [
            Summit(mean.AsSpan(), test.Column, (peakWidth + 1) / 2),
            Summit(mean.AsSpan(), test.Column, 1),
        ];
        return summits
            .Where(summit => !Differs(summit, test.Difference < 0))
            .OrderByDescending(summit => Differs(summit, test.Difference > 0))
            .FirstOrDefault(test.Column);
    }

    /// <summary>Climbs until no point within a stride is higher.</summary>
    private int Summit(ReadOnlySpan<double> mean, int column, int stride)
    {
        while (true)
        {
            var window = Around(column, stride);
            var highest = window.Start.Value + TensorPrimitives.IndexOfMax(mean[window]);
            if (mean[highest] <= mean[column])
            {
                return column;
            }

            column = highest;
        }
    }

    /// <summary>
    /// So many points to each side, measured in mass, as a denoised table lacks the points between its peaks.
    /// </summary>
    private Range Around(int column, int points)
    {
        var nearby = axis[Math.Max(0, column - SpacingReach)..Math.Min(axis.Length, column + SpacingReach + 1)];
        var reach =
            (points + 0.5)
            * OrderStatistics.MedianInPlace([.. nearby.Zip(nearby.Skip(1), (left, right) => right - left)]);
        return Profile.Between(axis, axis[column] - reach, axis[column] + reach);
    }
}
