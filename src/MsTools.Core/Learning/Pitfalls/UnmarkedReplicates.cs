using MsTools.Core.Features;
using MsTools.Core.Numerics;

namespace MsTools.Core.Learning;

/// <summary>
/// No split can keep together what nobody has marked, and shuffled labels do not give it away either. Only the names
/// and the spectra themselves can.
/// </summary>
public sealed class UnmarkedReplicates
{
    private const string Kind = "Some spectra look like replicates";
    private const string Harm = "Replicates that count as samples make the figures too good.";

    // All pairs are compared. Replicates mostly follow each other, so the first samples of each class will do.
    private const int MostSamples = 800;
    private const int FewestFeatures = 10;

    // A longer run of names is a series of samples, as control_1 to control_40 are.
    private const int LargestNamedFamily = 3 * NearTwins.LargestFamily;

    private readonly Specimen[] samples;
    private readonly Lazy<NearTwins?> twins;

    private UnmarkedReplicates(IReadOnlyList<Specimen> specimens, double[][] sketches, WorkContext work)
    {
        // Copies of a file have a warning of their own.
        int[][] rows =
        [
            .. Enumerable
                .Range(0, specimens.Count)
                .DistinctBy(row => specimens[row].Fingerprint)
                .GroupBy(row => (specimens[row].Class, specimens[row].Sample ?? (object)row))
                .GroupBy(sample => sample.Key.Class)
                .SelectMany(ofClass =>
                    ofClass.Select((sample, rank) => (Rows: sample.ToArray(), Run: rank / LargestNamedFamily))
                )
                .OrderBy(sample => sample.Run)
                .Leading(MostSamples)
                .Select(sample => sample.Rows),
        ];
        samples = Array.ConvertAll(rows, sample => specimens[sample[0]]);
        twins = new(() =>
        {
            var means = Array.ConvertAll(rows, sample =>
                RowSketch.Mean(Array.ConvertAll(sample, row => sketches[row]))
            );
            return means[0].Length < FewestFeatures
                ? null
                : new(RowSketch.Distances(means, work), Array.ConvertAll(samples, sample => sample.Class));
        });
    }

    /// <param name="sketches">From <see cref="RowSketch"/>, one for each specimen.</param>
    /// <param name="groupBy">A Metadata name whose groups stay together. Replicates within one do no harm.</param>
    public static void Warn(IReadOnlyList<Specimen> specimens, double[][] sketches, string? groupBy, WorkContext work)
    {
        var check = new UnmarkedReplicates(specimens, sketches, work);
        var finding = NameFamilies.All.Select(check.ByName).FirstOrDefault(found => found is not null)
            ?? check.BySpectra();
        bool IsParted(int[] family) =>
            groupBy is null
            || family.DistinctBy(sample => Acquisition.ValueOf(check.samples[sample], groupBy)).Count() > 1;
        if (finding is var (families, evidence, cure) && 4 * families.Count(IsParted) >= families.Count)
        {
            var example = DisplayText.Some(
                families.First(IsParted).Select(sample => NameFamilies.LabelOf(check.samples[sample]))
            );
            work.Warn(Kind, $"{Kind} that no Sample marks: {evidence}, such as {example}. {Harm} {cure}");
        }
    }

    private static bool IsUnnamed(Specimen sample) => sample.Sample is null || sample.SampleParent is not null;

    private Finding? ByName(NameFamilies rule)
    {
        var stems = rule.Stems(samples);
        var groups = Enumerable
            .Range(0, samples.Length)
            .Where(sample => stems[sample] is not null)
            .GroupBy(sample => (samples[sample].Class, stems[sample]))
            .ToList();
        var families = groups
            .Select(group => group.ToArray())
            .Where(family => family.Length is > 1 and <= LargestNamedFamily)
            .ToList();
        var members = families.Sum(family => family.Length);

        // One family for each class is just the name of the class.
        var inSeveral = families
            .GroupBy(family => samples[family[0]].Class)
            .Where(ofClass => ofClass.Count() > 1)
            .Sum(ofClass => ofClass.Sum(family => family.Length));
        if (2 * members < samples.Length || 2 * inSeveral < members)
        {
            return null;
        }

        var namesSuffice =
            rule.IsTelling
            && families.TrueForAll(family => family.Length <= NearTwins.LargestFamily)
            && samples.All(IsUnnamed);
        if (!namesSuffice && twins.Value?.BearOut(families) != true)
        {
            return null;
        }

        var evidence =
            $"{members} of {samples.Length} "
            + $"{(rule.Ending is null ? "share a folder with their like" : "are named like replicates")}";
        return new(families, evidence, Cure(rule, stems));
    }

    private Finding? BySpectra()
    {
        const string Advice =
            "Name the samples with -Pattern or -SampleSheet of Import-Spectrum, or with Set-SpectrumLabel.";
        if (twins.Value?.ByJump() is { Count: > 0 } families)
        {
            return new(families, $"{families.Count} of {samples.Length} have near twins of their own class", Advice);
        }

        // Where the user has named the samples, likeness of neighbours is rather the instrument's drift.
        return samples.All(IsUnnamed) && twins.Value?.ByOrder() is { Count: > 0 } pairs
            ? new(pairs, $"{pairs.Count} of {samples.Length} are most like one that stands next to them", Advice)
            : null;
    }

    private string Cure(NameFamilies rule, string?[] stems)
    {
        if (rule.Pattern(samples, stems) is { } pattern)
        {
            return $"Name the samples with Import-Spectrum -Pattern '{pattern}'.";
        }

        var label = samples[0].Sample is null ? nameof(Spectrum.Name) : nameof(Spectrum.Sample);
        var relabel = rule.Ending is null ? "" : $" -Sample {{ $_.{label} -replace '{rule.Ending}$' }}";
        return "Name the samples with -Pattern or -SampleSheet of Import-Spectrum, or with "
            + $"Set-SpectrumLabel{relabel}.";
    }

    private sealed record Finding(List<int[]> Families, string Evidence, string Cure);
}
