using System.Text;
using System.Text.RegularExpressions;
using MsTools.Core.Storage;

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
        var safe = MakeSafe(name);
        var unique = safe;
        while (!taken.Add(unique))
        {
            repeats[safe] = repeats.GetValueOrDefault(safe, 1) + 1;
            unique = $"{safe} ({repeats[safe]})";
        }

        return unique + extension;
    }

    private static string MakeSafe(string name)
    {
        var mostLetters = Ascii.IsValid(name) ? 3 * MostLetters : MostLetters;
        var shortened = name[..Math.Min(name.Length, mostLetters)];
        var wellFormed = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(shortened));

        // macOS takes a composed and a decomposed accent for the same name, and a leading dot would hide the file.
        var safe = Unsafe().Replace(wellFormed, "_").Normalize().TrimEnd('.', ' ');
        return safe.Length == 0 || OutputNames.IsDevice(safe) ? $"_{safe}" : safe;
    }

    [GeneratedRegex("""[\p{Cc}\p{Cn}<>:"/\\|?*]|^[.~]""")]
    private static partial Regex Unsafe();
}
