using System.Globalization;
using System.Text.RegularExpressions;
using MsTools.Core.Features;

namespace MsTools.Core.Learning;

/// <summary>Reads the number that a model is to learn from the Metadata.</summary>
public static partial class Outcomes
{
    /// <summary>The Metadata name of the number that a model predicts, or null if it predicts classes.</summary>
    public static string? Of(SpectrumModel model) => (model as SpectrumEnsemble)?.Outcome;

    public static string? TextOf(Specimen specimen, string outcome) =>
        Acquisition.ValueOf(specimen, outcome)
        ?? (outcome.Equals(nameof(Specimen.Class), StringComparison.OrdinalIgnoreCase) ? specimen.Class : null);

    /// <summary>
    /// Null if there is none, or it is not a number. A comma is a decimal mark where it can be no other.
    /// </summary>
    public static double? ValueOf(Specimen specimen, string outcome) =>
        TextOf(specimen, outcome) is { } text
        && !MayBeThousands().IsMatch(text)
        && double.TryParse(
            text.Replace(',', '.').Replace('−', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var value
        )
        && double.IsFinite(value)
            ? value
            : null;

    /// <summary>Refuses a set in which any spectrum lacks the number.</summary>
    public static double[] Require(IReadOnlyList<Specimen> specimens, string outcome)
    {
        var lacking = specimens.Where(specimen => ValueOf(specimen, outcome) is null).ToList();
        if (lacking.Count == 0)
        {
            return [.. specimens.Select(specimen => ValueOf(specimen, outcome)!.Value)];
        }

        var others =
            lacking.Count == 1 ? "" : $" In all, {lacking.Count} of the {specimens.Count} spectra lack a number.";
        var keys = specimens
            .SelectMany(specimen => specimen.Metadata.Keys)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        var choice = keys.Count == 0 ? "" : $", or choose from {DisplayText.Some(keys, most: 12)}";
        throw new MsToolsException(
            TextOf(lacking[0], outcome) is { } text
                ? $"{lacking[0].Name}: Its {outcome} is '{text}', which is not a plain number.{others} "
                    + "Write it like 1250.5, or leave the spectrum out."
                : $"{lacking[0].Name}: Its Metadata has no '{outcome}'.{others} "
                    + $"Add it with -SampleSheet or -Pattern of Import-Spectrum{choice}."
        );
    }

    /// <summary>The lower and the upper half as two classes, for the checks that need classes.</summary>
    public static Specimen[] AsHalves(IReadOnlyList<Specimen> specimens, double[] values)
    {
        var median = Numerics.OrderStatistics.Median(values);
        var limit = median < values.Max() ? median : Math.BitDecrement(median);
        return
        [
            .. specimens.Zip(values, (specimen, value) => specimen with { Class = value > limit ? "high" : "low" }),
        ];
    }

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2},\d{3}$")]
    private static partial Regex MayBeThousands();
}
