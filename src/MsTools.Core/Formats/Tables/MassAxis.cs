using System.Text.RegularExpressions;

namespace MsTools.Core.Formats;

/// <summary>Judges whether a column holds masses, by what its header says and by its values.</summary>
internal static partial class MassAxis
{
    public const double LightestIon = 50;

    private const double HeaviestIon = 1e6;
    private const int ShortestProfile = 100;

    /// <summary>What the values of a column with this name must be multiplied by, to be daltons.</summary>
    public static double Scale(string name) => Kilodaltons().IsMatch(name) ? 1000 : 1;

    /// <summary>
    /// Whether a line above the numbers may say that they are no daltons, so that it needs a closer look.
    /// </summary>
    public static bool RaisesDoubt(string line) =>
        Kilodaltons().IsMatch(line)
        || Measure().IsMatch(line)
        || Unit().IsMatch(line)
        || Count().IsMatch(line)
        || Symbol().IsMatch(line);

    /// <summary>Refuses an axis that its header, or else its values, show to be something else.</summary>
    /// <param name="name">The column's name with its unit.</param>
    public static void Require(TableRow header, int column, string name, List<TableRow> top, ReadOptions options)
    {
        var values = Values(top, column);
        var hasIntensities = header.Cells.Any(cell =>
            ColumnNames.IsIntensity(cell) || cell.Contains("intens", StringComparison.OrdinalIgnoreCase)
        );
        if (OtherQuantity(name, values) is { } quantity)
        {
            throw hasIntensities || options.Layout is not null
                ? NoMasses(header, name, quantity)
                : FileFaults.NotASpectrum($"a table by {FileFaults.Quote(name)}");
        }

        var isVouchedFor =
            ColumnNames.IsMz(name)
            || ColumnNames.MentionsMz(name)
            || header.IsComment
            || header.Cells.All(ColumnNames.IsGeneric)
            || (hasIntensities && ColumnNames.IsGeneric(name));
        var isAmongLabels =
            values.All(double.IsInteger)
            && (
                top[0].Cells.Skip(column).Any(cell => !NumberStyle.LooksNumeric(cell) && !LabelledRows.IsMissing(cell))
                || (!hasIntensities && !ColumnNames.IsUnnamed(name) && ColumnNames.NumbersThings(name))
            );
        if (options.Layout is null && !isVouchedFor && (isAmongLabels || !IsPlausible(values)))
        {
            throw FileFaults.NotASpectrum(
                $"a table of {DisplayText.Some(header.Cells.Where(cell => cell.Length > 0))}, without m/z"
            );
        }
    }

    public static MsToolsException NoMasses(TableRow header, string name, string quantity) =>
        header.Fault(
            $"The column {FileFaults.Quote(name)} holds {quantity}, not masses. "
                + "Export the spectrum with its m/z, or convert the column and name it m/z."
        );

    /// <summary>What the name says that these values are, if not masses. Otherwise null.</summary>
    public static string? OtherQuantity(string name, IReadOnlyList<double> values)
    {
        if (
            Unit().IsMatch(name)
            || Symbol().IsMatch(name)
            || (Measure().IsMatch(name) && !ColumnNames.MentionsMz(name))
        )
        {
            return "times or another quantity";
        }

        if (!Count().IsMatch(name) || !values.All(double.IsInteger))
        {
            return null;
        }

        // Bins are often named by their masses.
        var namesMasses =
            values.All(value => value >= LightestIon)
            && (ColumnNames.MentionsMz(name) || ColumnNames.Stem(name) is "bin" or "bins");
        return namesMasses ? null : "the numbers of bins or points";
    }

    /// <summary>Whether values that no header vouches for could be the masses of a spectrum.</summary>
    public static bool IsPlausible(IReadOnlyList<double> values)
    {
        if (values.Count < 2 || values.Max() > HeaviestIon)
        {
            return false;
        }

        var hasFractions = !values.All(double.IsInteger);
        if (!IsOrdered(values))
        {
            // A peak list may be in the order of its heights.
            return values.Min() >= LightestIon
                && values.Max() >= 10 * LightestIon
                && 10 * values.Distinct().Count() >= 9 * values.Count;
        }

        return hasFractions
            ? values.Max() >= 2 * LightestIon || values.Count >= ShortestProfile
            : values.Min() >= LightestIon && 2 * values.Distinct().Count() > Math.Max(2, values.Count);
    }

    public static bool IsOrdered(IReadOnlyList<double> values)
    {
        var steps = values.Zip(values.Skip(1), (one, next) => next - one).ToList();
        return steps.TrueForAll(step => step >= 0) != steps.TrueForAll(step => step <= 0);
    }

    /// <summary>The numbers of a column, in either style. Cells that are none are left out.</summary>
    public static double[] Values(IEnumerable<TableRow> rows, int column) =>
        [.. rows.Select(row => NumberStyle.ValueOf(row[column])).OfType<double>()];

    [GeneratedRegex(@"(?<![a-z])(kda|kilodaltons?)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Kilodaltons();

    [GeneratedRegex(
        @"time|zeit|(?<![a-z])(tof|rt|temps|tiempo|wavelength|wavenumber|frequency)(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Measure();

    [GeneratedRegex(
        @"(^|[(\[_ /])([nuµμ]s(ec)?|(nano|micro|milli)?seconds?|nm|[km]?hz|cm-1)[)\]]?$|[(\[](m?s|sec|min)[)\]]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Unit();

    [GeneratedRegex(@"^""?(t""?$|(sqrt|log\d*|ln)[(_ ])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Symbol();

    [GeneratedRegex(
        @"index|(?<![a-z])(bins?|idx|channels?|(data)?points?|scans?)(number|no|nr)?(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Count();
}
