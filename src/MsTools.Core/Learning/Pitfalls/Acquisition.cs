using System.Text.RegularExpressions;
using MsTools.Core.Features;

namespace MsTools.Core.Learning;

/// <summary>What the metadata say about how spectra were measured, and whether that goes with their classes.</summary>
public static partial class Acquisition
{
    private const double LeastAssociation = 0.5;
    private const double Significance = 0.05;

    /// <summary>
    /// Whether a metadata key says when, where, how or by whom a spectrum was measured, as <c>run_date</c> does.
    /// </summary>
    public static bool IsCondition(string key) => Words().Matches(key).Any(word => Condition().IsMatch(word.Value));

    /// <summary>A metadata value, or null if it is missing or blank. A time stamp counts as its day.</summary>
    public static string? ValueOf(Specimen specimen, string key) =>
        LabelText.Clean(specimen.Metadata.GetValueOrDefault(key))?.Trim() is { Length: > 0 } value
            ? value.Contains(':', StringComparison.Ordinal) && TimeStamp().Match(value) is { Success: true } stamp
                ? stamp.Groups["day"].Value
                : value
            : null;

    /// <summary>Gives the group of -GroupBy, or is null for the Sample. Refuses a name that some inputs lack.</summary>
    public static Func<Specimen, string?>? Grouping(IReadOnlyList<Specimen> inputs, string key)
    {
        string[] lacking = [.. inputs.Where(input => ValueOf(input, key) is null).Select(input => input.Name)];
        if (lacking.Length == 0)
        {
            return input => ValueOf(input, key);
        }

        string[] keys = [.. inputs.SelectMany(input => input.Metadata.Keys).Distinct(StringComparer.OrdinalIgnoreCase)];
        return key.Equals(nameof(Specimen.Sample), StringComparison.OrdinalIgnoreCase)
            ? null
            : throw new MsToolsException(
                ErrorKind.InvalidArgument,
                $"-GroupBy needs '{key}' in the Metadata of every spectrum, and {lacking.Length} of the {inputs.Count} "
                    + $"lack it ({DisplayText.Some(lacking)}). Add it with -SampleSheet or -Pattern of Import-Spectrum"
                    + (keys.Length == 0 ? "." : $", or choose from {DisplayText.Some(keys, most: 12)}.")
            );
    }

    /// <summary>
    /// Cramér's V of class and condition, counted over samples, if it is both strong and beyond chance. Otherwise null.
    /// </summary>
    public static double? Confounding(IReadOnlyList<Specimen> specimens, string key)
    {
        var known = specimens
            .Select(
                (specimen, row) =>
                    (Sample: specimen.Sample ?? (object)row, Class: specimen.Class!, Value: ValueOf(specimen, key)!)
            )
            .Where(one => one.Value is not null)
            .ToList();
        var samples = known.Distinct().ToList();
        var classes = samples.CountBy(one => one.Class).ToDictionary();
        var values = samples.CountBy(one => one.Value).ToDictionary();
        if (classes.Count < 2 || values.Count < 2)
        {
            return null;
        }

        var cells = samples.CountBy(one => (one.Class, one.Value)).ToList();
        if (cells.Count == classes.Count && known.Count > classes.Count)
        {
            // Each class has a single value. That needs no test, and the test would miss it where a class is one
            // sample.
            return 1;
        }

        var contingency = Math.Max(
            0,
            cells.Sum(cell => (double)cell.Value * cell.Value / classes[cell.Key.Class] / values[cell.Key.Value]) - 1
        );
        var association = Math.Sqrt(contingency / (Math.Min(classes.Count, values.Count) - 1));
        return
            association >= LeastAssociation
            && IsBeyondChance(contingency * samples.Count, (classes.Count - 1.0) * (values.Count - 1))
            ? association
            : null;
    }

    private static bool IsBeyondChance(double chiSquare, double freedom) =>
        MathNet.Numerics.Distributions.ChiSquared.CDF(freedom, chiSquare) > 1 - Significance;

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Words();

    [GeneratedRegex(
        "^((acq|acquisition|run|measurement)?(date|day|week|month|year)"
            + "|(plate|chip|instrument|machine|device|batch|lot|run|session|site|hospital|clinic|cent(er|re)|lab|laboratory"
            + "|institut(e|ion)|country|cohort|operator|technician|analyst)(id)?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Condition();

    [GeneratedRegex(@"^(?<day>\d{1,4}[-./]\d{1,2}[-./]\d{1,4})[T ]+\d{1,2}:\d\d")]
    private static partial Regex TimeStamp();
}
