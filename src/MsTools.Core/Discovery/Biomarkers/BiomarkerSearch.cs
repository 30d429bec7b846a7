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
public sealed record BiomarkerSearch(
    double? Alpha = null,
    double? FalseDiscoveryRate = null,
    double MinimumDelta = 0.001,
    MassTolerance? Region = null,
    double AucLoss = 0.005,
    int Seed = SeededRandom.DefaultSeed
)
{
    // The chance that any feature at all is admitted where the classes do not differ.
    private const double FamilyAlpha = 0.05;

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
        var samples = new SampleMeans(table, work);
        var tests = FeatureTests.Of(samples, work);
        FeatureTest[] significant =
        [
            .. tests.Where(test =>
                FalseDiscoveryRate is { } rate
                    ? test.FalseDiscoveryRate <= rate
                    : test.PValue < (Alpha ?? FamilyAlpha / tests.Length)
            ),
        ];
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
                .OrderByDescending(found => (found.Marker.IsChosen, found.Strength))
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
            .. candidates.Take(MostSearched).Select(candidate => samples.Column(candidate.Test.Column)),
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
        var values = samples.Column(test.Column);
        var auc = Roc.Auc(values, isPositive)!.Value;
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
            Auc = test.Difference > 0 ? auc : 1 - auc,
            ClassMeans = new(samples.Classes, samples.ByClass.Select(moments => moments.Mean[test.Column])),
            ClassValues = new(
                samples.Classes,
                samples.Classes.Select(
                    (_, label) => Series.From(values.Where((_, row) => samples.Labels[row] == label))
                )
            ),
        };
    }
}
