using System.Globalization;
using System.Text;

namespace MsTools.Core.Formats;

/// <summary>The entries of an <c>acqu</c> file.</summary>
internal sealed class BrukerParameters
{
    private const int LargestFile = 1 << 22;

    private readonly Dictionary<string, string> values = [];

    public BrukerParameters(string text)
    {
        // A value runs on until the next entry.
        foreach (var entry in ("\n" + text.ReplaceLineEndings("\n")).Split("\n##"))
        {
            if (entry.Split('=', 2) is [var key, var rest])
            {
                var value = rest.Split("\n$$", 2)[0].Trim();
                values.TryAdd(key.TrimStart('$'), value is ['<', .. var inner, '>'] ? inner.Trim() : value);
            }
        }
    }

    public string this[string key] => values.GetValueOrDefault(key, "");

    public static BrukerParameters Read(InputFile file)
    {
        using var stream = file.Unpacked().Open();
        var bytes = stream.ReadAtMost(LargestFile) ?? throw Limits.Exceeded("Its acqu file has", LargestFile, "bytes");
        return new((TextDecoder.Unicode(bytes) ?? Encoding.Latin1).GetString(bytes).TrimStart('\uFEFF'));
    }

    /// <summary>Whether this is a file of parameters under any name, such as the backup acqu.org.</summary>
    public static bool Recognizes(InputFile file) =>
        file.Head.Text.StartsWith("##", StringComparison.Ordinal)
        && file.Head.Text.Contains("##$", StringComparison.Ordinal)
        && !file.HasExtension(".dx", ".jdx", ".jcamp");

    public static double? ToNumber(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value
            : null;

    public double Optional(string key) => ToNumber(this[key]) ?? 0;

    public double Required(string key) =>
        ToNumber(this[key])
        ?? throw Damaged(this[key].Length == 0 ? $"has no {key}" : $"gives {key} as {FileFaults.Quote(this[key])}");

    /// <summary>The words of an entry that follow the first occurrence of a marker, or null if there is none.</summary>
    public string[]? After(string key, string marker) =>
        this[key].Split(marker, 2) is [_, var rest]
            ? rest.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            : null;

    public static MsToolsException Damaged(string cause) =>
        new($"Its acqu file {cause}, so the masses are unknown. Copy the spectrum's folder again.");
}
