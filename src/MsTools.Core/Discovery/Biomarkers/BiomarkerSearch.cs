using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Core.Numerics;

namespace MsTools.Core.Discovery;

/// <summary>Finds the peaks that tell each class from the rest, by the three steps of KD3 (Netzer et al.).</summary>
/// <param name="Alpha">
/// The P-value that a feature must stay below. Left out, it is 0.05 over the number of tests.
/// </param>
/// <param name="FalseDiscoveryRate">Admits features by their false discovery rate instead.</param>
/// <param name="MinimumDelta">
/// The paper's Γ: the difference of the means, as a share of the highest intensity, that must be exceeded.
/// </param>
/// <param name="Region">How far the region of a representative reaches to each side.</param>
/// <param name="AucLoss">How much AUC may be given up for a shorter list.</param>
/// <param name="Block">A Metadata name within whose groups the classes are compared.</param>
public sealed record BiomarkerSearch(
    double? Alpha = null,
    double? FalseDiscoveryRate = null,
    double MinimumDelta = 0.001,
    MassTolerance? Region = null,
    double AucLoss = 0.005,
    int Seed = SeededRandom.DefaultSeed,
    BiomarkerTest Test = BiomarkerTest.Student,
    string? Block = null
)
{
    // The chance that any feature at all is admitted where the classes do not differ.
    private const double FamilyAlpha = 0.05;

    // Shuffles give only an estimate, which must not overrule P-values that are right.
    private const double ShuffleSlack = 1.2;

    // A fit takes time with the square of its features, and a panel of more would be no list of markers.
    private const int MostSearched = 100;

    /// <summary>All candidates: the chosen ones first, and each part by ascending P-value.</summary>
    public Biomarker[] Find(IReadOnlyList<Spectrum> spectra, WorkContext work)
    {
        TrainingSet.ClassesOf([.. spectra.Select(Specimen.Of)], fewest: 2);
        return Find(FeatureTables.Of(spectra, work), work);
    }

    /// <inheritdoc cref="Find(IReadOnlyList{Spectrum}, WorkContext)"/>
    public Biomarker[] Find(FeatureTable table, WorkContext work)
    {
        List<string> warnings = [];
        var listening = work with { OnWarning = work.OnWarning + (warning => warnings.Add(warning.Text)) };
        var samples = new SampleMeans(table, listening, Block);
        WarnOfSet(table, listening);
        var markers = Find(table, samples, listening);
        Pitfalls.WarnOfLowMass(
            markers.Where(marker => marker.IsChosen).Select(marker => marker.Mz).OfType<double>(),
            listening
        );
        ValueList<string> all = [.. warnings];
        return Array.ConvertAll(markers, marker => marker with { Warnings = all, Recipe = table.Recipe });
    }

    private void WarnOfSet(FeatureTable table, WorkContext work)
    {
        // What the comparison is within cannot confound it.
        Specimen[] specimens =
        [
            .. table.Rows.Select(row =>
                Specimen.Of(row) with
                {
                    Metadata = new(
                        row.Metadata.Where(fact => !fact.Key.Equals(Block, StringComparison.OrdinalIgnoreCase))
                    ),
                }
            ),
        ];
        Pitfalls.WarnOfMeasurement(specimens, work, "compare within them with -Block");
        var sketches = work.Map("Comparing spectra", specimens.Length, row =>
            RowSketch.Of(table.Rows[row].Values.AsSpan())
        );
        UnmarkedReplicates.Warn(specimens, sketches, groupBy: null, work);
    }

    /// <summary>The tests that pass by their P-values, and that shuffled labels do not match too often.</summary>
    private FeatureTest[] Significant(SampleMeans samples, FeatureTests tester, FeatureTest[] tests, WorkContext work)
    {
        var passing = Array.FindAll(tests, test =>
            FalseDiscoveryRate is { } rate
                ? test.FalseDiscoveryRate <= rate
                : test.PValue < (Alpha ?? FamilyAlpha / tests.Length)
        );
        if (passing.Length == 0 || Alpha is not null || FalseDiscoveryRate >= 1)
        {
            return passing;
        }

        var check = new ShuffleCheck(samples, tester, passing, Seed, work);
        if (FalseDiscoveryRate is null)
        {
            return Array.FindAll(passing, test => check.ChanceOfAny(test) < FamilyAlpha);
        }

        var count = passing.Length;
        while (
            count > 0
            && check.ExpectedByChance(passing[count - 1]) > FalseDiscoveryRate * (1 + ShuffleSlack * (count - 1))
        )
        {
            count--;
        }

        return passing[..count];
    }

    private Biomarker[] Find(FeatureTable table, SampleMeans samples, WorkContext work)
    {
        var tester = new FeatureTests(samples, Test, work);
        var tests = tester.Run(work);
        var significant = Significant(samples, tester, tests, work);
        FeatureTest[] relevant =
        [
            .. significant.Where(test => Math.Abs(test.Difference) > MinimumDelta * samples.Highest),
        ];
        if (relevant.Length == 0)
        {
            work.Warn($"No marker was found. {WhyNone(tests, significant.Length)}");
            return [];
        }

        var regions = new PeakRegions(table, samples, tests, Region);
        var byClass = relevant.ToLookup(test => test.Label);
        string[] without = [.. samples.Classes.Where((_, label) => !byClass.Contains(label))];
        if (samples.Classes.Count > 2 && without.Length > 0)
        {
            work.Warn($"No marker was found for {DisplayText.Some(without)}.");
        }

        return
        [
            .. byClass
                .SelectMany(own => Choose(table, samples, regions, regions.Representatives(own), work))
                .OrderByDescending(found => (found.Marker.IsChosen, -found.Marker.PValue, found.Strength))
                .Select(found => found.Marker),
        ];
    }

    private string WhyNone(FeatureTest[] tests, int significant) =>
        tests.Length == 0 ? "Every feature is the same in all the samples."
        : significant > 0
            ? $"{significant} features differ, "
                + $"but none by more than -MinimumDelta {DisplayText.Of(MinimumDelta)} of the highest intensity."
        : $"The smallest P-value of {tests.Length} tests is {DisplayText.Of(tests[0].PValue)}, with a false discovery "
            + $"rate of {DisplayText.Of(tests[0].FalseDiscoveryRate)}. "
            + (tests[0].PValue < FamilyAlpha / tests.Length ? "Shuffled labels often do as well. " : "")
            + "To see weaker candidates, give a larger -Alpha or -FalseDiscoveryRate.";

    private IEnumerable<(Biomarker Marker, double Strength)> Choose(
        FeatureTable table,
        SampleMeans samples,
        PeakRegions regions,
        List<Candidate> candidates,
        WorkContext work
    )
    {
        var isPositive = Array.ConvertAll(samples.Labels, label => label == candidates[0].Test.Label);
        double[][] searched =
        [
            .. candidates.Take(MostSearched).Select(candidate => samples.ComparedColumn(candidate.Test.Column)),
        ];
        var (chosen, panelAuc) = PanelSearch.Choose(
            searched.Length,
            PanelSearch.CrossValidatedAuc(searched, isPositive, samples.Units, Seed, work),
            AucLoss
        );
        return candidates.Select(
            (candidate, rank) =>
                (
                    Describe(table, samples, candidate, isPositive) with
                    {
                        IsChosen = chosen.Contains(rank),
                        PanelAuc = panelAuc,
                        CloseUp = regions.CloseUp(candidate),
                    },
                    candidate.Test.Strength
                )
        );
    }

    private static Biomarker Describe(FeatureTable table, SampleMeans samples, Candidate candidate, bool[] isPositive)
    {
        var test = candidate.Test;
        var auc = Roc.Auc(samples.ComparedColumn(test.Column), isPositive)!.Value;
        var isPair = samples.Classes.Count == 2;
        return new()
        {
            Mz = table.Columns[candidate.PeakColumn].Mz,
            Name = table.Columns[test.Column].Name,
            FeatureMz = table.Columns[test.Column].Mz,
            Class = samples.Classes[isPair && test.Difference < 0 ? 1 : test.Label],
            IsHigher = isPair || test.Difference > 0,
            PValue = test.PValue,
            FalseDiscoveryRate = test.FalseDiscoveryRate,
            Delta = Math.Abs(test.Difference) / samples.Highest,
            FoldChange = FoldChange(samples, test, isTurned: isPair && test.Difference < 0),
            Auc = test.Difference > 0 ? auc : 1 - auc,
            ClassMeans = new(samples.Classes, samples.ByClass.Select(moments => moments.Mean[test.Column])),
            LazyClassValues = new(() => samples.ValuesByClass(test.Column)),
        };
    }

    /// <param name="isTurned">Whether the marker is reported for the other of two classes.</param>
    private static double? FoldChange(SampleMeans samples, FeatureTest test, bool isTurned)
    {
        var own = samples.ByClass[test.Label].Mean[test.Column];
        var rest = samples.AllBut(test.Label).Mean[test.Column];
        if (samples.Blocks.Any(block => block > 0))
        {
            // The two levels that lie about the mean of all, as far apart as the classes are within the blocks.
            var share = (double)samples.ByClass[test.Label].Size / samples.Rows.Length;
            rest = double.Lerp(rest, own, share) - share * test.Difference;
            own = rest + test.Difference;
        }

        var (above, below) = isTurned ? (rest, own) : (own, rest);
        return above >= 0 && below > 0 ? above / below : null;
    }
}
