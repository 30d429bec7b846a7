using System.Globalization;
using System.Text.RegularExpressions;

namespace MsTools.Reports.Plots;

/// <summary>Where on which target plate a spectrum was measured. Rows and columns count from 0.</summary>
internal sealed partial record PlateSpot(string Plate, int Row, int Column)
{
    public string Name => $"{(char)('A' + Row)}{Column + 1}";

    /// <summary>Sorts by plate, then along each row.</summary>
    public string Order => $"{Plate}\n{Row:D2}{Column:D2}";

    /// <summary>Null unless the Metadata has a Spot such as B7.</summary>
    public static PlateSpot? Of(NamedValues<string> metadata) =>
        Position().Match(metadata.GetValueOrDefault("Spot") ?? "") is { Success: true } spot
            ? new(
                string.Join(", ", new[] { metadata.GetValueOrDefault("Run"), PlateOf(metadata) }.OfType<string>()),
                char.ToUpperInvariant(spot.Groups["row"].Value[0]) - 'A',
                int.Parse(spot.Groups["column"].Value, CultureInfo.InvariantCulture) - 1
            )
            : null;

    /// <summary>The plate's barcode if it is known, as a lab knows its plates by that.</summary>
    public static string? PlateOf(NamedValues<string> metadata) =>
        metadata.GetValueOrDefault("TargetId") ?? metadata.GetValueOrDefault("Plate");

    // Bruker may put the number of a chip around the position, as in 0_B7 or B7:0.
    [GeneratedRegex(@"^\s*([0-9]+_)?(?<row>[A-Za-z])0?(?<column>[1-9][0-9]?)(:[0-9]+)?\s*$")]
    private static partial Regex Position();
}
