using System.Globalization;
using System.Text;

namespace MsTools.Reports.Figures;

/// <summary>Short text for figures and reports, the same in every culture.</summary>
internal static class Words
{
    public const string Unclassified = "(unclassified)";

    public static string Count(int count, string one, string? many = null) =>
        $"{Whole(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string Spectra(int count) => Count(count, "spectrum", "spectra");

    public static string Classes(int count) => Count(count, "class", "classes");

    public static string Whole(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>Three significant digits, or all those before the point.</summary>
    public static string Number(double value) =>
        (value + 0.0).ToString(
            Math.Abs(value) switch
            {
                >= 1e9 or (> 0 and < 1e-3) => "0.##e0",
                >= 100 => "0",
                _ => "G3",
            },
            CultureInfo.InvariantCulture
        );

    public static string Percent(double share) => DisplayText.Percent(Honest(share));

    public static string? Score(double? score) => score is { } value ? Fixed(Honest(value), 3) : null;

    /// <summary>A sentence for a caption, if a figure leaves something out.</summary>
    public static string FirstOf(int shown, int all, string things) =>
        shown < all ? $" Only the {things} are shown: {Whole(shown)} of {Whole(all)}." : "";

    public static string Mz(double mz) => Fixed(mz, Math.Abs(mz) < 1000 ? 2 : 1);

    public static string Feature(string name, double? mz) => mz is { } mass ? $"m/z {Mz(mass)}" : Short(name);

    public static string Short(string name, int most = 32) => ViewText.Fit(name, most);

    /// <summary>Short forms that differ wherever the names do.</summary>
    public static string[] Short(IReadOnlyList<string> names, int most = 32)
    {
        string[] cut = [.. names.Select(name => Short(name, most))];
        return cut.Distinct().Count() == names.Distinct().Count()
            ? cut
            : [.. names.Select((name, index) => $"{index + 1}: {Short(name, most - 4)}")];
    }

    /// <summary>One line without control characters or broken surrogates, which XML cannot hold.</summary>
    public static string Printable(string text)
    {
        var clean = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            clean.Append(Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString());
        }

        return clean.ToString();
    }

    // A share that falls short by more than a rounding error must not be rounded up to a perfect one.
    private static double Honest(double share) => share < 1 - 1e-9 ? Math.Min(share, 0.999) : share;
}
