using System.Text;
using System.Text.RegularExpressions;

namespace MsTools.Core.Formats;

/// <summary>
/// Turns the names of spectra into names of files that stay in their folder, are valid on every system, and differ from
/// each other.
/// </summary>
public sealed partial class FileNames
{
    // File systems allow 255 bytes, and a letter may take three.
    private const int MostLetters = 75;

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> repeats = new(StringComparer.OrdinalIgnoreCase);

    public string Next(string name, string extension)
    {
        // macOS takes a composed and a decomposed accent for the same name, and a leading dot would hide the file.
        var wellFormed = Encoding.UTF8.GetString(
            Encoding.UTF8.GetBytes(name[..Math.Min(name.Length, Ascii.IsValid(name) ? 3 * MostLetters : MostLetters)])
        );
        var safe = Unsafe().Replace(wellFormed, "_").Normalize().TrimEnd('.', ' ');
        safe = safe.Length == 0 || Device().IsMatch(safe) ? $"_{safe}" : safe;
        var unique = safe;
        while (!taken.Add(unique))
        {
            unique = $"{safe} ({repeats[safe] = repeats.GetValueOrDefault(safe, 1) + 1})";
        }

        return unique + extension;
    }

    [GeneratedRegex("""[\p{Cc}\p{Cn}<>:"/\\|?*]|^[.~]""")]
    private static partial Regex Unsafe();

    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|COM\d|LPT\d) *(\.|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Device();
}
