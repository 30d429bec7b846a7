using System.Globalization;

namespace MsTools;

/// <summary>Short text for people, the same in every culture.</summary>
internal static class DisplayText
{
    public static string Of(object? value) =>
        value switch
        {
            double number => number.ToString("G6", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    // Adding zero turns the -0 of a tiny negative mass into 0.
    public static string Mz(double mz) => (Math.Round(mz, 2) + 0.0).ToString("0.##", CultureInfo.InvariantCulture);

    public static string Percent(double share) => share.ToString("0.#%", CultureInfo.InvariantCulture);

    /// <summary>A figure of merit. One with errors in it never prints as 100%.</summary>
    public static string Share(double share) =>
        share is >= 0.9995 and < 1
            ? Math.Min(share, 0.9999).ToString("0.00%", CultureInfo.InvariantCulture)
            : share.ToString("0.0%", CultureInfo.InvariantCulture);

    /// <summary>Quotes the first few names and counts the rest, for messages.</summary>
    public static string Some(IEnumerable<string> names, int most = 3)
    {
        string[] all = [.. names];
        var shown = string.Join(", ", all.Take(most).Select(name => $"'{name}'"));
        return all.Length <= most ? shown : $"{shown} and {all.Length - most} more";
    }
}
