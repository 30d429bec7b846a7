using System.Globalization;
using MsTools.Core.Features;
using MsTools.Core.Learning;
using MsTools.Reports.Figures;

namespace MsTools.Reports.Plots;

/// <summary>
/// Carries out -ColorBy: it gives copies another label as their class, which every figure then colours by.
/// </summary>
internal sealed class Recolouring
{
    private const string None = "(none)";

    private readonly string key;
    private readonly Dictionary<string, string> pooled;

    private Recolouring(string key, Specimen[] specimens)
    {
        this.key = key;
        string[] values = [.. specimens.Select(ValueOf).OfType<string>().Distinct()];
        if (values.Length == 0)
        {
            string[] choices =
            [
                "Class",
                "Sample",
                .. specimens.SelectMany(one => one.Metadata.Keys).Distinct(StringComparer.OrdinalIgnoreCase),
            ];
            throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"No spectrum has a '{key}' to colour by. Choose from {DisplayText.Some(choices, most: 20)}."
            );
        }

        pooled = Pooled(values);
    }

    public static IReadOnlyList<object> Apply(IReadOnlyList<object> items, string? key)
    {
        if (key is null || key.Equals("Class", StringComparison.OrdinalIgnoreCase))
        {
            return items;
        }

        var labels = new Recolouring(key, [.. items.SelectMany(SpecimensOf)]);
        return [.. items.Select(labels.Recoloured)];
    }

    public static bool Takes(object item) =>
        item is Spectrum or FeatureTable or PrincipalComponents or SpectrumClustering;

    private static Specimen Of(string? sample, NamedValues<string> metadata) =>
        new("", null, sample, null, metadata, 0);

    private static IEnumerable<Specimen> SpecimensOf(object item) =>
        item switch
        {
            Spectrum spectrum => [Of(spectrum.Sample, spectrum.Metadata)],
            FeatureTable table => table.Rows.Select(Specimen.Of),
            PrincipalComponents components => components.Scores.Select(one => Of(one.Sample, one.Metadata)),
            SpectrumClustering clustering => clustering.Assignments.Select(one => Of(one.Sample, one.Metadata)),
            _ => throw new MsToolsException(
                ErrorKind.InvalidArgument,
                "-ColorBy is for spectra, tables, principal components and clusterings, and not for a "
                    + $"{item.GetType().Name}. Leave it out."
            ),
        };

    /// <summary>
    /// More numbers or dates than there are colours are pooled in ranges, so that a trend can be seen.
    /// </summary>
    private static Dictionary<string, string> Pooled(string[] values)
    {
        static double? RankOf(string value) =>
            double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number
            : DateOnly.TryParseExact(value, "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var day)
                ? day.DayNumber
            : null;
        var colours = Colour.Palette.Count - 1;
        if (values.Length <= Colour.Palette.Count || values.Any(value => RankOf(value) is null))
        {
            return [];
        }

        var ranges = values.OrderBy(RankOf).Chunk((values.Length + colours - 1) / colours);
        return ranges
            .SelectMany(range =>
                range.Select(value => (value, range.Length == 1 ? value : $"{range[0]} to {range[^1]}"))
            )
            .ToDictionary();
    }

    private string? ValueOf(Specimen specimen) =>
        key.Equals("Sample", StringComparison.OrdinalIgnoreCase) ? specimen.Sample : Acquisition.ValueOf(specimen, key);

    private string LabelOf(string? sample, NamedValues<string> metadata) =>
        ValueOf(Of(sample, metadata)) is { } value ? pooled.GetValueOrDefault(value, value) : None;

    private object Recoloured(object item) =>
        item switch
        {
            Spectrum spectrum => spectrum with { Class = LabelOf(spectrum.Sample, spectrum.Metadata) },
            FeatureTable table => table with
            {
                Rows = [.. table.Rows.Select(one => one with { Class = LabelOf(one.Sample, one.Metadata) })],
            },
            PrincipalComponents components => components with
            {
                Scores = [.. components.Scores.Select(one => one with { Class = LabelOf(one.Sample, one.Metadata) })],
            },
            SpectrumClustering clustering => clustering with
            {
                Assignments =
                [
                    .. clustering.Assignments.Select(one => one with { Class = LabelOf(one.Sample, one.Metadata) }),
                ],
            },
            _ => item,
        };
}
